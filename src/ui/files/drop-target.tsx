import './files.css';
import { Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { importFiles, loadOnFirstSign } from './on-demand.ts';

/** Takes files that are dropped anywhere on the window, unless something under the pointer has taken them. */
function listenForDrops(showHint: (isShown: boolean) => void): () => void {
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
    importFiles(Array.from(event.dataTransfer?.files ?? []));
  };
  addEventListener('dragover', hover, { signal });
  addEventListener('drop', drop, { signal });
  addEventListener('drop', () => showHint(false), { signal, capture: true });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? showHint(false), { signal });
  return () => listening.abort();
}

export function FilesLayer(): ReactNode {
  const [isHinting, setHinting] = useState(false);
  useEffect(() => listenForDrops(setHinting), []);
  useEffect(() => loadOnFirstSign(), []);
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
