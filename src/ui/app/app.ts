import { createStore } from 'zustand';
import type { ClipboardContent } from '../../editor/clipboard/content.ts';
import type { CopiedStyle } from '../../editor/clipboard/style.ts';
import type { Command } from '../../editor/commands/command.ts';
import type { Editor } from '../../editor/editor.ts';
import { Notifications } from '../../editor/notifications.ts';
import { FontMetrics } from '../../layout-model/text/font-metrics.ts';
import type { Point } from '../../render/camera.ts';
import { createCanvasMeasure } from '../../scene/canvas-measure.ts';
import { createSurface, type Surface } from '../../scene/surface.ts';
import { WorldRepository } from '../../storage/repository.ts';
import type { Saver } from '../../storage/saver.ts';
import { messageOf } from '../../util/errors.ts';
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
    panels: { text: false, outline: false, table: false, inspector: false },
    expandedSections: {},
  }));
  readonly notifications = new Notifications();
  readonly repository = new WorldRepository();
  readonly metrics = new FontMetrics(createCanvasMeasure());
  /** The element that the app fills. Menus and dialogs render inside it too. */
  readonly root: HTMLElement;
  readonly ownsPage: boolean;
  readonly address: Address;
  /** Feeds keys, menus, the palette and the key sheet. If two share a key, the first that applies runs. */
  readonly commands: readonly AppCommand[];
  /** Aborted when another world is asked for, so that only the last one asked for opens. */
  openingController = new AbortController();
  /** What was last copied here. The Paste command uses it if the browser denies access to the clipboard. */
  lastClip: ClipboardContent | undefined;
  /** What Paste style gives, in this world or another. */
  copiedStyle: CopiedStyle | undefined;
  #sessionCount = 0;
  /** Wrapped, so that a failure to create the surface is remembered too. */
  #surface: { readonly value: Surface | undefined } | undefined;
  /** Whether the latest click or focus on the page was inside `root`. */
  #wasUsedLast = false;

  constructor(root: HTMLElement, createCommands: (app: App) => AppCommand[], options: AppOptions) {
    this.root = root;
    this.ownsPage = options.ownsPage ?? false;
    this.address = new Address(this.ownsPage);
    this.commands = createCommands(this);
    const trackUse = ({ target }: Event): void => {
      this.#wasUsedLast = target instanceof Node && root.contains(target);
    };
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, trackUse, true);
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

  /** The WebGL canvas, or undefined without WebGL 2. All worlds share it, since its shaders are slow to compile. */
  get surface(): Surface | undefined {
    return (this.#surface ??= { value: createSurface() }).value;
  }

  /** Whether input that is aimed at no element is meant for this app. */
  get isActive(): boolean {
    return this.ownsPage || this.#wasUsedLast;
  }

  /** The text area that has the focus while the map does. See stage/map-field.ts. */
  get mapField(): HTMLElement | null {
    return this.root.querySelector('.map-field');
  }

  get isMapFocused(): boolean {
    return document.activeElement === this.mapField;
  }

  focusMap(): void {
    this.mapField?.focus({ preventScroll: true });
  }

  nextSessionKey(): number {
    return ++this.#sessionCount;
  }

  command(id: string): AppCommand {
    const command = this.commands.find((candidate) => candidate.id === id);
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

  /** Listens on the window for events from inside the app, and, while it is active, from the page around it. */
  listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
    options?: AddEventListenerOptions,
  ): void {
    const isOwn = ({ target }: Event): boolean => {
      const isAncestor = !(target instanceof Element) || target.contains(this.root);
      return isAncestor ? this.isActive || target === this.root : this.root.contains(target);
    };
    addEventListener(type, (event) => isOwn(event) && listener(event), options);
  }

  /** Converts window coordinates to pixels from the top left corner of the map's canvas. */
  toMapPoint({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Point {
    const { left, top } = this.root.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  toWindowPoint({ x, y }: Point): Point {
    const { left, top } = this.root.getBoundingClientRect();
    return { x: x + left, y: y + top };
  }
}
