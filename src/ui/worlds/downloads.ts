import { toFileStem } from '../../storage/file-names.ts';
import type { App } from '../app/app.ts';
import { download } from '../kit/download.ts';

export function downloadQtd(text: string, title: string): void {
  download(text, `${toFileStem(title)}.qtd`, 'application/octet-stream');
}

/** Needs neither storage nor the map, so it works when either has failed. A draft comes as a second file. */
export function downloadOpenWorld({ editor, saver }: App): void {
  if (!saver) return;
  try {
    editor?.doc.flush();
  } finally {
    downloadQtd(saver.getText(), saver.title);
    const draft = editor?.state.draft;
    if (draft) download(draft.lines.toString(), `${toFileStem(saver.title)}.draft.txt`, 'text/plain');
  }
}

export async function downloadSalvage(app: App, id: string, part: 'text' | 'records'): Promise<void> {
  const { text, records } = await app.repository.readUnchecked(id);
  if (part === 'text') download(text, 'World.salvaged.txt', 'text/plain');
  else download(records, 'World.records.json', 'application/json');
}
