import type { Command } from '../../editor/commands/command.ts';
import type { Finder } from '../../editor/search/finder.ts';
import type { App } from '../app/app.ts';
import { closeOverlay, openOverlay } from '../app/focus.ts';

export function openFind(app: App): void {
  openOverlay(app, { findRequest: {} });
}

export function closeFind(app: App): void {
  closeOverlay(app, { findRequest: undefined });
}

/** Apart from the other search commands, since it must come before the other commands on Esc. */
export function closeFindCommand(app: App): Command {
  return {
    id: 'close-find',
    label: 'Close Find',
    group: 'Find',
    keys: ['Escape'],
    isKeyOnly: true,
    applies: ({ state }) => !state.choosing && app.state.findRequest !== undefined,
    run: () => closeFind(app),
  };
}

export function searchCommands(app: App): Command[] {
  const afterSearch = (action: (finder: Finder) => void): void => {
    const { session } = app.state;
    if (session?.mode === 'map') void session.finder.whenReady(() => action(session.finder));
  };
  return [
    {
      id: 'find',
      label: 'Find and replace',
      group: 'Find',
      keys: ['Mod+F'],
      isGlobal: true,
      run: () => openFind(app),
    },
    ...([1, -1] as const).map((step): Command => ({
      id: step === 1 ? 'find-next' : 'find-previous',
      label: step === 1 ? 'Find next' : 'Find previous',
      group: 'Find',
      keys: step === 1 ? ['Mod+G', 'F3'] : ['Mod+Shift+G', 'Shift+F3'],
      isGlobal: true,
      isKeyOnly: true,
      run() {
        if (!app.state.findRequest) openFind(app);
        afterSearch((finder) => finder.goToAdjacentHit(step));
      },
    })),
    {
      id: 'filter',
      label: 'Filter…',
      group: 'Find',
      run({ state, world }) {
        openFind(app);
        if (!state.visibility.filter && world.top.form === 'world')
          afterSearch((finder) => finder.state.isFilterWaiting || finder.toggleFilter());
      },
    },
  ];
}
