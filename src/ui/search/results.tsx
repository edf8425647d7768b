/** Nodes and links as results of a search, in the palette and when choosing one. */
import { Command as List } from 'cmdk';
import { useEffect, useMemo, type ReactNode } from 'react';
import { createStore, useStore } from 'zustand';
import type { Editor } from '../../editor/editor.ts';
import { occurrences } from '../../editor/search/matching.ts';
import { bestCaptions, wordsOf, type Ranked } from '../../editor/search/search.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import { captionOf, NO_ID, type Id } from '../../world/records.ts';
import { useEditor } from '../app/context.ts';

const MOST_FOUND = 30;
const MOST_SHOWN = 90;
const LEAD_IN = 24;

export function shortCaption({ layoutModel }: Editor, id: Id): string {
  return captionOf(layoutModel.tree.entity(id)).slice(0, MOST_SHOWN).trim() || 'Untitled';
}

/** Undefined while the search goes on. */
export function useFoundEntities(query: string): readonly Ranked[] | undefined {
  const editor = useEditor();
  // A store, unlike state, renders before the next key arrives.
  const store = useMemo(() => createStore<{ query?: string; found?: readonly Ranked[] }>(() => ({})), []);
  useEffect(() => {
    const abort = new AbortController();
    const words = wordsOf(query);
    if (words.length === 0) return undefined;
    void runInSlices(bestCaptions(editor, words, MOST_FOUND), () => undefined, abort.signal).then(
      (found) => abort.signal.aborted || store.setState({ query, found }),
    );
    return () => abort.abort();
  }, [editor, query, store]);
  const found = useStore(store, (state) => (state.query === query ? state.found : undefined));
  return wordsOf(query).length === 0 ? [] : found?.filter(({ id }) => editor.layoutModel.tree.find(id));
}

/** A text from shortly before the needle's first place in it, with that marked. */
export function Excerpt({ text, needle }: { readonly text: string; readonly needle: string }): ReactNode {
  const [start, end] = occurrences(text, needle).at(0) ?? [0, 0];
  const from = start > LEAD_IN * 1.5 ? start - LEAD_IN : 0;
  return (
    <>
      {from > 0 && '…'}
      {text.slice(from, start)}
      {end > start && <mark>{text.slice(start, end)}</mark>}
      {text.slice(end, end + MOST_SHOWN)}
    </>
  );
}

interface EntityItemsProps {
  readonly found: readonly Ranked[];
  readonly query: string;
  readonly onSelect: (id: Id) => void;
}

export function EntityItems({ found, query, onSelect }: EntityItemsProps): ReactNode {
  const editor = useEditor();
  const { tree } = editor.layoutModel;
  return found.map(({ id }) => {
    const entity = tree.entity(id);
    const above = tree.nodeAbove(id);
    return (
      <List.Item key={id} value={String(id)} className="menu-item result" onSelect={() => onSelect(id)}>
        <span dir="auto">
          <Excerpt text={captionOf(entity)} needle={wordsOf(query)[0]} />
        </span>
        {above !== NO_ID && (
          <span className="quiet">
            {entity.kind === 'link' ? 'link from' : 'in'} <bdi>{shortCaption(editor, above)}</bdi>
          </span>
        )}
      </List.Item>
    );
  });
}
