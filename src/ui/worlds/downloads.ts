import { toFileStem } from '../../storage/file-names.ts';
import type { App } from '../app/app.ts';
import { download } from '../kit/download.ts';

/** The type is not `text/plain`, because some browsers would add `.txt` to the name. */
export function downloadQtd(text: string, title: string): void {
  download(text, `${toFileStem(title)}.qtd`, 'application/octet-stream');
}

/** Needs neither storage nor the map, so it works when either has failed. A draft comes as a second file. */
export function downloadOpenWorld({ editor, saver }: App): void {
  if (!saver) return;
  try {
    editor?.doc.applyPendingEdit();
  } finally {
    downloadQtd(saver.getText(), saver.title);
    const draft = editor?.state.draft;
    if (draft) download(draft.lines.toString(), `${toFileStem(saver.title)}.draft.txt`, 'text/plain');
  }
}

/** The two ways to rescue a stored world that cannot be opened. Neither changes what is stored. */
export function unreadableWorldActions(
  { repository }: App,
  id: string,
): { label: string; run: () => Promise<void> }[] {
  const downloadText = async (): Promise<void> =>
    download((await repository.readUnchecked(id)).text, 'World.salvaged.txt', 'text/plain');
  const downloadRecords = async (): Promise<void> =>
    download((await repository.readUnchecked(id)).records, 'World.records.json', 'application/json');
  return [
    { label: 'Download what can be read', run: downloadText },
    { label: 'Download the raw data', run: downloadRecords },
  ];
}
