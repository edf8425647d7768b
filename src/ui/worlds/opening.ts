/** Putting a world on the page: a new one, a stored one, or the one that the URL names. */
import welcome from '../../../assets/welcome.qtd?raw';
import { uncover } from '../../editor/actions/selection.ts';
import { flyToEntity } from '../../editor/actions/view.ts';
import { openEditor, type Editor, type EditorOptions } from '../../editor/editor.ts';
import { Metrics } from '../../layout-model/style/metrics.ts';
import { canvasMeasure } from '../../scene/drawings.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import type { OpenedWorld } from '../../storage/repository.ts';
import { crashedLastTime, markOpening, type Opening as Mark } from '../../storage/safe-mode.ts';
import { ReadError } from '../../syntax/problem.ts';
import { useApp } from '../app/panels.ts';
import { textInFragment } from '../sharing/link.ts';
import { showEditor } from '../shell/map-insets.ts';
import { firstDrawing } from '../stage/drawing.ts';
import { readAddress, showAddress, type HistoryStep } from '../app/address.ts';
import { leaveWorld } from './leaving.ts';
import { repository } from './library.ts';
import { announce, attempt, messageOf } from './news.ts';
import { announceBinned, announceUnopened } from './storage-banners.ts';
import { startTextSession } from './safe-mode/text-session.ts';
import { announceRecovery } from './saver-news.ts';
import { saverOf, startSession, useSession } from './session.ts';
import { readView } from './view-memory.ts';

const metrics = new Metrics(canvasMeasure());
let latest = new AbortController();
/** Of the world on the page, until it has been drawn. */
let shownMark: Mark | undefined;

/** Only the world that was asked for last is opened. */
function beginOpening(): AbortController {
  latest.abort();
  useApp.setState({ progress: undefined });
  return (latest = new AbortController());
}

/** Undefined if it was called off. Rejects with a ReadError. */
async function editorFor(
  text: string,
  { name, dimensions }: EditorOptions & { name: string },
  turn: AbortController,
): Promise<Editor | undefined> {
  const cancel = (): void => turn.abort();
  const report = (fraction: number): void =>
    useApp.setState({ progress: { label: 'Opening', fraction, cancel } });
  try {
    return await runInSlices(openEditor(text, name, { dimensions, metrics }), report, turn.signal);
  } finally {
    if (turn === latest) useApp.setState({ progress: undefined });
  }
}

function showMap(editor: Editor, source: OpenedWorld | string, step: HistoryStep, begun?: Mark): void {
  const session = startSession(editor, source);
  const mark = begun ?? markOpening(session.saver.id);
  shownMark?.finished();
  shownMark = mark;
  void firstDrawing(editor).then((outcome) => (outcome === 'drawn' ? mark.finished() : mark.crashed()));
  useSession.setState({ session, isStarting: false });
  showAddress(session.saver.id, step);
  showEditor(editor);
}

function showNoMap(): void {
  shownMark?.finished();
  useApp.setState({ editor: undefined, menuAt: undefined });
}

/** Makes a new world of a QTD text and shows it. False if the user cancelled. Rejects with a ReadError. */
export async function createWorld(
  text: string,
  name: string,
  { step, dimensions }: Pick<EditorOptions, 'dimensions'> & Pick<OpenOptions, 'step'> = {},
): Promise<boolean> {
  const turn = beginOpening();
  const editor = await editorFor(text, { name, dimensions }, turn);
  const usualStep = readAddress().world === undefined ? 'replace' : 'push';
  return editor !== undefined && leaveWorld(turn.signal, () => showMap(editor, text, step ?? usualStep));
}

/** Stores a world without opening it, and gives its id. Rejects with a StorageFailure. */
export function addWorld(text: string, title: string): Promise<string> {
  return repository.create(text, title);
}

interface OpenOptions {
  readonly step?: HistoryStep;
  /** Left out, it opens as a map unless that crashed last time. */
  readonly as?: 'map' | 'text';
}

/** False if it is not shown, in which case the user either chose that or has been told why. */
export async function openWorld(id: string, { step = 'push', as }: OpenOptions = {}): Promise<boolean> {
  const turn = beginOpening();
  // What is read must have this tab's last edits in it.
  if (saverOf()?.id === id && !(await leaveWorld(turn.signal, showNoMap))) return false;
  const hasCrashed = as === undefined && (await crashedLastTime(id));
  const mark = hasCrashed || as === 'text' ? undefined : markOpening(id);
  const world = await repository.open(id);
  let isShown = false;
  if (!world.ok) {
    if (!turn.signal.aborted) announceUnopened(id, world.failure, () => openWorld(id));
  } else if (mark) {
    isShown = await openAsMap(world, step, mark, turn);
  } else {
    const reason = hasCrashed
      ? 'This world crashed or hung when it was last opened.'
      : 'You opened this world as text.';
    isShown = await openAsText(world, step, reason, turn);
  }
  if (!isShown) mark?.finished();
  if (!isShown || !world.ok) return false;
  world.copies.forEach(announceRecovery);
  if (world.binned) announceBinned(id);
  return true;
}

async function openAsMap(
  world: OpenedWorld,
  step: HistoryStep,
  mark: Mark,
  turn: AbortController,
): Promise<boolean> {
  const view = readView(world.view);
  try {
    const editor = await editorFor(world.text, { name: world.title, dimensions: view?.dimensions }, turn);
    if (!editor) return false;
    return await leaveWorld(turn.signal, () => {
      showMap(editor, world, step, mark);
      if (view) editor.viewport.jumpTo(view.camera);
      goToAddressedNode(editor);
    });
  } catch (error) {
    if (error instanceof ReadError) {
      mark.finished();
      return openAsText(world, step, `This world’s text has an error. ${error.message}.`, turn);
    }
    mark.crashed();
    return openAsText(world, step, `This world could not be shown as a map: ${messageOf(error)}`, turn);
  }
}

function openAsText(
  world: OpenedWorld,
  step: HistoryStep,
  reason: string,
  turn: AbortController,
): Promise<boolean> {
  return leaveWorld(turn.signal, () => {
    showNoMap();
    useSession.setState({ textSession: startTextSession(world, reason), isStarting: false });
    showAddress(world.id, step);
  });
}

/** Leaves the page with no world on it. False if the user chose to stay. */
export function closeWorld(): Promise<boolean> {
  return leaveWorld(beginOpening().signal, () => {
    showNoMap();
    history.pushState(null, '', location.pathname + location.search);
  });
}

function goToAddressedNode(editor: Editor): void {
  const { node } = readAddress();
  if (node === undefined) return;
  const id = editor.world.named(node);
  if (id === undefined) return void editor.refuse(`Nothing in this world has the _id “${node}”.`);
  uncover(editor, id);
  editor.select([id]);
  flyToEntity(editor, id);
}

async function openCopy(): Promise<void> {
  try {
    const { hash } = location;
    const text = await textInFragment(hash);
    if (text !== undefined) await createWorld(text, 'Shared world', { step: 'replace' });
  } catch (error) {
    announce({ topic: 'link', isTrouble: true, title: 'The link was not opened', text: messageOf(error) });
  }
}

/** The world that was open last, or else the newest. A first visit gets the welcome. */
async function openUsualWorld(): Promise<void> {
  const turn = latest;
  const newest = async (): Promise<string | undefined> =>
    (await repository.list()).find(({ binned }) => !binned)?.id;
  // Without storage the welcome still opens, and its save state says what is wrong.
  const id = await repository
    .lastOpened()
    .then((last) => last ?? newest())
    .catch(() => undefined);
  if (turn !== latest) return;
  if (id === undefined) await createWorld(welcome, 'Welcome', { step: 'replace' });
  else await openWorld(id, { step: 'replace' });
}

async function followAddress(): Promise<void> {
  const { hash } = location;
  const { world, isCopy } = readAddress();
  const { session } = useSession.getState();
  if (isCopy) await openCopy();
  else if (world !== undefined && world !== saverOf()?.id) await openWorld(world, { step: 'replace' });
  else if (saverOf()) {
    beginOpening();
    if (session) goToAddressedNode(session.editor);
  } else await openUsualWorld();
  // Where the address led nowhere, it goes back to naming the world that is shown.
  const shown = saverOf();
  if (shown && location.hash === hash) showAddress(shown.id, 'replace');
}

export function startWorlds(): void {
  const follow = (): void =>
    attempt('The world was not opened', () =>
      followAddress().finally(() => useSession.setState({ isStarting: false })),
    );
  addEventListener('hashchange', follow);
  follow();
}
