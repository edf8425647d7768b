/** What can be done to a world in the library. The open one goes through its editor, so that it can be undone. */
import { runInSlices } from '../../../scheduler/slices.ts';
import type { OpenedWorld, WorldSummary } from '../../../storage/repository.ts';
import { scalarOfTyped } from '../../../syntax/data.ts';
import { runToEnd } from '../../../scheduler/coroutine.ts';
import { setCaption } from '../../../world/edits.ts';
import { downloadOpenWorld, downloadText } from '../downloads.ts';
import { saveNow } from '../leaving.ts';
import { repository } from '../library.ts';
import { closeWorld, openWorld } from '../opening.ts';
import { saverOf, useSession } from '../session.ts';
import { retitling } from '../titles.ts';
import { shownTitle } from '../wording.ts';

async function read(id: string): Promise<OpenedWorld> {
  const world = await repository.open(id);
  if (!world.ok) throw world.failure;
  return world;
}

async function retitled(text: string, title: string): Promise<string> {
  return (await runInSlices(retitling(text, title), () => undefined)) ?? text;
}

export async function rename({ id }: WorldSummary, title: string): Promise<void> {
  const { session } = useSession.getState();
  if (session?.saver.id === id) {
    const { editor } = session;
    if (!editor.edit('Rename', (world) => setCaption(world, world.title.id, scalarOfTyped(title))))
      throw new Error(editor.notifications.find('toast')?.text);
    await saveNow();
    return;
  }
  const { text } = await read(id);
  const renamed = await retitled(text, title);
  // A transaction cannot wait for slices, so they are done ahead, and again only if the text has moved on.
  await repository.rename(id, title, (latest) =>
    latest === text ? renamed : runToEnd(retitling(latest, title)),
  );
}

export async function duplicate(world: WorldSummary): Promise<string> {
  const saver = saverOf();
  const title = `${shownTitle(world.title)} copy`;
  await saveNow();
  const text = saver?.id === world.id ? saver.text() : (await read(world.id)).text;
  await repository.create(await retitled(text, title), title);
  return `Made “${title}”.`;
}

export async function downloadWorld({ id, title }: WorldSummary): Promise<void> {
  if (saverOf()?.id === id) downloadOpenWorld();
  else downloadText((await read(id)).text, title);
}

/** Puts the newest of the others on the page in its place. False if the user chose to stay. */
async function stepAwayFrom(id: string): Promise<boolean> {
  if (saverOf()?.id !== id) return true;
  const next = (await repository.list()).find((world) => world.id !== id && !world.binned && !world.fault);
  return next ? openWorld(next.id) : closeWorld();
}

export async function bin({ id, title }: WorldSummary): Promise<string | void> {
  if (!(await stepAwayFrom(id))) return;
  await repository.bin(id);
  return `“${shownTitle(title)}” is in the bin.`;
}

export async function restore({ id, title }: WorldSummary): Promise<string> {
  await repository.restore(id);
  return `“${shownTitle(title)}” is back among your worlds.`;
}

export async function deleteForGood(worlds: readonly WorldSummary[]): Promise<void> {
  for (const { id, binned } of worlds) {
    if (!(await stepAwayFrom(id))) continue;
    // An edit in another tab may have taken it out of the bin while the question was open.
    const isStillUnwanted =
      !binned || (await repository.list()).some((world) => world.id === id && world.binned);
    if (isStillUnwanted) await repository.deleteForGood(id);
  }
}
