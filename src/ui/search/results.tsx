/** Nodes and links as results of a search, in the palette and the chooser. */
import { Command as List } from 'cmdk';
import { useMemo, type ReactNode } from 'react';
import { createStore, useStore } from 'zustand';
import type { Editor } from '../../editor/editor.ts';
import { findOccurrences } from '../../editor/search/matching.ts';
import { findBestCaptions, wordsOf, type RankedEntity } from '../../editor/search/search.ts';
import { captionWords } from '../../meta/caption-words.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { useEditor } from '../app/context.ts';
import { useAbortableEffect } from '../kit/abort.ts';

const MAX_RESULTS = 30;
/** In characters: the most that is shown of a caption, and how much an excerpt shows before its match. */
const MAX_TEXT_LENGTH = 90;
const CONTEXT_LENGTH = 24;

export function shortCaption({ layoutModel }: Editor, id: Id): string {
  return (
    captionWords(layoutModel, layoutModel.tree.entity(id)).slice(0, MAX_TEXT_LENGTH).trim() || 'Untitled'
  );
}

/** Returns the entities whose captions best match a query, or undefined while the search is running. */
export function useFoundEntities(query: string): readonly RankedEntity[] | undefined {
  const editor = useEditor();
  // A store renders synchronously, unlike `useState`, so the results are there before the next key.
  const store = useMemo(
    () => createStore<{ query?: string; found?: readonly RankedEntity[] }>(() => ({})),
    [],
  );
  useAbortableEffect([editor, query, store], (signal) => {
    const words = wordsOf(query);
    if (words.length === 0) return;
    void runInSlices(findBestCaptions(editor, words, MAX_RESULTS), () => undefined, signal).then(
      (found) => signal.aborted || store.setState({ query, found }),
    );
  });
  const found = useStore(store, (state) => (state.query === query ? state.found : undefined));
  return wordsOf(query).length === 0 ? [] : found?.filter(({ id }) => editor.layoutModel.tree.find(id));
}

/** The part of a text around the first occurrence of `needle`, which is marked. */
export function MatchSnippet({
  text,
  needle,
}: {
  readonly text: string;
  readonly needle: string;
}): ReactNode {
  const [start, end] = findOccurrences(text, needle).at(0) ?? [0, 0];
  const from = start > CONTEXT_LENGTH * 1.5 ? start - CONTEXT_LENGTH : 0;
  return (
    <>
      {from > 0 && '…'}
      {text.slice(from, start)}
      {end > start && <mark>{text.slice(start, end)}</mark>}
      {text.slice(end, end + MAX_TEXT_LENGTH)}
    </>
  );
}

interface EntityItemsProps {
  readonly found: readonly RankedEntity[];
  readonly query: string;
  /** Receives the entity's id as a string, which is what cmdk deals in. */
  readonly onSelect: (value: string) => void;
}

export function EntityItems({ found, query, onSelect }: EntityItemsProps): ReactNode {
  const editor = useEditor();
  const { tree } = editor.layoutModel;
  return found.map(({ id }) => {
    const entity = tree.entity(id);
    const parent = tree.nodeAbove(id);
    return (
      <List.Item key={id} value={String(id)} className="menu-item result" onSelect={onSelect}>
        <span dir="auto">
          <MatchSnippet text={captionWords(editor, entity)} needle={wordsOf(query)[0]} />
        </span>
        {parent !== NO_ID && (
          <span className="muted">
            {entity.kind === 'link' ? 'link from' : 'in'} <bdi>{shortCaption(editor, parent)}</bdi>
          </span>
        )}
      </List.Item>
    );
  });
}
