import { Plus } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { SearchHit, WorldSummary } from '../../../storage/repository.ts';
import type { App } from '../../app/app.ts';
import { useApp } from '../../app/context.ts';
import { isComposing } from '../../app/keys.ts';
import { closeDialog } from '../../app/panels.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { ConfirmDeletion } from '../confirm-deletion.tsx';
import { useActing } from '../async-hooks.tsx';
import { useAnswer } from '../use-answer.ts';
import { pluralize, formatTitle } from '../display-text.ts';
import { deletePermanently } from './actions.ts';
import { BackupSection } from './backup-section.tsx';
import { WorldRow } from './world-row.tsx';

const ROWS_AT_A_TIME = 60;

async function find(app: App, phrase: string, signal: AbortSignal): Promise<SearchHit[]> {
  return phrase.trim()
    ? app.repository.search(phrase, signal)
    : (await app.repository.list()).map((world) => ({ world }));
}

/** Up and down go from the search field through the worlds. */
function stepThroughRows(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('[type=search], .row-main')];
  const index = stops.indexOf(event.target as HTMLElement);
  if (!step || index < 0 || isComposing(event.nativeEvent)) return;
  event.preventDefault();
  stops[index + step]?.focus();
}

export default function WorldsDialog(): ReactNode {
  const app = useApp();
  const [phrase, setPhrase] = useState('');
  const [isInBin, setInBin] = useState(false);
  const [rowLimit, setRowLimit] = useState(ROWS_AT_A_TIME);
  const [doomed, setDoomed] = useState<readonly WorldSummary[]>();
  const [changes, setChanges] = useState(0);
  const { act, round, outcomeLine } = useActing();
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => app.repository.subscribe(() => setChanges((last) => last + 1)), [app]);
  const ask = useCallback(
    async (signal: AbortSignal) => ({ phrase, hits: await find(app, phrase, signal) }),
    [app, phrase],
  );
  const { value: found, error } = useAnswer(ask, changes);

  const hits = found?.hits ?? [];
  const shown = hits.filter(({ world }) => world.isInBin === isInBin);
  const openFirst = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || isComposing(event.nativeEvent) || found?.phrase !== phrase) return;
    event.preventDefault();
    list.current?.querySelector('a')?.click();
  };
  const tab = (label: string, isBin: boolean): ReactNode => (
    <Button label={label} aria-pressed={isInBin === isBin} onClick={() => setInBin(isBin)}>
      {label} <span className="tally">{hits.filter(({ world }) => world.isInBin === isBin).length}</span>
    </Button>
  );
  const emptiness = found?.phrase.trim()
    ? `No world ${isInBin ? 'in the bin ' : ''}holds “${found.phrase.trim()}”.`
    : isInBin
      ? 'The bin is empty.'
      : 'There are no worlds yet.';

  return (
    <Dialog title="Worlds" className="library" onClose={() => closeDialog(app)}>
      <div className="library-main" onKeyDown={stepThroughRows}>
        <div className="dialog-tools">
          <input
            type="search"
            className="field"
            aria-label="Search worlds"
            placeholder="Search titles and text"
            data-autofocus={matchMedia('(pointer: coarse)').matches ? undefined : ''}
            value={phrase}
            onChange={({ target }) => setPhrase(target.value)}
            onKeyDown={openFirst}
          />
          <Button
            label="New world"
            icon={Plus}
            look="primary"
            onClick={() => app.store.setState({ dialog: 'new world' })}
          />
        </div>
        <div className="dialog-tabs">
          {tab('Worlds', false)}
          {tab('Bin', true)}
          {isInBin && !phrase && shown.length > 0 && (
            <Button
              label="Empty the bin"
              className="at-end"
              onClick={() => setDoomed(shown.map(({ world }) => world))}
            />
          )}
        </div>
        <div className="library-list">
          <ul className="rows" ref={list} aria-label={isInBin ? 'Worlds in the bin' : 'Your worlds'}>
            {shown.slice(0, rowLimit).map((hit) => (
              <WorldRow key={hit.world.id} {...hit} act={act} onDelete={() => setDoomed([hit.world])} />
            ))}
          </ul>
          {shown.length > rowLimit && (
            <Button label="Show more" onClick={() => setRowLimit(rowLimit + ROWS_AT_A_TIME)} />
          )}
          {shown.length === 0 && (found || error) && <p className="emptiness">{error ?? emptiness}</p>}
        </div>
      </div>
      {outcomeLine}
      <BackupSection act={act} round={round + changes} />
      {doomed && (
        <ConfirmDeletion
          title={`Delete ${doomed.length === 1 ? `“${formatTitle(doomed[0].title)}”` : pluralize(doomed.length, 'world')} for good?`}
          text={`${doomed.length === 1 ? 'Its' : 'Their'} versions go too. This cannot be undone.`}
          onDelete={() => act(() => deletePermanently(app, doomed))}
          onClose={() => setDoomed(undefined)}
        />
      )}
    </Dialog>
  );
}
