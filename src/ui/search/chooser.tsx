import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Choosing } from '../../editor/state.ts';
import { useEditor } from '../app/context.ts';
import { focusMap, isComposing, isMapFocused, MAP_FIELD_ID } from '../kit/map-focus.ts';
import { runKey } from '../app/keys.ts';
import { EntityItems, useFoundEntities } from './results.tsx';
import { leave, rememberFocus } from '../navigation/showing.ts';
import { useHighlight } from './use-highlight.ts';

const LABEL = 'Search for a node or link';

/** While something is to be pointed at, it can be searched for instead. */
export function Chooser({ choosing }: { readonly choosing: Choosing }): ReactNode {
  const editor = useEditor();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const found = useFoundEntities(query);
  const end = (): void => leave(() => editor.store.setState({ choosing: undefined }));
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
    rememberFocus();
    // A phone's keyboard would cover what is to be pointed at, and the outline has its own way of pointing.
    if (isMapFocused() && !editor.viewport.isTouched) field?.focus();
    // After a pan the map has the focus, where a letter would replace the selection's text.
    const divert = ({ key, target, ctrlKey, metaKey }: globalThis.KeyboardEvent): void => {
      const isOnMap = target instanceof Element && target.id === MAP_FIELD_ID;
      if (isOnMap && /^.$/u.test(key) && !ctrlKey && !metaKey) field?.focus();
    };
    addEventListener('keydown', divert, true);
    return () => {
      removeEventListener('keydown', divert, true);
      if (document.activeElement === field) focusMap();
    };
  }, [editor]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, nativeEvent } = event;
    if (isComposing(nativeEvent)) return;
    const selected = editor.state.selection.at(-1);
    if (key === 'Escape') end();
    else if (query !== '') highlight.onKeyDown(event);
    // With nothing typed, the arrows walk the map and Enter takes where they have led.
    else if (key === 'Enter' && selected !== undefined) take(selected);
    else if (key.startsWith('Arrow') && !event.altKey && !event.ctrlKey && !event.metaKey)
      runKey(editor, nativeEvent);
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
