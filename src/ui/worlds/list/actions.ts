/** The actions of the Worlds dialog. One that resolves to a string has that shown to the user. */
import { runToEnd } from '../../../scheduler/coroutine.ts';
import { runInSlices } from '../../../scheduler/slices.ts';
import type { OpenedWorld, WorldSummary } from '../../../storage/repository.ts';
import { scalarFromInput } from '../../../syntax/data.ts';
import { setCaption } from '../../../world/edits.ts';
import type { App } from '../../app/app.ts';
import { downloadOpenWorld, downloadQtd } from '../downloads.ts';
import { saveNow } from '../leaving.ts';
import { closeWorld, openWorld } from '../opening.ts';
import { replaceTitleInSteps } from '../../../world/text/title.ts';
import { formatTitle } from '../display-text.ts';

async function readWorld(app: App, id: string): Promise<OpenedWorld> {
  const world = await app.repository.open(id);
  if (!world.ok) throw world.failure;
  return world;
}

async function replaceTitle(text: string, title: string): Promise<string> {
  return (await runInSlices(replaceTitleInSteps(text, title), () => undefined)) ?? text;
}

export async function renameWorld(app: App, { id }: WorldSummary, title: string): Promise<void> {
  // The open world is renamed through its document, so that the user can undo it.
  if (app.editor && app.saver?.id === id) {
    app.editor.doc.edit('Rename', (world) => setCaption(world, world.title.id, scalarFromInput(title)));
    await saveNow(app);
    return;
  }
  const { text } = await readWorld(app, id);
  const renamed = await replaceTitle(text, title);
  // A transaction cannot wait, so the new text is made beforehand, and again only if the stored text has changed.
  await app.repository.rename(id, title, (latest) =>
    latest === text ? renamed : runToEnd(replaceTitleInSteps(latest, title)),
  );
}

export async function duplicateWorld(app: App, world: WorldSummary): Promise<string> {
  const { saver } = app;
  const title = `${formatTitle(world.title)} copy`;
  await saveNow(app);
  const text = saver?.id === world.id ? saver.getText() : (await readWorld(app, world.id)).text;
  await app.repository.create(await replaceTitle(text, title), title);
  return `Made “${title}”.`;
}

export async function downloadWorld(app: App, { id, title }: WorldSummary): Promise<void> {
  if (app.saver?.id === id) downloadOpenWorld(app);
  else downloadQtd((await readWorld(app, id)).text, title);
}

/** If this world is open, opens the newest other one instead, or none. Resolves to false if the world stays open. */
async function leaveIfOpen(app: App, id: string): Promise<boolean> {
  if (app.saver?.id !== id) return true;
  const next = (await app.repository.list()).find(
    (world) => world.id !== id && !world.isInBin && !world.unreadableCause,
  );
  return next ? openWorld(app, next.id) : closeWorld(app);
}

export async function moveToBin(app: App, { id, title }: WorldSummary): Promise<string | void> {
  if (!(await leaveIfOpen(app, id))) return;
  await app.repository.moveToBin(id);
  return `“${formatTitle(title)}” is in the bin.`;
}

export async function restoreFromBin(app: App, { id, title }: WorldSummary): Promise<string> {
  await app.repository.restoreFromBin(id);
  return `“${formatTitle(title)}” is back among your worlds.`;
}

export async function deletePermanently(app: App, worlds: readonly WorldSummary[]): Promise<void> {
  for (const { id, isInBin } of worlds) {
    if (!(await leaveIfOpen(app, id))) continue;
    // An edit in another tab may have taken the world out of the bin while the user was confirming.
    const shouldDelete =
      !isInBin || (await app.repository.list()).some((world) => world.id === id && world.isInBin);
    if (shouldDelete) await app.repository.deletePermanently(id);
  }
}
