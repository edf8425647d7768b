import './table-dialog.css';
import { useCallback, useEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { TableCharts } from '../../../editor/table-import/charts.ts';
import { wordsOfNode } from '../../../editor/table-import/match.ts';
import { describeUpdate } from '../../../editor/table-import/plan-update.ts';
import { sampleWorld } from '../../../editor/table-import/recognise.ts';
import type { TableChoices } from '../../../formats/tables/options.ts';
import { summarizeWarnings } from '../../../formats/warning-summary.ts';
import { quote } from '../../../meta/messages.ts';
import { messageOf } from '../../../util/errors.ts';
import { useApp } from '../../app/context.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { ConverterWorker } from '../converter.ts';
import { chartsThatFit, closeTableDialog, openAsWorld, planOf, updateOpenWorld } from './finish.ts';
import type { PreviewLine } from './preview.ts';
import { ChartFields, ReadingFields } from './table-fields.tsx';
import type { TableImport } from './table-import.ts';
import type { TableJob, TableResult } from './table-job.ts';

/** Shows how a table will be read, and lets the user change that, chart it, or update the open world with it. */
export default function TableDialog({ request }: { readonly request: TableImport }): ReactNode {
  const [shown, setShown] = useState({ request, key: 0 });
  // Another table may be dropped while the dialog is open.
  if (shown.request !== request) setShown({ request, key: shown.key + 1 });
  return <TableForm key={shown.key} request={shown.request} />;
}

/** Returns a function that reads the table in a worker, which lives as long as the component. */
function useTableReader(request: TableImport): (job: Omit<TableJob, 'source'>) => Promise<TableResult> {
  const [worker] = useState(() => new ConverterWorker());
  useEffect(() => () => worker.stop(), [worker]);
  return useCallback(
    (job) => {
      const source =
        'grid' in request ? { grid: request.grid } : { file: request.file, format: request.format };
      return worker.run({ ...job, source });
    },
    [worker, request],
  );
}

function TableForm({ request }: { readonly request: TableImport }): ReactNode {
  const app = useApp();
  const read = useTableReader(request);
  const isFile = 'file' in request;
  const [editor] = useState(isFile && !app.editor?.doc.lockReason ? app.editor : undefined);
  const [{ choices, isUpdate }, setWanted] = useState({ choices: {} as TableChoices, isUpdate: false });
  const [wantedCharts, setCharts] = useState<TableCharts>({});
  const [result, setResult] = useState<TableResult>();
  const [recognised, setRecognised] = useState<TableChoices>();
  const [error, setError] = useState<string>();
  const [isFinishing, setFinishing] = useState(false);

  useEffect(() => {
    let isCurrent = true;
    const isGuess = !isUpdate && Object.keys(choices).every((key) => key === 'sheet');
    const sample = isGuess && editor ? sampleWorld(editor.world) : undefined;
    read({ choices, sample, charts: isUpdate ? {} : undefined }).then(
      (next) => {
        if (sample) setRecognised(next.recognised && { ...next.recognised, ...choices });
        if (!isCurrent) return;
        setResult(next);
        setError(undefined);
      },
      (failure: unknown) => isCurrent && setError(messageOf(failure)),
    );
    return () => void (isCurrent = false);
  }, [read, editor, choices, isUpdate]);

  const updateLines = useMemo(() => {
    if (!editor || !isUpdate || result?.text === undefined) return undefined;
    return describeUpdate(editor.world, planOf(editor, result), result.preview.isGraph, false);
  }, [editor, isUpdate, result]);

  const charts = result ? chartsThatFit(wantedCharts, result.preview) : {};
  const finish = async (): Promise<void> => {
    if (!isFile) {
      closeTableDialog(app);
      return request.redo(choices);
    }
    if (editor && isUpdate)
      return updateOpenWorld(app, editor, request.file.name, await read({ choices, charts: {} }));
    const isAsGuessed = [choices, charts].every((chosen) =>
      Object.values(chosen).every((value) => value === undefined),
    );
    const { text = '', warnings } = isAsGuessed ? request.guessed : await read({ choices, charts });
    // What the dialog has shown is not reported again.
    openAsWorld(app, request.file.name, text, result ? [] : warnings);
  };
  const confirm = (): void => {
    if (isFinishing || error !== undefined) return;
    setFinishing(true);
    finish().catch((failure: unknown) => {
      setError(messageOf(failure));
      setFinishing(false);
    });
  };
  const confirmOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    confirm();
  };

  const { guess, advice } = result?.preview ?? {};
  const guessLines = guess
    ? [`${guess.replace(/^Read/, 'Reads')}.`, ...(advice ? [advice] : [])]
    : ['Reading…'];
  const [headline, ...notes] = updateLines ?? guessLines;
  return (
    <Dialog
      title={isFile ? `Import ${request.file.name}` : 'Paste a table'}
      className="table-dialog"
      onClose={() => closeTableDialog(app)}
      actions={
        <>
          <Button label="Cancel" variant="outlined" onClick={() => closeTableDialog(app)} />
          <Button
            label={!isFile ? 'Paste' : isUpdate ? 'Update' : 'Import'}
            variant="primary"
            data-autofocus
            aria-disabled={isFinishing || error !== undefined}
            onClick={confirm}
          />
        </>
      }
    >
      <div className="table-form" role="presentation" onKeyDown={confirmOnEnter}>
        {editor && recognised && (
          <div className="table-destination" role="radiogroup" aria-label="Import into">
            {[false, true].map((updates) => (
              <label key={String(updates)}>
                <input
                  type="radio"
                  name="table-destination"
                  checked={isUpdate === updates}
                  onChange={() => setWanted({ isUpdate: updates, choices: updates ? recognised : choices })}
                />
                <span>
                  {updates
                    ? `Update ${quote(wordsOfNode(editor.world, editor.world.title.id))}`
                    : 'Make a new world'}
                </span>
              </label>
            ))}
          </div>
        )}
        <div className="table-outcome">
          <p className={error === undefined ? 'table-guess' : 'table-guess error'} role="status">
            {error ?? headline}
          </p>
          <Outline lines={error === undefined ? (result?.preview.lines ?? []) : []} />
          <ul className="table-notes" aria-label="Notes">
            {error === undefined &&
              [...notes, ...summarizeWarnings(result?.warnings ?? [])].map((note) => (
                <li key={note}>{note}</li>
              ))}
          </ul>
        </div>
        <div className="table-fields">
          {result && (
            <ReadingFields
              preview={result.preview}
              choices={choices}
              onChange={(next) => setWanted({ isUpdate, choices: next })}
            />
          )}
          {result && isFile && !isUpdate && (
            <ChartFields
              preview={result.preview}
              charts={charts}
              onChange={(next) => {
                setCharts(next);
                setError(undefined);
              }}
            />
          )}
        </div>
      </div>
    </Dialog>
  );
}

function Outline({ lines }: { readonly lines: readonly PreviewLine[] }): ReactNode {
  return (
    <ul className="table-preview" aria-label="Preview" tabIndex={0}>
      {lines.map(({ depth, text, details, isRest }, index) => (
        <li
          key={index}
          aria-level={depth + 1}
          className={isRest ? 'rest' : undefined}
          style={{ marginInlineStart: depth * 16 }}
        >
          <bdi>{text}</bdi> {details && <span>{details}</span>}
        </li>
      ))}
    </ul>
  );
}
