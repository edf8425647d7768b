/** Saving the open world to a file: the one that it is tied to, or else a download. */
import { safeStem } from '../../storage/file-names.ts';
import { TiedFile, type FileHandle, type FileTrouble } from '../../storage/tied-file.ts';
import { downloadOpenWorld } from './downloads.ts';
import { repository } from './library.ts';
import { announce, withdrawNews } from './news.ts';
import { saverOf, useSession } from './session.ts';

interface FilePicking {
  showSaveFilePicker(options: object): Promise<FileHandle>;
}

const TOPIC = 'file';

function tell(message: string): void {
  withdrawNews(({ topic }) => topic === TOPIC);
  useSession.getState().session?.editor.notifications.toast(message);
}

/** The page's own, or the stored one: another tab may have tied it, and the key may come before it is loaded. */
async function findTiedFile(): Promise<TiedFile | undefined> {
  const id = saverOf()?.id;
  const known = useSession.getState().tiedFile;
  if (known || id === undefined) return known;
  const tiedFile = await TiedFile.find(repository, id).catch(() => undefined);
  if (!tiedFile || saverOf()?.id !== id) return undefined;
  useSession.setState({ tiedFile });
  return tiedFile;
}

export async function saveToFile(): Promise<void> {
  const file = await findTiedFile();
  const saver = saverOf();
  if (!file || !saver) return downloadOpenWorld();
  const editor = useSession.getState().session?.editor;
  editor?.doc.flush();
  const outcome = await file.write(saver.text());
  if (outcome.status !== 'written') return announceTrouble(file, outcome);
  tell(`Saved to ${file.name}${editor?.state.draft ? ', without the draft, which has an error' : ''}.`);
}

export async function tieToFile(): Promise<void> {
  const saver = saverOf();
  if (!saver) return;
  let handle: FileHandle;
  try {
    handle = await (window as unknown as FilePicking).showSaveFilePicker({
      suggestedName: `${safeStem(saver.title)}.qtd`,
      types: [{ description: 'Thinker text', accept: { 'text/plain': ['.qtd'] } }],
    });
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return;
    throw error;
  }
  const tiedFile = await TiedFile.tie(repository, saver.id, handle);
  if (saver !== saverOf()) return;
  useSession.setState({ tiedFile });
  await saveToFile();
}

export async function untieFile(): Promise<void> {
  const file = useSession.getState().tiedFile;
  if (!file) return;
  await file.untie();
  useSession.setState({ tiedFile: undefined });
  tell(`No longer tied to ${file.name}.`);
}

/** For when a world opens, and when the user comes back from another window. Never prompts. */
export async function lookAtTiedFile(): Promise<void> {
  const file = await findTiedFile();
  const outcome = await file?.check();
  if (file && outcome?.status === 'changed-outside') announceTrouble(file, outcome);
}

function announceTrouble(file: TiedFile, trouble: FileTrouble): void {
  const { tiedFile, session } = useSession.getState();
  const isOpen = tiedFile === file;
  const common = { topic: TOPIC, isTrouble: true, isAboutOpenWorld: true };
  const elsewhere = isOpen ? [{ label: 'Save to another file…', run: tieToFile }] : [];
  if (trouble.status !== 'changed-outside')
    return announce({
      ...common,
      title: `${file.name} was not saved`,
      text: trouble.message,
      actions: elsewhere,
    });
  const load = isOpen && session ? [{ label: 'Load the file', run: () => loadFile(file) }] : [];
  announce({
    ...common,
    title: `${file.name} was changed outside Thinker`,
    text: 'Thinker will not write over it. If you load it, what you have here is kept under Versions.',
    actions: [...load, ...elsewhere],
  });
}

/** Rejects with a ReadError if the file does not parse. It then still counts as changed. */
async function loadFile(file: TiedFile): Promise<void> {
  const found = await file.check();
  const { session, tiedFile } = useSession.getState();
  if (!session || tiedFile !== file || found.status === 'unchanged') return;
  if (found.status !== 'changed-outside') throw new Error(found.message);
  const label = `Load ${file.name}`;
  session.editor.doc.flush();
  void session.saver.markVersion(label);
  session.editor.doc.replaceText(label, found.text.replace(/\r\n?/g, '\n'));
  await file.acknowledge(found.text);
  tell(`Loaded ${file.name}.`);
}
