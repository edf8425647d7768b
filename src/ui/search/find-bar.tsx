import './search.css';
import { ChevronDown, ChevronUp, ListFilter, Replace, Search, X } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Finder } from '../../editor/search/finder.ts';
import { findMatch } from '../../editor/search/search.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { isComposing } from '../app/keys.ts';
import { Button } from '../kit/button.tsx';
import { closeFind } from './commands.ts';
import { MatchSnippet } from './results.tsx';

function onKey(key: string, action: (event: KeyboardEvent) => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key !== key || isComposing(event.nativeEvent)) return;
    event.preventDefault();
    action(event);
  };
}

function formatMatchCount(total: number, index: number): string {
  if (total === 0) return 'No matches';
  const [all, position] = [total, index + 1].map((count) => count.toLocaleString('en'));
  return index < 0 ? `${all} found` : `${position} of ${all}`;
}

/** Each new `request` object focuses the search field. */
export function FindBar({ finder, request }: Readonly<{ finder: Finder; request: object }>): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const close = (): void => closeFind(app);
  const { query, hits, index, isSearching, isFilterWaiting } = useStore(finder.store);
  const isFiltered = useEditorState(({ visibility }) => visibility.filter !== undefined) || isFilterWaiting;
  const isPlainData = useEditorState(({ world }) => world.top.form !== 'world');
  const hit = useEditorState(({ world }) => (index < 0 ? undefined : world.get(hits[index])));
  const [isReplacing, setReplacing] = useState(false);
  const [replacement, setReplacement] = useState('');
  const input = useRef<HTMLInputElement>(null);

  useLayoutEffect(() => {
    finder.open();
    // Without the names, Find still finds all else.
    finder.loadIconNames().catch(() => undefined);
    return () => finder.close();
  }, [finder]);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, [request]);

  const step = (direction: 1 | -1): void => void finder.whenReady(() => finder.goToAdjacentHit(direction));
  const replace = (isAll: boolean): void =>
    void finder.whenReady(() => (isAll ? finder.replaceAll(replacement) : finder.replace(replacement)));
  const match = hit && hit.kind !== 'top' ? findMatch(editor, hit, finder.needle) : undefined;
  const needsHits = { keepsFocus: true, disabled: hits.length === 0 };
  const stepProps = (by: 1 | -1): object => ({ ...needsHits, iconOnly: true, onClick: () => step(by) });

  return (
    <div
      className="card find-bar"
      role="search"
      aria-label="Find and replace"
      onKeyDown={onKey('Escape', close)}
    >
      <div className="search-line">
        <Search size={16} aria-hidden />
        <input
          ref={input}
          aria-label="Find"
          placeholder={isFiltered ? 'Filter' : 'Find'}
          dir="auto"
          enterKeyHint="search"
          autoCapitalize="off"
          spellCheck={false}
          value={query}
          onChange={(event) => finder.setQuery(event.target.value)}
          onKeyDown={onKey('Enter', ({ shiftKey }) => step(shiftKey ? -1 : 1))}
        />
        <span className="find-count" role="status" aria-label="Matches">
          {query !== '' && (isSearching && hits.length === 0 ? '…' : formatMatchCount(hits.length, index))}
        </span>
        <Button label="Previous match" icon={ChevronUp} shortcut="Shift+Enter" {...stepProps(-1)} />
        <Button label="Next match" icon={ChevronDown} shortcut="Enter" {...stepProps(1)} />
        <span className="bar-divider" />
        {!isPlainData && (
          <Button
            label="Show only the matches"
            icon={ListFilter}
            iconOnly
            keepsFocus
            aria-pressed={isFiltered}
            onClick={() => void finder.whenReady(() => finder.toggleFilter())}
          />
        )}
        <Button
          label="Replace…"
          icon={Replace}
          iconOnly
          aria-pressed={isReplacing}
          onClick={() => setReplacing(!isReplacing)}
        />
        <Button label="Close" icon={X} iconOnly shortcut="Escape" onClick={close} />
      </div>
      {isReplacing && (
        <div className="search-line">
          <Replace size={16} aria-hidden />
          <input
            autoFocus
            aria-label="Replace with"
            placeholder="Replace with"
            dir="auto"
            autoCapitalize="off"
            value={replacement}
            onChange={(event) => setReplacement(event.target.value)}
            onKeyDown={onKey('Enter', ({ ctrlKey, metaKey }) => replace(ctrlKey || metaKey))}
          />
          <Button label="Replace" shortcut="Enter" {...needsHits} onClick={() => replace(false)} />
          <Button label="Replace all" shortcut="Mod+Enter" {...needsHits} onClick={() => replace(true)} />
        </div>
      )}
      {/* The map does not show a match that is in a property, so it is shown here. */}
      {match?.key !== undefined && (
        <p className="find-property">
          <bdi>
            <MatchSnippet text={match.key} needle={finder.needle} />
          </bdi>
          {': '}
          <bdi>
            <MatchSnippet text={match.text} needle={finder.needle} />
          </bdi>
        </p>
      )}
    </div>
  );
}
