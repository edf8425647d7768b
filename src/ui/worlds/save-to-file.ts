/** Saves the open world to its file on disk (see DiskFile), or downloads it if it has none. */
import type { NotificationAction } from '../../editor/notifications.ts';
import { DiskFile, type FileHandle, type FileProblem } from '../../storage/disk-file.ts';
import { toFileStem } from '../../storage/file-names.ts';
import type { App } from '../app/app.ts';
import { downloadOpenWorld } from './downloads.ts';

/** Only Chromium has this, and the DOM's types lack it. */
interface WindowWithFilePicker {
  showSaveFilePicker(options: object): Promise<FileHandle>;
}

const TOPIC = 'file';

function showSuccess(app: App, message: string): void {
  app.notifications.dismiss(({ topic }) => topic === TOPIC);
  app.editor?.notifications.toast(message);
}

/** Falls back on storage, since the world may have only just opened, or another tab may have attached the file. */
async function findDiskFile(app: App): Promise<DiskFile | undefined> {
  const id = app.saver?.id;
  if (app.state.diskFile || id === undefined) return app.state.diskFile;
  const file = await DiskFile.find(app.repository, id).catch(() => undefined);
  if (!file || app.saver?.id !== id) return undefined;
  app.store.setState({ diskFile: file });
  return file;
}

export async function saveToFile(app: App): Promise<void> {
  const file = await findDiskFile(app);
  const { editor, saver } = app;
  if (!file || !saver) return downloadOpenWorld(app);
  editor?.doc.applyPendingEdit();
  const outcome = await file.write(saver.getText());
  if (outcome.status !== 'written') return showFileProblem(app, file, outcome);
  const draftNote = editor?.state.draft ? ', without the draft, which has an error' : '';
  showSuccess(app, `Saved to ${file.name}${draftNote}.`);
}

export async function attachDiskFile(app: App): Promise<void> {
  const { saver } = app;
  if (!saver) return;
  let handle: FileHandle;
  try {
    handle = await (window as unknown as WindowWithFilePicker).showSaveFilePicker({
      suggestedName: `${toFileStem(saver.title)}.qtd`,
      types: [{ description: 'Thinker text', accept: { 'text/plain': ['.qtd'] } }],
    });
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return;
    throw error;
  }
  const file = await DiskFile.attach(app.repository, saver.id, handle);
  if (saver !== app.saver) return;
  app.store.setState({ diskFile: file });
  await saveToFile(app);
}

export async function detachDiskFile(app: App): Promise<void> {
  const file = app.state.diskFile;
  if (!file) return;
  await file.detach();
  app.store.setState({ diskFile: undefined });
  showSuccess(app, `Disconnected from ${file.name}.`);
}

/** Warns if another program has changed the file. Never asks for permission, so it can run in the background. */
export async function checkDiskFile(app: App): Promise<void> {
  const file = await findDiskFile(app);
  const outcome = await file?.check();
  if (file && outcome?.status === 'changed-outside') showFileProblem(app, file, outcome);
}

function showFileProblem(app: App, file: DiskFile, problem: FileProblem): void {
  const isOpen = app.state.diskFile === file;
  const show = (title: string, text: string, actions: NotificationAction[]): void =>
    app.notifications.banner({ topic: TOPIC, isError: true, isAboutOpenWorld: true, title, text, actions });
  const saveElsewhere = isOpen ? [{ label: 'Save to another file…', run: () => attachDiskFile(app) }] : [];
  if (problem.status !== 'changed-outside')
    return show(`${file.name} was not saved`, problem.message, saveElsewhere);
  const load = isOpen && app.editor ? [{ label: 'Load the file', run: () => loadFile(app, file) }] : [];
  const text = 'Thinker will not write over it. If you load it, what you have here is kept under Versions.';
  show(`${file.name} was changed outside Thinker`, text, [...load, ...saveElsewhere]);
}

/** Replaces the world with the file. If that does not parse, rejects with a ReadError and the file stays protected. */
async function loadFile(app: App, file: DiskFile): Promise<void> {
  const outcome = await file.check();
  const { session } = app.state;
  if (!session?.editor || app.state.diskFile !== file || outcome.status === 'unchanged') return;
  if (outcome.status !== 'changed-outside') throw new Error(outcome.message);
  const label = `Load ${file.name}`;
  session.editor.doc.applyPendingEdit();
  void session.saver.addBulkVersion(label);
  session.editor.doc.replaceText(label, outcome.text.replace(/\r\n?/g, '\n'));
  await file.acknowledge(outcome.text);
  showSuccess(app, `Loaded ${file.name}.`);
}
