/** What can be done to a world in the library. The open one goes through its editor, so that it can be undone. */
import { runToEnd } from '../../../scheduler/coroutine.ts';
import { runInSlices } from '../../../scheduler/slices.ts';
import type { OpenedWorld, WorldSummary } from '../../../storage/repository.ts';
import { scalarFromInput } from '../../../syntax/data.ts';
import { setCaption } from '../../../world/edits.ts';
import type { App } from '../../app/app.ts';
import { downloadOpenWorld, downloadText } from '../downloads.ts';
import { saveNow } from '../leaving.ts';
import { closeWorld, openWorld } from '../opening.ts';
import { retitling } from '../titles.ts';
import { shownTitle } from '../wording.ts';

async function read(app: App, id: string): Promise<OpenedWorld> {
  const world = await app.repository.open(id);
  if (!world.ok) throw world.failure;
  return world;
}

async function retitled(text: string, title: string): Promise<string> {
  return (await runInSlices(retitling(text, title), () => undefined)) ?? text;
}

export async function rename(app: App, { id }: WorldSummary, title: string): Promise<void> {
  if (app.editor && app.saver?.id === id) {
    app.editor.doc.edit('Rename', (world) => setCaption(world, world.title.id, scalarFromInput(title)));
    await saveNow(app);
    return;
  }
  const { text } = await read(app, id);
  const renamed = await retitled(text, title);
  // A transaction cannot wait for slices, so they are done ahead, and again only if the text has moved on.
  await app.repository.rename(id, title, (latest) =>
    latest === text ? renamed : runToEnd(retitling(latest, title)),
  );
}

export async function duplicate(app: App, world: WorldSummary): Promise<string> {
  const saver = app.saver;
  const title = `${shownTitle(world.title)} copy`;
  await saveNow(app);
  const text = saver?.id === world.id ? saver.getText() : (await read(app, world.id)).text;
  await app.repository.create(await retitled(text, title), title);
  return `Made “${title}”.`;
}

export async function downloadWorld(app: App, { id, title }: WorldSummary): Promise<void> {
  if (app.saver?.id === id) downloadOpenWorld(app);
  else downloadText((await read(app, id)).text, title);
}

/** Puts the newest of the others on the page in its place. False if the user chose to stay. */
async function stepAwayFrom(app: App, id: string): Promise<boolean> {
  if (app.saver?.id !== id) return true;
  const next = (await app.repository.list()).find(
    (world) => world.id !== id && !world.isInBin && !world.unreadableCause,
  );
  return next ? openWorld(app, next.id) : closeWorld(app);
}

export async function bin(app: App, { id, title }: WorldSummary): Promise<string | void> {
  if (!(await stepAwayFrom(app, id))) return;
  await app.repository.moveToBin(id);
  return `“${shownTitle(title)}” is in the bin.`;
}

export async function restore(app: App, { id, title }: WorldSummary): Promise<string> {
  await app.repository.restoreFromBin(id);
  return `“${shownTitle(title)}” is back among your worlds.`;
}

export async function deleteForGood(app: App, worlds: readonly WorldSummary[]): Promise<void> {
  for (const { id, isInBin } of worlds) {
    if (!(await stepAwayFrom(app, id))) continue;
    // An edit in another tab may have taken it out of the bin while the question was open.
    const isStillUnwanted =
      !isInBin || (await app.repository.list()).some((world) => world.id === id && world.isInBin);
    if (isStillUnwanted) await app.repository.deletePermanently(id);
  }
}
