/** The doors to the parts that the first paint does not need. */
import { useApp } from '../app/panels.ts';
import { onFirstSign } from '../kit/first-sign.ts';
import { messageOf } from '../worlds/news.ts';

export function showFailure(title: string, error: unknown): void {
  useApp.setState({ message: { kind: 'error', title, lines: [messageOf(error)] } });
}

export function importFiles(files: readonly File[]): void {
  if (files.length === 0) return;
  import('./importing.ts')
    .then((module) => module.importFiles(files))
    .catch((error: unknown) => showFailure('The import failed', error));
}

export function withExporting(run: (module: typeof import('./exporting.ts')) => Promise<void>): void {
  import('./exporting.ts').then(run).catch((error: unknown) => showFailure('Nothing was exported', error));
}

/** The browser's own Print cannot wait for code to arrive, and a first import should not have to. */
export function loadOnFirstSign(): () => void {
  return onFirstSign(() => void Promise.allSettled([import('./importing.ts'), import('./printing.ts')]));
}
