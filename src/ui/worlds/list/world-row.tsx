import { Ellipsis } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import type { SearchHit } from '../../../storage/repository.ts';
import { fragmentOf } from '../../app/address.ts';
import { useApp, useAppState } from '../../app/context.ts';
import { isComposing } from '../../app/keys.ts';
import { closeDialog } from '../../app/panels.ts';
import { Button } from '../../kit/button.tsx';
import type { MenuContents } from '../../kit/menu-popup.tsx';
import { Menu } from '../../kit/menu.tsx';
import { downloadSalvage } from '../downloads.ts';
import { openWorld } from '../opening.ts';
import type { Act } from '../async-hooks.tsx';
import { formatTimeAgo, formatSize, formatTitle } from '../display-text.ts';
import { moveToBin, downloadWorld, duplicateWorld, renameWorld, restoreFromBin } from './actions.ts';

interface WorldRowProps extends SearchHit {
  readonly act: Act;
  readonly onDelete: () => void;
}

export function WorldRow({ world, excerpt, act, onDelete }: WorldRowProps): ReactNode {
  const { id, unreadableCause, isInBin } = world;
  const app = useApp();
  const isOpen = useAppState((state) => state.session?.saver.id === id);
  const [isRenaming, setRenaming] = useState(false);
  const title = formatTitle(world.title);

  const open = (as?: 'text'): void => {
    closeDialog(app);
    if (!isOpen || as) app.attempt('The world was not opened', () => openWorld(app, id, { as }));
  };
  const follow = (event: MouseEvent): void => {
    // With a modifier the browser opens it in another tab.
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    open();
  };
  const endRenaming = (name: string): void => {
    setRenaming(false);
    if (name !== '' && name !== world.title) act(() => renameWorld(app, world, name));
  };
  const actions = (): MenuContents => ({
    groups: [
      unreadableCause
        ? [
            { label: 'Download what can be read', run: () => act(() => downloadSalvage(app, id, 'text')) },
            { label: 'Download the raw records', run: () => act(() => downloadSalvage(app, id, 'records')) },
          ]
        : [
            !isInBin && { label: 'Rename', run: () => setRenaming(true) },
            !isInBin && { label: 'Duplicate', run: () => act(() => duplicateWorld(app, world)) },
            { label: 'Download', hint: '.qtd', run: () => act(() => downloadWorld(app, world)) },
            { label: 'Open in safe mode', run: () => open('text') },
          ],
      [
        isInBin || unreadableCause
          ? { label: 'Delete for good…', run: onDelete }
          : { label: 'Move to the bin', run: () => act(() => moveToBin(app, world)) },
      ],
    ],
  });
  const detail = unreadableCause
    ? 'Left exactly as it is'
    : `Edited ${formatTimeAgo(world.modified)} · ${formatSize(world.size)}`;

  return (
    <li className="row">
      {isRenaming ? (
        <NameField name={world.title} onEnd={endRenaming} />
      ) : (
        <a
          className="row-main"
          href={fragmentOf(id)}
          aria-current={isOpen ? 'page' : undefined}
          onClick={follow}
        >
          <span className="row-title">
            <bdi>{title}</bdi>
            {isOpen && <span className="badge">Open</span>}
            {world.copyOf && <span className="badge warning">Kept copy</span>}
          </span>
          <span className="row-detail">{excerpt ?? detail}</span>
        </a>
      )}
      {isInBin && (
        <Button
          label={`Restore ${title}`}
          look="outlined"
          onClick={() => act(() => restoreFromBin(app, world))}
        >
          Restore
        </Button>
      )}
      <Menu
        label="Actions"
        align="end"
        trigger={(props) => <Button label={`Actions for ${title}`} icon={Ellipsis} iconOnly {...props} />}
        contents={actions}
      />
    </li>
  );
}

/** Enter or leaving it ends the renaming; Escape does so with the old name, and leaves the dialog open. */
function NameField({
  name,
  onEnd,
}: {
  readonly name: string;
  readonly onEnd: (name: string) => void;
}): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    const input = field.current;
    if (!input) return undefined;
    const onKey = (event: KeyboardEvent): void => {
      if (event.target !== input || isComposing(event) || !['Enter', 'Escape'].includes(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.key === 'Escape') input.value = input.defaultValue;
      input.parentElement?.querySelector('button')?.focus();
    };
    // The dialog listens for Escape on the document, which only the window comes before.
    addEventListener('keydown', onKey, true);
    input.focus();
    input.select();
    return () => removeEventListener('keydown', onKey, true);
  }, []);
  return (
    <input
      ref={field}
      className="field"
      aria-label="Title"
      dir="auto"
      defaultValue={name}
      onBlur={({ target }) => onEnd(target.value.trim())}
    />
  );
}
