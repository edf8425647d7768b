import './palette.css';
import * as Modal from '@radix-ui/react-dialog';
import { Command as List } from 'cmdk';
import { Search, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { revealAndFlyTo } from '../../editor/actions/selection.ts';
import { applies, COMMAND_GROUPS } from '../../editor/commands/command.ts';
import { sortByPropertyCommands } from '../../editor/commands/sorting.ts';
import { rankOf, wordsOf } from '../../editor/search/search.ts';
import type { AppCommand } from '../app/app.ts';
import { useApp, useEditor } from '../app/context.ts';
import { closeOverlay } from '../app/focus.ts';
import { Button } from '../kit/button.tsx';
import { formatKey } from '../kit/key-names.ts';
import { EntityItems, useFoundEntities } from '../search/results.tsx';
import { useResultList } from '../search/use-result-list.ts';
import { SYNONYMS } from './synonyms.ts';

const TITLE = 'Search or run a command';
/** Lower ranks are better. `rankOf` gives 1 for a match at the start of a text, and 3 at worst. */
const PREFIX_RANK = 1;
const SYNONYM_RANK = 4;

/** Stops Radix from moving the focus: the field focuses itself, and `closeOverlay` returns the focus. */
const leaveFocusAlone = (event: Event): void => event.preventDefault();

/** Returns undefined if neither the label nor the synonyms match. */
function rankOfCommand({ id, label }: AppCommand, words: readonly string[]): number | undefined {
  const synonyms = wordsOf(SYNONYMS[id] ?? '');
  const matchesSynonyms = words.every((word) => synonyms.some((synonym) => synonym.startsWith(word)));
  return rankOf(label, words) ?? (matchesSynonyms ? SYNONYM_RANK : undefined);
}

/** The command palette. It searches the commands that apply, and the captions of nodes and links. */
export function Palette({ initialQuery }: { readonly initialQuery: string }): ReactNode {
  const app = useApp();
  const close = (): void => closeOverlay(app, { paletteQuery: undefined });
  const editor = useEditor();
  const [query, setQuery] = useState(initialQuery);
  const words = wordsOf(query);
  const found = useFoundEntities(query);
  const [allCommands] = useState(() => [...app.commands, ...sortByPropertyCommands(editor)]);
  const offered = allCommands.filter((command) => !command.isKeyOnly && applies(command, undefined));
  const ranked = offered
    .flatMap((command) => {
      const rank = rankOfCommand(command, words);
      return rank === undefined ? [] : { command, rank };
    })
    .sort((a, b) => a.rank - b.rank);
  const groups: (readonly [heading: string, commands: AppCommand[]])[] =
    words.length > 0
      ? [['Commands', ranked.map(({ command }) => command)]]
      : COMMAND_GROUPS.map((group) => [group, offered.filter((command) => command.group === group)]);
  const commandIds = groups.flatMap(([, commands]) => commands.map(({ id }) => id));
  const entityIds = found?.map(({ id }) => String(id)) ?? [];
  // Commands come first unless an entity ranks better. If a command starts with the query, none can, so Enter need
  // not wait for the search.
  const commandRank = Math.max(PREFIX_RANK, ranked.at(0)?.rank ?? Infinity);
  const areEntitiesFirst = Math.max(PREFIX_RANK, found?.at(0)?.rank ?? Infinity) < commandRank;
  const values = areEntitiesFirst ? [...entityIds, ...commandIds] : [...commandIds, ...entityIds];

  const choose = (value: string): void => {
    close();
    const command = offered.find(({ id }) => id === value);
    if (command) return command.run();
    revealAndFlyTo(editor, Number(value));
  };
  const listProps = useResultList(query, found || commandRank === PREFIX_RANK ? values : undefined, choose);

  const commandGroups = groups
    .filter(([, commands]) => commands.length > 0)
    .map(([heading, commands]) => (
      <List.Group key={heading} heading={heading}>
        {commands.map(({ id, label, keys }) => (
          <List.Item key={id} value={id} className="menu-item" onSelect={choose}>
            {label}
            {keys && <kbd aria-hidden>{formatKey(keys[0])}</kbd>}
          </List.Item>
        ))}
      </List.Group>
    ));
  const entityGroup = found && found.length > 0 && (
    <List.Group heading="In this world">
      <EntityItems found={found} query={query} onSelect={choose} />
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
          <Modal.Title className="visually-hidden">{TITLE}</Modal.Title>
          <List label={TITLE} {...listProps}>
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
              {areEntitiesFirst && entityGroup}
              {commandGroups}
              {!areEntitiesFirst && entityGroup}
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
