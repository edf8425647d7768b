/**
 * Opens a world in an app: a new one, a stored one, or the one that the address names. The open world stays usable
 * while the next one loads, and only the latest request takes effect.
 */

import { revealAndFlyTo } from '../../editor/actions/selection.ts';
import { openEditor, type Editor } from '../../editor/editor.ts';
import { showReadably } from '../../editor/view/readable-view.ts';
import type { Dimensions } from '../../layout-model/layout-model.ts';
import { loadLibrariesFor, postponeFormulas } from '../../markup/libraries.ts';
import { nextTask } from '../../scheduler/coroutine.ts';
import { runInSlices } from '../../scheduler/slices.ts';
import { decodeCopyLink } from '../../storage/copy-link.ts';
import { didLastLoadCrash, monitorLoad } from '../../storage/crash-detection.ts';
import { ReadError } from '../../syntax/problem.ts';
import { messageOf } from '../../util/errors.ts';
import type { HistoryMode } from '../app/address.ts';
import type { App } from '../app/app.ts';
import type { MapSession, SafeModeSession } from '../app/state.ts';
import { fitOpeningView } from '../shell/map-insets.ts';
import { leaveWorld } from './leaving.ts';
import { parseSavedView, restoreView } from './saved-view.ts';
import { startMapSession, startSafeModeSession } from './session.ts';
import { showBinBanner, showOpenFailure, showSaveNotice } from './storage-banners.ts';
import { welcomeText } from './welcome.ts';

const LAST_LOAD_CRASHED = 'This world crashed or hung when it was last opened.';
/** A world with a longer text opens too small to read, so it does not wait for its formulas. */
const LARGE_TEXT_LENGTH = 100_000;

/** Aborts any opening in progress, and returns the controller of the next. */
function beginOpening(app: App): AbortController {
  app.openingController.abort();
  app.store.setState({ progress: undefined });
  return (app.openingController = new AbortController());
}

/** Parses and lays out a text, showing progress. Resolves to undefined if aborted. Rejects with a ReadError. */
async function loadEditor(
  app: App,
  opening: AbortController,
  text: string,
  name: string,
  dimensions: Dimensions | undefined,
): Promise<Editor | undefined> {
  const { metrics, notifications, store } = app;
  const cancel = (): void => opening.abort();
  const showProgress = (fraction: number): void =>
    store.setState({ progress: { label: 'Opening', fraction, cancel } });
  const resumeFormulas = text.length < LARGE_TEXT_LENGTH ? undefined : postponeFormulas();
  try {
    await loadLibrariesFor(text, { withMaths: !resumeFormulas });
    const loading = openEditor(text, name, { dimensions, metrics, notifications });
    return await runInSlices(loading, showProgress, opening.signal);
  } finally {
    // The new world's first frame is not requested yet, and must come before its formulas.
    app.surface?.requestFrame();
    void resumeFormulas?.(() => app.surface?.whenStill() ?? nextTask());
    if (opening === app.openingController) store.setState({ progress: undefined });
  }
}

/**
 * Replaces the open session with the one that `start` returns. The map is fitted, and then `adjustView` is called.
 * Resolves to false if the open world stays.
 */
function switchSession(
  app: App,
  { signal }: AbortController,
  history: HistoryMode,
  start: () => MapSession | SafeModeSession,
  adjustView?: (editor: Editor) => void,
): Promise<boolean> {
  const padding = app.editor?.viewport.padding;
  return leaveWorld(app, signal, () => {
    const session = start();
    // The session is stored before anything else can throw, because only a stored session is ever stopped.
    app.store.setState({ session, isStarting: false });
    app.address.setWorld(session.saver.id, history);
    if (!session.editor) return;
    app.store.setState({ panels: fitOpeningView(app, session.editor, padding) });
    adjustView?.(session.editor);
  });
}

interface CreateOptions {
  readonly history?: HistoryMode;
  readonly dimensions?: Dimensions;
  /** Whether the text was made from another tool's file. */
  readonly isConverted?: boolean;
}

/** Makes a new world of a `.qtd` text and shows it. Resolves to false if cancelled. Rejects with a ReadError. */
export async function createWorld(
  app: App,
  text: string,
  name: string,
  options: CreateOptions = {},
): Promise<boolean> {
  const opening = beginOpening(app);
  const editor = await loadEditor(app, opening, text, name, options.dimensions);
  if (!editor) return false;
  const { history = app.address.get('world') === undefined ? 'replace' : 'push' } = options;
  const start = (): MapSession => startMapSession(app, editor, text);
  return switchSession(app, opening, history, start, options.isConverted ? showReadably : undefined);
}

interface OpenOptions {
  readonly history?: HistoryMode;
  /** By default a world opens as a map, unless that crashed last time. As text, it opens in safe mode. */
  readonly as?: 'map' | 'text';
}

/** Opens a stored world. Resolves to false if that was cancelled, or failed and the user has been told why. */
export async function openWorld(app: App, id: string, options: OpenOptions = {}): Promise<boolean> {
  const { history = 'push', as } = options;
  const opening = beginOpening(app);
  // When the open world is opened again, its last edits must be stored before it is read.
  if (app.saver?.id === id && !(await leaveWorld(app, opening.signal, () => undefined))) return false;
  const hasCrashed = as === undefined && (await didLastLoadCrash(id));
  // Only opening as a map can crash. The session takes the monitor over; every other path must stop it.
  const monitor = hasCrashed || as === 'text' ? undefined : monitorLoad(id);
  const world = await app.repository.open(id);
  if (!world.ok) {
    monitor?.finish();
    if (!opening.signal.aborted) showOpenFailure(app, id, world.failure, () => openWorld(app, id));
    return false;
  }

  const openAsText = (reason: string): Promise<boolean> =>
    switchSession(app, opening, history, () => startSafeModeSession(app, world, reason));
  const openAsMap = async (): Promise<boolean> => {
    const view = parseSavedView(world.view);
    const editor = await loadEditor(app, opening, world.text, world.title, view?.dimensions);
    const start = editor && (() => startMapSession(app, editor, world, monitor));
    const restore = view && ((shown: Editor): void => restoreView(shown, view));
    const isOpen = start !== undefined && (await switchSession(app, opening, history, start, restore));
    if (isOpen) goToAddressedNode(app);
    else monitor?.finish();
    return isOpen;
  };
  const fallBackToText = (error: unknown): Promise<boolean> => {
    if (error instanceof ReadError) {
      monitor?.finish();
      return openAsText(`This world’s text has an error. ${error.message}.`);
    }
    monitor?.reportCrash();
    return openAsText(`This world could not be shown as a map: ${messageOf(error)}`);
  };

  const reason = hasCrashed ? LAST_LOAD_CRASHED : 'You opened this world as text.';
  if (!(await (monitor ? openAsMap().catch(fallBackToText) : openAsText(reason)))) return false;
  for (const copyId of world.recoveredCopyIds) showSaveNotice(app, { kind: 'recovered', id: copyId });
  if (world.isInBin) showBinBanner(app, id);
  return true;
}

/** Leaves the app with no world open. Resolves to false if the user chose to stay. */
export function closeWorld(app: App): Promise<boolean> {
  return leaveWorld(app, beginOpening(app).signal, () => app.address.setWorld(undefined, 'push'));
}

function goToAddressedNode({ editor, address }: App): void {
  const name = address.get('node');
  if (!editor || name === undefined) return;
  const id = editor.world.resolveName(name);
  if (id === undefined) return void editor.refuse(`Nothing in this world has the _id “${name}”.`);
  revealAndFlyTo(editor, id);
}

async function openCopyLink(app: App): Promise<void> {
  try {
    const text = await decodeCopyLink(app.address.fragment);
    if (text !== undefined) await createWorld(app, text, 'Shared world', { history: 'replace' });
  } catch (error) {
    const title = 'The link was not opened';
    app.notifications.banner({ topic: 'link', isError: true, title, text: messageOf(error) });
  }
}

/** Opens the world that was open last, or else the newest. A first visit gets the welcome world. */
async function openDefaultWorld(app: App): Promise<void> {
  const { openingController, repository } = app;
  const findNewestId = async (): Promise<string | undefined> =>
    (await repository.list()).find(({ isInBin }) => !isInBin)?.id;
  // Without storage the welcome world still opens, and its save state says what is wrong.
  const id = await repository
    .getLastOpenedId()
    .then((lastId) => lastId ?? findNewestId())
    .catch(() => undefined);
  // Another world may have been asked for meanwhile.
  if (openingController !== app.openingController) return;
  if (id === undefined) await createWorld(app, welcomeText(), 'Welcome', { history: 'replace' });
  else await openWorld(app, id, { history: 'replace' });
}

async function openAddress(app: App): Promise<void> {
  const { address } = app;
  const { fragment } = address;
  const id = address.get('world');
  if (address.get('copy') !== undefined) await openCopyLink(app);
  else if (id !== undefined && id !== app.saver?.id) await openWorld(app, id, { history: 'replace' });
  else if (app.saver) {
    // The user has come back to the open world, so no other may replace it.
    beginOpening(app);
    goToAddressedNode(app);
  } else await openDefaultWorld(app);
  // If the addressed world did not open, the address goes back to naming the open world.
  if (app.saver && address.fragment === fragment) address.setWorld(app.saver.id, 'replace');
}

/** Opens what the address names, now and whenever the user navigates. */
export function followAddress(app: App): void {
  app.address.onNavigate = () =>
    app.attempt('The world was not opened', () =>
      openAddress(app).finally(() => app.store.setState({ isStarting: false })),
    );
  app.address.onNavigate();
}
