import './menus.css';
import * as Modal from '@radix-ui/react-dialog';
import { Command as List } from 'cmdk';
import { Search, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { uncover } from '../../editor/actions/selection.ts';
import { flyToEntity } from '../../editor/actions/view.ts';
import { applies, GROUPS } from '../../editor/commands/command.ts';
import { rankOf, wordsOf } from '../../editor/search/search.ts';
import type { AppCommand } from '../app/app.ts';
import { useApp, useEditor } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { showKey } from '../kit/key-names.ts';
import { EntityItems, useFoundEntities } from '../search/results.tsx';
import { useHighlight } from '../search/use-highlight.ts';
import { SYNONYMS } from './synonyms.ts';

const TITLE = 'Search or run a command';
const SYNONYM_RANK = 4;

const leaveFocusAlone = (event: Event): void => event.preventDefault();

/** A match in its other words comes after any in a label. */
function rankOfCommand({ id, label }: AppCommand, words: readonly string[]): number | undefined {
  const others = wordsOf(SYNONYMS[id] ?? '');
  const isMeant = words.every((word) => others.some((other) => other.startsWith(word)));
  return rankOf(label, words) ?? (isMeant ? SYNONYM_RANK : undefined);
}

/** Every command that applies, and every node and link by its text. */
export function Palette({ initialQuery }: { readonly initialQuery: string }): ReactNode {
  const app = useApp();
  const close = (): void => app.closeOverlay({ paletteQuery: undefined });
  const editor = useEditor();
  const [query, setQuery] = useState(initialQuery);
  const words = wordsOf(query);
  const found = useFoundEntities(query);
  const offered = app.commands.filter((command) => !command.isKeyOnly && applies(command, undefined));
  const ranked = offered
    .flatMap((command) => {
      const rank = rankOfCommand(command, words);
      return rank === undefined ? [] : { command, rank };
    })
    .sort((a, b) => a.rank - b.rank);
  const groups: (readonly [string, AppCommand[]])[] =
    words.length > 0
      ? [['Commands', ranked.map(({ command }) => command)]]
      : GROUPS.map((group) => [group, offered.filter((command) => command.group === group)]);
  const commandIds = groups.flatMap(([, commands]) => commands.map(({ id }) => id));
  const entityIds = found?.map(({ id }) => String(id)) ?? [];
  // A command wins a draw, and one that starts with the query need not wait for the search.
  const bestCommand = Math.max(1, ranked.at(0)?.rank ?? Infinity);
  const areEntitiesFirst = Math.max(1, found?.at(0)?.rank ?? Infinity) < bestCommand;
  const values = areEntitiesFirst ? [...entityIds, ...commandIds] : [...commandIds, ...entityIds];

  const take = (value: string): void => {
    close();
    const command = offered.find(({ id }) => id === value);
    if (command) return command.run();
    const id = Number(value);
    uncover(editor, id);
    editor.select([id]);
    flyToEntity(editor, id);
  };
  const highlight = useHighlight(query, found || bestCommand === 1 ? values : undefined, take);

  const entities = found && found.length > 0 && (
    <List.Group heading="In this world">
      <EntityItems found={found} query={query} onSelect={(id) => take(String(id))} />
    </List.Group>
  );
  return (
    <Modal.Root open onOpenChange={close}>
      <Modal.Portal container={app.root}>
        <Modal.Overlay className="dialog-backdrop" />
        <Modal.Content
          className="card dialog palette"
          aria-describedby={undefined}
          onCloseAutoFocus={leaveFocusAlone}
          onOpenAutoFocus={leaveFocusAlone}
        >
          <Modal.Title className="unseen">{TITLE}</Modal.Title>
          <List label={TITLE} shouldFilter={false} vimBindings={false} loop {...highlight}>
            <div className="search-line">
              <Search size={16} aria-hidden />
              <List.Input
                autoFocus
                dir="auto"
                placeholder="Type a command, or a node’s text"
                value={query}
                onValueChange={setQuery}
              />
              <Button
                label="Close"
                icon={X}
                iconOnly
                onClick={close}
                onKeyDown={(event) => event.stopPropagation()}
              />
            </div>
            <List.List label="Results" hidden={values.length === 0}>
              {areEntitiesFirst && entities}
              {groups.map(
                ([heading, commands]) =>
                  commands.length > 0 && (
                    <List.Group key={heading} heading={heading}>
                      {commands.map(({ id, label, keys }) => (
                        <List.Item key={id} value={id} className="menu-item" onSelect={take}>
                          {label}
                          {keys && <kbd aria-hidden>{showKey(keys[0])}</kbd>}
                        </List.Item>
                      ))}
                    </List.Group>
                  ),
              )}
              {!areEntitiesFirst && entities}
            </List.List>
            {values.length === 0 && (
              <p className="no-results" role="status">
                {found ? 'No command or node matches.' : 'Searching…'}
              </p>
            )}
          </List>
        </Modal.Content>
      </Modal.Portal>
    </Modal.Root>
  );
}
