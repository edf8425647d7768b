import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Visibility } from '../../layout-model/shown/visibility.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import type { Change } from '../../world/change.ts';
import type { Id } from '../../world/records.ts';
import { clearFilter, filterTo } from '../actions/focus.ts';
import { revealAndFlyTo } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import { ICON_CATALOG } from '../icons/lazy-catalog.ts';
import { normalizeForSearch, replaceOccurrences } from './matching.ts';
import { replaceIn, replaceInAll } from './replace.ts';
import { findMatch, findHits } from './search.ts';

interface FinderState {
  readonly query: string;
  /** The entities that match the query, in text order. */
  readonly hits: readonly Id[];
  /** The index of the current hit, or -1. */
  readonly index: number;
  readonly isSearching: boolean;
  /** The query that the map's filter was made from. */
  readonly filteredBy: string;
  /** The filter is switched on, but there is no query yet. */
  readonly isFilterWaiting: boolean;
}

/** Find, replace and filter for one editor. While it is open, it marks its hits and updates them after each change. */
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
  #unsubscribe: (() => void) | undefined;
  /** The visibility around revealing the first hit of a half-typed query, so that the next query can fold it again. */
  #preview: { readonly before: Visibility; readonly after: Visibility } | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get state(): FinderState {
    return this.store.getState();
  }

  /** The query as `normalizeForSearch` returns it. */
  get needle(): string {
    return normalizeForSearch(this.state.query);
  }

  open(): void {
    if (this.#unsubscribe) return;
    // A change arrives before the layout model has it, so it is queued until the editor's revision rises.
    const changes: Change[] = [];
    const stops = [
      this.#editor.doc.onChange(({ change }) => changes.push(change)),
      this.#editor.store.subscribe(({ revision }, before) => {
        if (revision !== before.revision) for (const change of changes.splice(0)) this.#updateHits(change);
      }),
    ];
    this.#unsubscribe = () => stops.forEach((stop) => stop());
    this.#startSearch();
  }

  /** Loads the names of emoji, and searches again with them. */
  async loadIconNames(): Promise<void> {
    if (ICON_CATALOG.loaded) return;
    await ICON_CATALOG.load();
    await this.whenReady(() => {
      if (!this.#unsubscribe || this.state.query === '') return;
      if (this.state.index < 0) this.setQuery(this.state.query);
      else {
        const current = this.state.hits[this.state.index];
        this.#startSearch(() => this.store.setState({ index: this.state.hits.indexOf(current) }));
      }
    });
  }

  close(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = this.#preview = undefined;
    this.#abort.abort();
    this.#setHits([], -1);
    this.store.setState({ isFilterWaiting: false });
  }

  setQuery(query: string): void {
    this.store.setState({ query });
    this.#startSearch(() => {
      const editor = this.#editor;
      const { visibility } = editor.state;
      if (visibility.filter || this.state.isFilterWaiting) return this.#filter();
      if (this.#preview?.after === visibility) editor.setVisibility(this.#preview.before);
      const before = editor.state.visibility;
      this.#goTo(0);
      const after = editor.state.visibility;
      this.#preview = after === before ? undefined : { before, after };
    });
  }

  /** Runs an action once the hits are known, so that a key that follows the query acts on them. */
  whenReady(action: () => void): Promise<void> {
    if (this.state.isSearching) return this.#search.then(() => this.whenReady(action));
    action();
    return Promise.resolve();
  }

  goToAdjacentHit(direction: 1 | -1): void {
    const { hits, index } = this.state;
    this.#preview = undefined;
    this.#goTo(
      index < 0 && direction < 0 ? hits.length - 1 : (index + direction + hits.length) % hits.length,
    );
  }

  /** Replaces in the current hit, and goes to the next. */
  replace(replacement: string): void {
    const { hits, index } = this.state;
    if (index < 0) return this.goToAdjacentHit(1);
    const { needle } = this;
    const next = hits[(index + 1) % hits.length];
    replaceIn(this.#editor, hits[index], (text) => replaceOccurrences(text, needle, replacement));
    void this.whenReady(() => this.#goTo(Math.max(0, this.state.hits.indexOf(next))));
  }

  replaceAll(replacement: string): void {
    const { needle } = this;
    const { hits } = this.state;
    const rewrite = (text: string): string => replaceOccurrences(text, needle, replacement);
    if (hits.length === 0 || !replaceInAll(this.#editor, hits, rewrite)) return;
    const places = `${hits.length.toLocaleString('en')} ${hits.length === 1 ? 'place' : 'places'}`;
    this.#editor.notifications.toast(`Replaced in ${places}.`);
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

  #startSearch(onDone?: () => void): void {
    this.#abort.abort();
    const { signal } = (this.#abort = new AbortController());
    const finish = (hits: readonly Id[] | undefined): void => {
      if (!hits || signal.aborted) return;
      this.#setHits(hits, -1);
      onDone?.();
    };
    if (this.needle === '') return finish([]);
    this.store.setState({ isSearching: true });
    this.#search = runInSlices(findHits(this.#editor, this.needle), () => undefined, signal).then(finish);
  }

  #updateHits(change: Change): void {
    const { world, state } = this.#editor;
    const { hits, index, isSearching } = this.state;
    const { needle } = this;
    if (needle === '' || isSearching) return;
    // Hits in plain data are property nodes, which a change does not list, so the search runs again.
    const top = change.get(world.top.id)?.before ?? world.top;
    if (world.top.form !== 'world' || (top.kind === 'top' && top.form !== 'world'))
      return this.#startSearch();
    const gained: Id[] = [];
    const lost = new Set<Id>();
    for (const [id, { after }] of change) {
      const isHit =
        after !== undefined && after.kind !== 'top' && findMatch(this.#editor, after, needle) !== undefined;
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
