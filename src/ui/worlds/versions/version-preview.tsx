import { createElement, useCallback, useState, type ReactNode } from 'react';
import type { Saver } from '../../../storage/saver.ts';
import { readVersion } from '../../../storage/versions.ts';
import { useApp } from '../../app/context.ts';
import { Button } from '../../kit/button.tsx';
import { useAsyncValue } from '../async-hooks.tsx';
import { pluralize } from '../display-text.ts';
import type { Preview } from '../../../storage/version-preview.ts';

const LINE_TAGS = { same: 'div', gap: 'div', added: 'ins', removed: 'del' } as const;

/** Uses a worker, since comparing large worlds takes seconds. */
function compareInWorker(version: string, current: string, signal: AbortSignal): Promise<Preview> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./preview.worker.ts', import.meta.url), { type: 'module' });
  signal.addEventListener('abort', () => worker.terminate());
  return new Promise<Preview>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Preview>) => resolve(data);
    worker.onerror = () =>
      reject(new Error('This version could not be compared. It can still be downloaded.'));
    worker.postMessage({ version, current });
  }).finally(() => worker.terminate());
}

function summarize({ added, removed }: Preview): string {
  const effects = [
    added > 0 && `brings back ${pluralize(added, 'line')}`,
    removed > 0 && `removes ${pluralize(removed, 'line')}`,
  ];
  return added + removed === 0 ? 'The same as now' : `Restoring ${effects.filter(Boolean).join(' and ')}`;
}

export function VersionPreview({ saver, id }: { readonly saver: Saver; readonly id: string }): ReactNode {
  const app = useApp();
  const [showsWhole, setShowsWhole] = useState(false);
  const loadPreview = useCallback(
    async (signal: AbortSignal) =>
      compareInWorker(await readVersion(app.repository, saver.id, id), saver.getText(), signal),
    [app, saver, id],
  );
  const { value: preview, error } = useAsyncValue(loadPreview);
  const lines = (showsWhole ? preview?.whole : preview?.differences) ?? [];
  return (
    <div className="version-preview">
      <div className="dialog-tabs">
        <Button label="Differences" aria-pressed={!showsWhole} onClick={() => setShowsWhole(false)} />
        <Button label="Whole text" aria-pressed={showsWhole} onClick={() => setShowsWhole(true)} />
        <span className="muted at-end" aria-live="polite">
          {preview && summarize(preview)}
        </span>
      </div>
      <section className="version-lines" aria-label="Preview" tabIndex={0}>
        {lines.map(({ kind, text }, key) => createElement(LINE_TAGS[kind], { key, className: kind }, text))}
        {lines.length === 0 && (
          <p className="empty-message">{error ?? (preview ? 'Nothing has changed since.' : 'Comparing…')}</p>
        )}
      </section>
    </div>
  );
}
