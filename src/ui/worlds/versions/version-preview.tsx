import { useCallback, useState, type ReactNode } from 'react';
import type { Saver } from '../../../storage/saver.ts';
import { readVersion } from '../../../storage/versions.ts';
import { useApp } from '../../app/context.ts';
import { Button } from '../../kit/button.tsx';
import { useAnswer } from '../use-answer.ts';
import { pluralize } from '../display-text.ts';
import type { Preview, PreviewLine } from '../../../storage/version-preview.ts';

const TAGS = { same: 'div', gap: 'div', added: 'ins', removed: 'del' } as const;

/** In a worker, since comparing large worlds takes seconds. */
function compare(version: string, now: string, signal: AbortSignal): Promise<Preview> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./preview.worker.ts', import.meta.url), { type: 'module' });
  signal.addEventListener('abort', () => worker.terminate());
  return new Promise<Preview>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Preview>) => resolve(data);
    worker.onerror = () =>
      reject(new Error('This version could not be compared. It can still be downloaded.'));
    worker.postMessage({ version, now });
  }).finally(() => worker.terminate());
}

function summary({ added, removed }: Preview): string {
  const effects = [
    added > 0 && `brings back ${pluralize(added, 'line')}`,
    removed > 0 && `removes ${pluralize(removed, 'line')}`,
  ];
  return added + removed === 0 ? 'The same as now' : `Restoring ${effects.filter(Boolean).join(' and ')}`;
}

export function VersionPreview({ saver, id }: { readonly saver: Saver; readonly id: string }): ReactNode {
  const app = useApp();
  const [isWhole, setWhole] = useState(false);
  const ask = useCallback(
    async (signal: AbortSignal) =>
      compare(await readVersion(app.repository, saver.id, id), saver.getText(), signal),
    [app, saver, id],
  );
  const { value: preview, error } = useAnswer(ask);
  const lines: readonly PreviewLine[] = (isWhole ? preview?.whole : preview?.differences) ?? [];
  return (
    <div className="version-preview">
      <div className="dialog-tabs">
        <Button label="Differences" aria-pressed={!isWhole} onClick={() => setWhole(false)} />
        <Button label="Whole text" aria-pressed={isWhole} onClick={() => setWhole(true)} />
        <span className="quiet at-end" aria-live="polite">
          {preview && summary(preview)}
        </span>
      </div>
      <section className="version-lines" aria-label="Preview" tabIndex={0}>
        {lines.map(({ kind, text }, index) => {
          const Tag = TAGS[kind];
          return (
            <Tag key={index} className={kind}>
              {text}
            </Tag>
          );
        })}
        {lines.length === 0 && (
          <p className="emptiness">{error ?? (preview ? 'Nothing has changed since.' : 'Comparing…')}</p>
        )}
      </section>
    </div>
  );
}
