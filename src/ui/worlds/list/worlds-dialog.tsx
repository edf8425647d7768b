import '../dialogs.css';
import { Plus } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { SearchHit, WorldSummary } from '../../../storage/repository.ts';
import type { App } from '../../app/app.ts';
import { useApp } from '../../app/context.ts';
import { isComposing } from '../../app/keys.ts';
import { closeDialog } from '../../app/panels.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { useAsyncValue, useDialogTasks } from '../async-hooks.tsx';
import { autofocusUnlessTouch } from '../autofocus.ts';
import { ConfirmDeletion } from '../confirm-deletion.tsx';
import { formatTitle, pluralize } from '../display-text.ts';
import { deletePermanently } from './actions.ts';
import { BackupSection } from './backup-section.tsx';
import { WorldRow } from './world-row.tsx';

const ROWS_PER_PAGE = 60;

async function findWorlds(app: App, phrase: string, signal: AbortSignal): Promise<SearchHit[]> {
  return phrase.trim()
    ? app.repository.search(phrase, signal)
    : (await app.repository.list()).map((world) => ({ world }));
}

/** The up and down arrows move the focus through the search field and the rows. */
function handleArrowKeys(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const targets = [...event.currentTarget.querySelectorAll<HTMLElement>('[type=search], .row-main')];
  const index = targets.indexOf(event.target as HTMLElement);
  if (!step || index < 0 || isComposing(event.nativeEvent)) return;
  event.preventDefault();
  targets[index + step]?.focus();
}

export default function WorldsDialog(): ReactNode {
  const app = useApp();
  const [phrase, setPhrase] = useState('');
  const [isBinShown, setBinShown] = useState(false);
  const [rowLimit, setRowLimit] = useState(ROWS_PER_PAGE);
  const [toDelete, setToDelete] = useState<readonly WorldSummary[]>();
  const [changeCount, setChangeCount] = useState(0);
  const { run, finishedCount, resultMessage } = useDialogTasks();
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => app.repository.subscribe(() => setChangeCount((count) => count + 1)), [app]);
  const search = useCallback(
    async (signal: AbortSignal) => ({ phrase, hits: await findWorlds(app, phrase, signal) }),
    [app, phrase],
  );
  const { value: found, error } = useAsyncValue(search, changeCount);

  const hits = found?.hits ?? [];
  const shown = hits.filter(({ world }) => world.isInBin === isBinShown);
  /** Enter opens the first result, unless the results are for an earlier phrase. */
  const openFirst = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || isComposing(event.nativeEvent) || found?.phrase !== phrase) return;
    event.preventDefault();
    list.current?.querySelector('a')?.click();
  };
  const emptyBin = (): void => setToDelete(shown.map(({ world }) => world));
  const renderTab = (label: string, isBin: boolean): ReactNode => (
    <Button label={label} aria-pressed={isBinShown === isBin} onClick={() => setBinShown(isBin)}>
      {label} <span className="count">{hits.filter(({ world }) => world.isInBin === isBin).length}</span>
    </Button>
  );
  const noMatch = `No world ${isBinShown ? 'in the bin ' : ''}holds “${found?.phrase.trim()}”.`;
  const noWorlds = isBinShown ? 'The bin is empty.' : 'There are no worlds yet.';
  const emptyMessage = found?.phrase.trim() ? noMatch : noWorlds;

  return (
    <Dialog title="Worlds" className="worlds" onClose={() => closeDialog(app)}>
      <div className="worlds-main" onKeyDown={handleArrowKeys}>
        <div className="dialog-tools">
          <input
            type="search"
            className="field"
            aria-label="Search worlds"
            placeholder="Search titles and text"
            data-autofocus={autofocusUnlessTouch()}
            value={phrase}
            onChange={({ target }) => setPhrase(target.value)}
            onKeyDown={openFirst}
          />
          <Button
            label="New world"
            icon={Plus}
            variant="primary"
            onClick={() => app.command('new-world').run()}
          />
        </div>
        <div className="dialog-tabs">
          {renderTab('Worlds', false)}
          {renderTab('Bin', true)}
          {isBinShown && !phrase && shown.length > 0 && (
            <Button label="Empty the bin" className="at-end" onClick={emptyBin} />
          )}
        </div>
        <div className="worlds-list">
          <ul className="rows" ref={list} aria-label={isBinShown ? 'Worlds in the bin' : 'Your worlds'}>
            {shown.slice(0, rowLimit).map((hit) => (
              <WorldRow key={hit.world.id} {...hit} runTask={run} onDelete={() => setToDelete([hit.world])} />
            ))}
          </ul>
          {shown.length > rowLimit && (
            <Button label="Show more" onClick={() => setRowLimit(rowLimit + ROWS_PER_PAGE)} />
          )}
          {shown.length === 0 && (found || error) && <p className="empty-message">{error ?? emptyMessage}</p>}
        </div>
      </div>
      {resultMessage}
      <BackupSection run={run} reloadKey={finishedCount + changeCount} />
      {toDelete && (
        <ConfirmDeletion
          title={`Delete ${toDelete.length === 1 ? `“${formatTitle(toDelete[0].title)}”` : pluralize(toDelete.length, 'world')} for good?`}
          text={`${toDelete.length === 1 ? 'Its' : 'Their'} versions go too. This cannot be undone.`}
          onDelete={() => run(() => deletePermanently(app, toDelete))}
          onClose={() => setToDelete(undefined)}
        />
      )}
    </Dialog>
  );
}
