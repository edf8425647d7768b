import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Choosing } from '../../editor/state.ts';
import type { Id } from '../../world/records.ts';
import { useApp, useEditor } from '../app/context.ts';
import { closeOverlay, rememberFocus } from '../app/focus.ts';
import { isComposing, runCommandForKey } from '../app/keys.ts';
import { EntityItems, useFoundEntities } from './results.tsx';
import { useResultList } from './use-result-list.ts';

const LABEL = 'Search for a node or link';

/** While the editor waits for the user to pick a node or link, such as a link's target, this finds one by its text. */
export function Chooser({ choosing }: { readonly choosing: Choosing }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const found = useFoundEntities(query);
  const close = (): void => {
    editor.store.setState({ choosing: undefined });
    closeOverlay(app);
  };
  const choose = (value: string | Id): void => {
    close();
    choosing.choose(Number(value));
  };
  const values = found?.map(({ id }) => String(id));
  const listProps = useResultList(query, values, choose);

  useLayoutEffect(() => {
    const field = input.current;
    rememberFocus(app);
    // Not on touch, where the keyboard would cover the map, nor from the outline, where the user picks a row.
    if (app.isMapFocused && !editor.viewport.isTouchInput) field?.focus();
    // Panning focuses the map, where a letter would replace the selection's caption. Send it to the search field.
    const redirectTyping = ({ key, target, ctrlKey, metaKey }: globalThis.KeyboardEvent): void => {
      if (target === app.mapField && /^.$/u.test(key) && !ctrlKey && !metaKey) field?.focus();
    };
    addEventListener('keydown', redirectTyping, true);
    return () => {
      removeEventListener('keydown', redirectTyping, true);
      if (document.activeElement === field) app.focusMap();
    };
  }, [app, editor]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, nativeEvent } = event;
    if (isComposing(nativeEvent)) return;
    const selected = editor.state.selection.at(-1);
    if (key === 'Escape') close();
    else if (query !== '') listProps.onKeyDown(event);
    // With no query, the arrows move the map's selection and Enter chooses it.
    else if (key === 'Enter' && selected !== undefined) choose(selected);
    else if (key.startsWith('Arrow') && !event.altKey && !event.ctrlKey && !event.metaKey)
      runCommandForKey(app, nativeEvent);
  };

  return (
    <List className="card chooser" label={LABEL} {...listProps} onKeyDown={onKeyDown}>
      <div className="search-line">
        <Search size={16} aria-hidden />
        <List.Input ref={input} dir="auto" placeholder={LABEL} value={query} onValueChange={setQuery} />
      </div>
      <List.List label="Results" hidden={!found?.length}>
        {found && <EntityItems found={found} query={query} onSelect={choose} />}
      </List.List>
      {query.trim() !== '' && found?.length === 0 && (
        <p className="no-results" role="status">
          Nothing has that text.
        </p>
      )}
    </List>
  );
}
