/** Which of the finding surfaces are open, and the commands that open them. */
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { switchMeta } from '../../editor/actions/meta-links.ts';
import { commitTyping } from '../../editor/actions/typing.ts';
import type { Editor } from '../../editor/editor.ts';
import { Finder } from '../../editor/search/finder.ts';
import type { Id } from '../../world/records.ts';
import { inspectProperty, useApp } from '../app/panels.ts';
import { FIELDS } from '../inspector/fields.ts';
import { focusMap } from '../kit/map-focus.ts';

interface Showing {
  /** What the palette's field starts with, while it is open. */
  readonly palette: string | undefined;
  readonly keys: boolean;
  /** Counts the calls for the find bar, each of which gives it the focus. Zero while it is closed. */
  readonly find: number;
  /** Undefined until the user chooses; it then shows while the map overflows. */
  readonly minimap: boolean | undefined;
  readonly overflows: boolean;
}

export const useShowing = create<Showing>(() => ({
  palette: undefined,
  keys: false,
  find: 0,
  minimap: undefined,
  overflows: false,
}));

/** Renders before it returns, so that the very next key finds the focus where it belongs. */
export function atOnce(change: () => void): void {
  flushSync(change);
}

const finders = new WeakMap<Editor, Finder>();

export function finderOf(editor: Editor): Finder {
  const finder = finders.get(editor) ?? new Finder(editor);
  finders.set(editor, finder);
  return finder;
}

let outlineThatHadFocus: HTMLElement | null | undefined;

export function rememberFocus(): void {
  outlineThatHadFocus = document.activeElement
    ?.closest('.outline-panel')
    ?.querySelector<HTMLElement>('[role=tree]');
}

/** Closes something that had the focus, and hands that back to the outline or the map. */
export function leave(close: () => void): void {
  atOnce(close);
  if (outlineThatHadFocus?.isConnected) outlineThatHadFocus.focus({ preventScroll: true });
  else focusMap();
}

function show(what: Partial<Showing>): void {
  const { editor } = useApp.getState();
  if (editor) commitTyping(editor);
  rememberFocus();
  atOnce(() => useShowing.setState(what));
}

export function showPalette(query = ''): void {
  show({ palette: query });
}

export function showKeys(): void {
  show({ keys: true });
}

export function showFind(): void {
  show({ find: useShowing.getState().find + 1 });
}

export function isFinding(): boolean {
  return useShowing.getState().find > 0;
}

export function closeFind(): void {
  leave(() => useShowing.setState({ find: 0 }));
}

// What was open over one world is not wanted over the next.
useApp.subscribe(({ editor }, before) => {
  if (editor !== before.editor) useShowing.setState({ find: 0, palette: undefined });
});

export function showFilter(editor: Editor): void {
  showFind();
  const finder = finderOf(editor);
  if (!editor.state.visibility.filter && !finder.state.isFilterWaiting && editor.world.top.form === 'world')
    void finder.whenReady(() => finder.toggleFilter());
}

export function findAgain(editor: Editor, way: 1 | -1): void {
  if (!isFinding()) showFind();
  const finder = finderOf(editor);
  void finder.whenReady(() => finder.step(way));
}

export function isMinimapShown({ minimap, overflows }: Showing): boolean {
  return minimap ?? overflows;
}

export function toggleMinimap(): void {
  useShowing.setState((state) => ({ minimap: !isMinimapShown(state) }));
}

/** A meta link needs the name of what it drives, so that is asked for next. */
export function toggleMeta(editor: Editor, link: Id): void {
  const isMeta = !editor.world.link(link).meta;
  if (switchMeta(editor, link, isMeta) && isMeta) inspectProperty(FIELDS.drives);
}
