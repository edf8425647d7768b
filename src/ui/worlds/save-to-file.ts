/** Saving the open world to a file: the one that it is tied to, or else a download. */
import { toFileStem } from '../../storage/file-names.ts';
import { DiskFile, type FileHandle, type FileProblem } from '../../storage/disk-file.ts';
import type { App } from '../app/app.ts';
import { downloadOpenWorld } from './downloads.ts';

interface FilePicking {
  showSaveFilePicker(options: object): Promise<FileHandle>;
}

const TOPIC = 'file';

function showSuccess(app: App, message: string): void {
  app.notifications.dismiss(({ topic }) => topic === TOPIC);
  app.editor?.notifications.toast(message);
}

/** The page's own, or the stored one: another tab may have tied it, and the key may come before it is loaded. */
async function findDiskFile(app: App): Promise<DiskFile | undefined> {
  const id = app.saver?.id;
  const known = app.state.tiedFile;
  if (known || id === undefined) return known;
  const tiedFile = await DiskFile.find(app.repository, id).catch(() => undefined);
  if (!tiedFile || app.saver?.id !== id) return undefined;
  app.store.setState({ tiedFile });
  return tiedFile;
}

export async function saveToFile(app: App): Promise<void> {
  const file = await findDiskFile(app);
  const saver = app.saver;
  if (!file || !saver) return downloadOpenWorld(app);
  const editor = app.editor;
  editor?.doc.flush();
  const outcome = await file.write(saver.getText());
  if (outcome.status !== 'written') return showFileProblem(app, file, outcome);
  showSuccess(
    app,
    `Saved to ${file.name}${editor?.state.draft ? ', without the draft, which has an error' : ''}.`,
  );
}

export async function attachDiskFile(app: App): Promise<void> {
  const saver = app.saver;
  if (!saver) return;
  let handle: FileHandle;
  try {
    handle = await (window as unknown as FilePicking).showSaveFilePicker({
      suggestedName: `${toFileStem(saver.title)}.qtd`,
      types: [{ description: 'Thinker text', accept: { 'text/plain': ['.qtd'] } }],
    });
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return;
    throw error;
  }
  const tiedFile = await DiskFile.attach(app.repository, saver.id, handle);
  if (saver !== app.saver) return;
  app.store.setState({ tiedFile });
  await saveToFile(app);
}

export async function detachDiskFile(app: App): Promise<void> {
  const file = app.state.tiedFile;
  if (!file) return;
  await file.detach();
  app.store.setState({ tiedFile: undefined });
  showSuccess(app, `No longer tied to ${file.name}.`);
}

/** For when a world opens, and when the user comes back from another window. Never prompts. */
export async function checkDiskFile(app: App): Promise<void> {
  const file = await findDiskFile(app);
  const outcome = await file?.check();
  if (file && outcome?.status === 'changed-outside') showFileProblem(app, file, outcome);
}

function showFileProblem(app: App, file: DiskFile, trouble: FileProblem): void {
  const { tiedFile } = app.state;
  const isOpen = tiedFile === file;
  const common = { topic: TOPIC, isError: true, isAboutOpenWorld: true };
  const elsewhere = isOpen ? [{ label: 'Save to another file…', run: () => attachDiskFile(app) }] : [];
  if (trouble.status !== 'changed-outside')
    return app.notifications.banner({
      ...common,
      title: `${file.name} was not saved`,
      text: trouble.message,
      actions: elsewhere,
    });
  const load = isOpen && app.editor ? [{ label: 'Load the file', run: () => loadFile(app, file) }] : [];
  app.notifications.banner({
    ...common,
    title: `${file.name} was changed outside Thinker`,
    text: 'Thinker will not write over it. If you load it, what you have here is kept under Versions.',
    actions: [...load, ...elsewhere],
  });
}

/** Rejects with a ReadError if the file does not parse. It then still counts as changed. */
async function loadFile(app: App, file: DiskFile): Promise<void> {
  const found = await file.check();
  const { session, tiedFile } = app.state;
  if (!session?.editor || tiedFile !== file || found.status === 'unchanged') return;
  if (found.status !== 'changed-outside') throw new Error(found.message);
  const label = `Load ${file.name}`;
  session.editor.doc.flush();
  void session.saver.addBulkVersion(label);
  session.editor.doc.replaceText(label, found.text.replace(/\r\n?/g, '\n'));
  await file.acknowledge(found.text);
  showSuccess(app, `Loaded ${file.name}.`);
}
