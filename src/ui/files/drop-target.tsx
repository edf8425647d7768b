import './files.css';
import { Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { App } from '../app/app.ts';
import { useApp } from '../app/context.ts';
import { importFiles } from './commands.ts';

/** Imports files dropped anywhere on the app, unless an element under the pointer handles the drop. */
function listenForDrops(app: App, showHint: (isShown: boolean) => void): () => void {
  const listeners = new AbortController();
  const { signal } = listeners;
  const hasUnclaimedFiles = (event: DragEvent): boolean =>
    !event.defaultPrevented && event.dataTransfer?.types.includes('Files') === true;
  const handleDragOver = (event: DragEvent): void => {
    const items = Array.from(event.dataTransfer?.items ?? []);
    // Images are meant for a node, so dragging them shows no hint about importing.
    const areImages = items.length > 0 && items.every(({ type }) => type.startsWith('image/'));
    showHint(hasUnclaimedFiles(event) && !areImages);
    if (hasUnclaimedFiles(event)) event.preventDefault();
  };
  const handleDrop = (event: DragEvent): void => {
    if (!hasUnclaimedFiles(event)) return;
    event.preventDefault();
    importFiles(app, Array.from(event.dataTransfer?.files ?? []));
  };
  app.listen('dragover', handleDragOver, { signal });
  app.listen('drop', handleDrop, { signal });
  app.listen('drop', () => showHint(false), { signal, capture: true });
  app.listen('dragleave', ({ relatedTarget }) => relatedTarget ?? showHint(false), { signal });
  return () => listeners.abort();
}

export function DropTarget(): ReactNode {
  const app = useApp();
  const [isHintShown, setHintShown] = useState(false);
  useEffect(() => listenForDrops(app, setHintShown), [app]);

  if (!isHintShown) return null;
  return (
    <div className="drop-hint">
      <div className="card">
        <Upload size={22} aria-hidden />
        <strong>Drop to import</strong>
        <span className="muted">Each map, outline, table or graph becomes a world of its own</span>
      </div>
    </div>
  );
}
