import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Choosing } from '../../editor/state.ts';
import { useApp, useEditor } from '../app/context.ts';
import { isComposing, runKey } from '../app/keys.ts';
import { EntityItems, useFoundEntities } from './results.tsx';
import { useHighlight } from './use-highlight.ts';

const LABEL = 'Search for a node or link';

/** While something is to be pointed at, it can be searched for instead. */
export function Chooser({ choosing }: { readonly choosing: Choosing }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const found = useFoundEntities(query);
  const end = (): void => {
    editor.store.setState({ choosing: undefined });
    app.closeOverlay({});
  };
  const take = (value: string | number): void => {
    end();
    choosing.choose(Number(value));
  };
  const highlight = useHighlight(
    query,
    found?.map(({ id }) => String(id)),
    take,
  );

  useLayoutEffect(() => {
    const field = input.current;
    app.rememberFocus();
    // A phone's keyboard would cover what is to be pointed at, and the outline has its own way of pointing.
    if (app.isMapFocused && !editor.viewport.isTouched) field?.focus();
    // After a pan the map has the focus, where a letter would replace the selection's text.
    const divert = ({ key, target, ctrlKey, metaKey }: globalThis.KeyboardEvent): void => {
      if (target === app.mapField && /^.$/u.test(key) && !ctrlKey && !metaKey) field?.focus();
    };
    addEventListener('keydown', divert, true);
    return () => {
      removeEventListener('keydown', divert, true);
      if (document.activeElement === field) app.focusMap();
    };
  }, [app, editor]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, nativeEvent } = event;
    if (isComposing(nativeEvent)) return;
    const selected = editor.state.selection.at(-1);
    if (key === 'Escape') end();
    else if (query !== '') highlight.onKeyDown(event);
    // With nothing typed, the arrows walk the map and Enter takes where they have led.
    else if (key === 'Enter' && selected !== undefined) take(selected);
    else if (key.startsWith('Arrow') && !event.altKey && !event.ctrlKey && !event.metaKey)
      runKey(app, nativeEvent);
  };

  return (
    <List
      className="card chooser"
      label={LABEL}
      shouldFilter={false}
      vimBindings={false}
      loop
      {...highlight}
      onKeyDown={onKeyDown}
    >
      <div className="search-line">
        <Search size={16} aria-hidden />
        <List.Input ref={input} dir="auto" placeholder={LABEL} value={query} onValueChange={setQuery} />
      </div>
      <List.List label="Results" hidden={!found?.length}>
        {found && <EntityItems found={found} query={query} onSelect={take} />}
      </List.List>
      {query.trim() !== '' && found?.length === 0 && (
        <p className="no-results" role="status">
          Nothing has that text.
        </p>
      )}
    </List>
  );
}
