import { flushSync } from 'react-dom';
import { createStore } from 'zustand';
import { commitTyping } from '../../editor/actions/typing.ts';
import type { Clip } from '../../editor/clipboard/clip.ts';
import type { Command } from '../../editor/commands/command.ts';
import type { Editor } from '../../editor/editor.ts';
import { Notifications } from '../../editor/notifications.ts';
import { FontMetrics } from '../../layout-model/text/font-metrics.ts';
import type { Point } from '../../render/camera.ts';
import { createCanvasMeasure } from '../../scene/canvas-measure.ts';
import { createSurface, type Surface } from '../../scene/surface.ts';
import { WorldRepository } from '../../storage/repository.ts';
import type { Saver } from '../../storage/saver.ts';
import { Address } from './address.ts';
import type { AppState } from './state.ts';

/** A command that is bound to its app, and so takes no argument. */
export type AppCommand = Command<void>;

export interface AppOptions {
  /** The app is the whole page: it uses the page's address and title, and takes keys that no element wants. */
  readonly ownsPage?: boolean;
}

/**
 * One running Thinker: what it shows, and the services that its parts share. Components get it from `useApp`, and
 * functions as their first argument. Nothing is kept at module level, so several can run on one page.
 */
export class App {
  readonly store = createStore<AppState>(() => ({
    isStarting: true,
    panels: { text: false, outline: false, inspector: false },
    expandedSections: {},
  }));
  readonly notifications = new Notifications();
  readonly repository = new WorldRepository();
  readonly metrics = new FontMetrics(createCanvasMeasure());
  readonly root: HTMLElement;
  readonly ownsPage: boolean;
  readonly address: Address;
  /** The one list behind keys, menus, the palette and the key sheet. Of two with one key, the first that applies runs. */
  readonly commands: readonly AppCommand[];
  /** Aborted when another world is asked for, so that only the last one asked for opens. */
  opening = new AbortController();
  /** Stands in for the clipboard where the browser keeps that from the page. */
  lastClip: Clip | undefined;
  #sessionCount = 0;
  #surface: { readonly value: Surface | undefined } | undefined;
  #wasUsedLast = false;
  #outlineToRefocus: HTMLElement | null | undefined;

  constructor(
    root: HTMLElement,
    createCommands: (app: App) => AppCommand[],
    { ownsPage = false }: AppOptions,
  ) {
    this.root = root;
    this.ownsPage = ownsPage;
    this.address = new Address(ownsPage);
    this.commands = createCommands(this);
    const noteUse = ({ target }: Event): void => {
      this.#wasUsedLast = target instanceof Node && root.contains(target);
    };
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, noteUse, true);
  }

  get state(): AppState {
    return this.store.getState();
  }

  /** Undefined in safe mode, and while no world is open. */
  get editor(): Editor | undefined {
    return this.state.session?.editor;
  }

  get saver(): Saver | undefined {
    return this.state.session?.saver;
  }

  /** Undefined where there is no WebGL 2. It is made on first use and kept, since its shaders are slow to compile. */
  get surface(): Surface | undefined {
    return (this.#surface ??= { value: createSurface() }).value;
  }

  /** Whether input that is aimed at no element is meant for this app. */
  get isActive(): boolean {
    return this.ownsPage || this.#wasUsedLast;
  }

  /** The field that takes the map's keys. See MapField. */
  get mapField(): HTMLElement | null {
    return this.root.querySelector('.map-field');
  }

  get isMapFocused(): boolean {
    return document.activeElement === this.mapField;
  }

  nextSessionKey(): number {
    return ++this.#sessionCount;
  }

  command(id: string): AppCommand {
    const command = this.commands.find((one) => one.id === id);
    if (!command) throw new Error(`There is no command “${id}”`);
    return command;
  }

  /** Runs something that the user asked for. If it fails, a banner with this title says why. */
  attempt(failureTitle: string, action: () => unknown): void {
    (async () => action())().catch((error: unknown) =>
      this.notifications.banner({
        topic: 'failure',
        isError: true,
        title: failureTitle,
        text: messageOf(error),
      }),
    );
  }

  /** Like `addEventListener` on the window, but for this app's events only. */
  listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
    options?: AddEventListenerOptions,
  ): void {
    const isOwn = ({ target }: Event): boolean =>
      !(target instanceof Element) || target.contains(this.root)
        ? this.isActive || target === this.root
        : this.root.contains(target);
    addEventListener(type, (event) => isOwn(event) && listener(event), options);
  }

  /** From the window's coordinates to the map's. */
  toMapPoint({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Point {
    const { left, top } = this.root.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  toWindowPoint({ x, y }: Point): Point {
    const { left, top } = this.root.getBoundingClientRect();
    return { x: x + left, y: y + top };
  }

  focusMap(): void {
    this.mapField?.focus({ preventScroll: true });
  }

  /** Notes where `closeOverlay` should put the focus. */
  rememberFocus(): void {
    this.#outlineToRefocus = document.activeElement?.closest('.outline-panel')?.querySelector('[role=tree]');
  }

  /** Opens something that takes the focus. It renders before this returns, so that the very next key goes to it. */
  openOverlay(state: Partial<AppState>): void {
    if (this.editor) commitTyping(this.editor);
    this.rememberFocus();
    flushSync(() => this.store.setState(state));
  }

  /** Closes it again, and gives the focus back to the outline or the map. */
  closeOverlay(state: Partial<AppState>): void {
    flushSync(() => this.store.setState(state));
    if (this.#outlineToRefocus?.isConnected) this.#outlineToRefocus.focus({ preventScroll: true });
    else this.focusMap();
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
