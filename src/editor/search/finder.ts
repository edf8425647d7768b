import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Visibility } from '../../layout-model/shown/visibility.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import type { Change } from '../../world/change.ts';
import type { Id } from '../../world/records.ts';
import { clearFilter, filterTo } from '../actions/focus.ts';
import { revealAndFlyTo } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import { plainForm, replaced } from './matching.ts';
import { replaceIn, replaceInAll } from './replace.ts';
import { matchIn, searching } from './search.ts';

interface FinderState {
  readonly query: string;
  /** The nodes and links that hold it, in the document's order. */
  readonly hits: readonly Id[];
  /** Which of them was last gone to, or -1. */
  readonly index: number;
  readonly isSearching: boolean;
  /** The query that the map's filter was made from. */
  readonly filteredBy: string;
  /** A filter is wanted, but has no query yet. */
  readonly isFilterWaiting: boolean;
}

/** Find, replace and filter in one world. While it is open it marks its hits, and follows edits by what they touch. */
export class Finder {
  readonly store: StoreApi<FinderState> = createStore<FinderState>(() => ({
    query: '',
    hits: [],
    index: -1,
    isSearching: false,
    filteredBy: '',
    isFilterWaiting: false,
  }));
  readonly #editor: Editor;
  #abort = new AbortController();
  #search: Promise<void> = Promise.resolve();
  #stopFollowing: (() => void) | undefined;
  /** What was unfolded for a query that is still being typed, to be folded again for the next. */
  #peek: { readonly before: Visibility; readonly after: Visibility } | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get state(): FinderState {
    return this.store.getState();
  }

  get needle(): string {
    return plainForm(this.state.query);
  }

  open(): void {
    if (this.#stopFollowing) return;
    // A change is heard of before the picture has it, and is followed once the store tells of it.
    const changes: Change[] = [];
    const stops = [
      this.#editor.doc.onChange(({ change }) => changes.push(change)),
      this.#editor.store.subscribe(({ revision }, before) => {
        if (revision !== before.revision) for (const change of changes.splice(0)) this.#follow(change);
      }),
    ];
    this.#stopFollowing = () => stops.forEach((stop) => stop());
    this.#start();
  }

  close(): void {
    this.#stopFollowing?.();
    this.#stopFollowing = this.#peek = undefined;
    this.#abort.abort();
    this.#setHits([], -1);
    this.store.setState({ isFilterWaiting: false });
  }

  setQuery(query: string): void {
    this.store.setState({ query });
    this.#start(() => {
      const editor = this.#editor;
      const { visibility } = editor.state;
      if (visibility.filter || this.state.isFilterWaiting) return this.#filter();
      if (this.#peek?.after === visibility) editor.setVisibility(this.#peek.before);
      const before = editor.state.visibility;
      this.#goTo(0);
      this.#peek =
        editor.state.visibility === before ? undefined : { before, after: editor.state.visibility };
    });
  }

  /** Runs an action once the hits are known, so that a key that follows the query acts on them. */
  whenReady(action: () => void): Promise<void> {
    if (this.state.isSearching) return this.#search.then(() => this.whenReady(action));
    action();
    return Promise.resolve();
  }

  step(way: 1 | -1): void {
    const { hits, index } = this.state;
    this.#peek = undefined;
    this.#goTo(index < 0 && way < 0 ? hits.length - 1 : (index + way + hits.length) % hits.length);
  }

  /** In the hit that was gone to; then on to the next. */
  replace(replacement: string): void {
    const { hits, index } = this.state;
    if (index < 0) return this.step(1);
    const { needle } = this;
    const next = hits[(index + 1) % hits.length];
    replaceIn(this.#editor, hits[index], (text) => replaced(text, needle, replacement));
    void this.whenReady(() => this.#goTo(Math.max(0, this.state.hits.indexOf(next))));
  }

  replaceAll(replacement: string): void {
    const { needle } = this;
    const { hits } = this.state;
    if (hits.length === 0 || !replaceInAll(this.#editor, hits, (text) => replaced(text, needle, replacement)))
      return;
    this.#editor.notifications.toast(
      `Replaced in ${hits.length.toLocaleString('en')} ${hits.length === 1 ? 'place' : 'places'}.`,
    );
  }

  toggleFilter(): void {
    if (this.#editor.state.visibility.filter) clearFilter(this.#editor);
    else if (this.state.isFilterWaiting) this.store.setState({ isFilterWaiting: false });
    else this.#filter();
  }

  #filter(): void {
    const editor = this.#editor;
    const { query, hits } = this.state;
    this.store.setState({ filteredBy: query, isFilterWaiting: query === '' });
    if (query !== '') filterTo(editor, hits);
    else if (editor.state.visibility.filter) clearFilter(editor);
  }

  #start(then?: () => void): void {
    this.#abort.abort();
    const { signal } = (this.#abort = new AbortController());
    const finish = (hits: readonly Id[] | undefined): void => {
      if (!hits || signal.aborted) return;
      this.#setHits(hits, -1);
      then?.();
    };
    if (this.needle === '') return finish([]);
    this.store.setState({ isSearching: true });
    this.#search = runInSlices(searching(this.#editor, this.needle), () => undefined, signal).then(finish);
  }

  #follow(change: Change): void {
    const { world, state } = this.#editor;
    const { hits, index, isSearching } = this.state;
    const { needle } = this;
    if (needle === '' || isSearching) return;
    // Stand-ins are not in the change, and they all go when plain data becomes a world.
    const top = change.get(world.top.id)?.before ?? world.top;
    if (world.top.form !== 'world' || (top.kind === 'top' && top.form !== 'world')) return this.#start();
    const gained: Id[] = [];
    const lost = new Set<Id>();
    for (const [id, { after }] of change) {
      const isHit =
        after !== undefined && after.kind !== 'top' && matchIn(world, after, needle) !== undefined;
      if (isHit && !state.searchHits.has(id)) gained.push(id);
      if (!isHit && state.searchHits.has(id)) lost.add(id);
    }
    if (gained.length + lost.size === 0) return;
    const kept = hits.filter((id) => !lost.has(id));
    const now = gained.length > 0 ? world.sortInTextOrder(kept.concat(gained)) : kept;
    this.#setHits(now, now.indexOf(hits[index]));
  }

  #setHits(hits: readonly Id[], index: number): void {
    this.store.setState({ hits, index, isSearching: false });
    this.#editor.store.setState({ searchHits: new Set(hits) });
  }

  #goTo(index: number): void {
    const editor = this.#editor;
    const id: Id | undefined = this.state.hits[index];
    if (id === undefined || !editor.layoutModel.tree.find(id)) return;
    this.store.setState({ index });
    revealAndFlyTo(editor, id);
  }
}
