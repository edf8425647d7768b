/** Keeps input in order while code loads: keys that come meanwhile are held, and played afterwards. */
import { useApp } from '../app/panels.ts';

type Job = () => Promise<void> | void;

const jobs: Job[] = [];
let isPlaying = false;

/** A key that is made up types nothing by itself, so what the browser would have done is done here. */
function play(event: KeyboardEvent): void {
  const target = document.activeElement ?? document.body;
  if (!target.dispatchEvent(new KeyboardEvent('keydown', event))) return;
  // AltGr reports itself as Ctrl with Alt.
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  if (!isShortcut && /^.$/u.test(event.key)) document.execCommand('insertText', false, event.key);
  else if (event.key === 'Backspace') document.execCommand('delete');
}

/** Only the map's own shortcuts and plain keys are held. The browser's, and those of the clipboard, pass. */
function hold(event: KeyboardEvent): void {
  const isBrowsers = (event.ctrlKey || event.metaKey) && /^[cxvr]$/i.test(event.key);
  if (!event.isTrusted || isBrowsers || /^F(5|1\d)$/.test(event.key)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  jobs.push(() => play(event));
}

async function runJobs(): Promise<void> {
  addEventListener('keydown', hold, true);
  for (; jobs.length > 0; jobs.shift()) {
    try {
      isPlaying = true;
      const running = jobs[0]();
      isPlaying = false;
      await running;
    } catch (error) {
      isPlaying = false;
      reportError(error);
    }
    // React shows what one key did before the next is played.
    if (jobs.length > 1) await new Promise((resolve) => setTimeout(resolve));
  }
  removeEventListener('keydown', hold, true);
}

export function isInputWaiting(): boolean {
  return jobs.length > 0;
}

export function inTurn(job: Job): void {
  // What a held key starts goes before the keys that followed it.
  if (isPlaying) jobs.splice(1, 0, job);
  else if (jobs.push(job) === 1) void runJobs();
}

export interface Lazy<Module> {
  /** The module, if it is loaded and no input is waiting. */
  readonly ready: Module | undefined;
  load(): Promise<Module>;
  /** At once if it can be, and else before any later key. */
  use(action: (module: Module) => void): void;
}

export function lazily<Module>(importing: () => Promise<Module>): Lazy<Module> {
  let loaded: Module | undefined;
  return {
    get ready(): Module | undefined {
      return jobs.length === 0 || isPlaying ? loaded : undefined;
    },
    load: async () => (loaded ??= await importing()),
    use(action): void {
      if (this.ready) return action(this.ready);
      const giveUp = (): void => {
        // What was typed for it must not land on the map.
        jobs.length = 1;
        useApp
          .getState()
          .editor?.refuse('That part of Thinker could not be loaded. Reconnect, and reload the page.');
      };
      inTurn(() => (loaded ? action(loaded) : this.load().then(action, giveUp)));
    },
  };
}
