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
import { unreadableWorldActions } from '../downloads.ts';
import { openWorld } from '../opening.ts';
import type { RunTask } from '../async-hooks.tsx';
import { formatTimeAgo, formatSize, formatTitle } from '../display-text.ts';
import { moveToBin, downloadWorld, duplicateWorld, renameWorld, restoreFromBin } from './actions.ts';

interface WorldRowProps extends SearchHit {
  readonly runTask: RunTask;
  readonly onDelete: () => void;
}

export function WorldRow({ world, excerpt, runTask, onDelete }: WorldRowProps): ReactNode {
  const { id, unreadableCause, isInBin } = world;
  const app = useApp();
  const isOpen = useAppState((state) => state.session?.saver.id === id);
  const [isRenaming, setRenaming] = useState(false);
  const title = formatTitle(world.title);

  const open = (as?: 'text'): void => {
    closeDialog(app);
    if (!isOpen || as) app.attempt('The world was not opened', () => openWorld(app, id, { as }));
  };
  const handleClick = (event: MouseEvent): void => {
    // With a modifier the browser opens the link in another tab.
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    open();
  };
  const endRenaming = (newTitle: string): void => {
    setRenaming(false);
    if (newTitle !== '' && newTitle !== world.title) runTask(() => renameWorld(app, world, newTitle));
  };
  const restore = (): void => runTask(() => restoreFromBin(app, world));
  const menuContents = (): MenuContents => ({
    groups: [
      unreadableCause
        ? unreadableWorldActions(app, id).map((action) => ({ ...action, run: () => runTask(action.run) }))
        : [
            !isInBin && { label: 'Rename', run: () => setRenaming(true) },
            !isInBin && { label: 'Duplicate', run: () => runTask(() => duplicateWorld(app, world)) },
            { label: 'Download', hint: '.qtd', run: () => runTask(() => downloadWorld(app, world)) },
            { label: 'Open in safe mode', run: () => open('text') },
          ],
      [
        isInBin || unreadableCause
          ? { label: 'Delete for good…', run: onDelete }
          : { label: 'Move to the bin', run: () => runTask(() => moveToBin(app, world)) },
      ],
    ],
  });
  const detail = unreadableCause
    ? 'Left exactly as it is'
    : `Edited ${formatTimeAgo(world.modified)} · ${formatSize(world.size)}`;

  return (
    <li className="row">
      {isRenaming ? (
        <TitleField title={world.title} onEnd={endRenaming} />
      ) : (
        <a
          className="row-main"
          href={fragmentOf(id)}
          aria-current={isOpen ? 'page' : undefined}
          onClick={handleClick}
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
        <Button label={`Restore ${title}`} variant="outlined" onClick={restore}>
          Restore
        </Button>
      )}
      <Menu
        label="Actions"
        align="end"
        trigger={(props) => <Button label={`Actions for ${title}`} icon={Ellipsis} iconOnly {...props} />}
        contents={menuContents}
      />
    </li>
  );
}

/** Calls `onEnd` with the new title on Enter or blur. Escape gives the old title, and leaves the dialog open. */
function TitleField({ title, onEnd }: { title: string; onEnd: (title: string) => void }): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    const input = field.current;
    if (!input) return undefined;
    const handleKey = (event: KeyboardEvent): void => {
      if (event.target !== input || isComposing(event) || !['Enter', 'Escape'].includes(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.key === 'Escape') input.value = input.defaultValue;
      input.parentElement?.querySelector('button')?.focus();
    };
    // The dialog captures Escape on the document, so only a listener on the window can get it first.
    addEventListener('keydown', handleKey, true);
    input.focus();
    input.select();
    return () => removeEventListener('keydown', handleKey, true);
  }, []);
  return (
    <input
      ref={field}
      className="field"
      aria-label="Title"
      dir="auto"
      defaultValue={title}
      onBlur={({ target }) => onEnd(target.value.trim())}
    />
  );
}
