import './files.css';
import { Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { App } from '../app/app.ts';
import { useApp } from '../app/context.ts';
import { importFiles } from './commands.ts';

/** Takes files that are dropped anywhere on the app, unless something under the pointer has taken them. */
function listenForDrops(app: App, showHint: (isShown: boolean) => void): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const isFree = (event: DragEvent): boolean =>
    !event.defaultPrevented && event.dataTransfer?.types.includes('Files') === true;
  const hover = (event: DragEvent): void => {
    const items = Array.from(event.dataTransfer?.items ?? []);
    showHint(isFree(event) && !(items.length > 0 && items.every(({ type }) => type.startsWith('image/'))));
    if (isFree(event)) event.preventDefault();
  };
  const drop = (event: DragEvent): void => {
    if (!isFree(event)) return;
    event.preventDefault();
    importFiles(app, Array.from(event.dataTransfer?.files ?? []));
  };
  app.listen('dragover', hover, { signal });
  app.listen('drop', drop, { signal });
  app.listen('drop', () => showHint(false), { signal, capture: true });
  app.listen('dragleave', ({ relatedTarget }) => relatedTarget ?? showHint(false), { signal });
  return () => listening.abort();
}

export function DropTarget(): ReactNode {
  const app = useApp();
  const [isHinting, setHinting] = useState(false);
  useEffect(() => listenForDrops(app, setHinting), [app]);

  if (!isHinting) return null;
  return (
    <div className="drop-hint">
      <div className="card">
        <Upload size={22} aria-hidden />
        <strong>Drop to import</strong>
        <span className="quiet">Each file becomes a world of its own</span>
      </div>
    </div>
  );
}
