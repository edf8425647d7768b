import { nextTask } from '../scheduler/coroutine.ts';
import { lazyModule } from '../scheduler/lazy-module.ts';
import { MAX_TEXT_BYTES } from '../syntax/limits.ts';
import { messageOf } from '../util/errors.ts';
import type { ZipEntry } from '../zip/zip.ts';
import { recordBackup } from './backup-reminder.ts';
import { splitIntoChunks } from './chunked-text.ts';
import { reserveUniqueStem, toFileStem } from './file-names.ts';
import type { WorldRepository } from './repository.ts';

const ZIP_MODULE = lazyModule(() => import('../zip/zip.ts'));

const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;
const BIN_FOLDER = 'bin/';

export interface Backup {
  readonly zip: Blob;
  readonly worldCount: number;
  /** Worlds that could not be read. `file` is the path in the zip of what is left of the text. Show these to the user. */
  readonly problems: readonly { id: string; file: string; message: string }[];
  /** Call once the zip has been handed to the user, to reset the reminder. */
  markDone(): Promise<void>;
}

export type RestoredFile = { readonly file: string } & (
  | { readonly outcome: 'restored' | 'duplicate'; readonly id: string }
  | { readonly outcome: 'ignored' | 'failed'; readonly message: string }
);

/** Zips every stored world as a .qtd file, those in the bin under `bin/`. Call `save` on open savers first. */
export async function makeBackup(repository: WorldRepository): Promise<Backup> {
  const { ZipWriter } = await ZIP_MODULE.load();
  const writer = new ZipWriter();
  const worlds = await repository.list();
  const taken = new Set<string>();
  const problems = [];
  let worldCount = 0;
  for (const { id, title } of worlds) {
    const world = await repository.open(id);
    if (world.ok) {
      const stem = reserveUniqueStem((world.isInBin ? BIN_FOLDER : '') + toFileStem(title), taken);
      await writer.add(`${stem}.qtd`, world.text);
      if (world.draft) await writer.add(`${stem}.draft.txt`, world.draft.text);
      worldCount++;
    } else if (world.failure.cause === 'damaged' || world.failure.cause === 'newer') {
      const stem = reserveUniqueStem(`unreadable/${toFileStem(title)}`, taken);
      const { text, records } = await repository.readUnchecked(id);
      await writer.add(`${stem}.salvaged.txt`, text);
      await writer.add(`${stem}.records.json`, records);
      problems.push({ id, file: `${stem}.salvaged.txt`, message: world.failure.message });
    } else if (world.failure.cause !== 'missing') throw world.failure;
  }
  return { zip: writer.finish(), worldCount, problems, markDone: () => recordBackup(repository, worlds) };
}

/**
 * Adds the zip's .qtd files as new worlds, and reports on every file. `getTitle` gets a file's text and its name without
 * the extension, and throws to refuse it. Rejects, having written nothing, if the zip is unreadable or too large.
 */
export async function restoreBackup(
  repository: WorldRepository,
  zip: Blob,
  getTitle: (text: string, name: string) => string | Promise<string>,
): Promise<RestoredFile[]> {
  const tooLarge = new Error('This zip file holds more than the limit of 256 MB.');
  if (zip.size > MAX_UNPACKED_BYTES) throw tooLarge;
  const { listZip } = await ZIP_MODULE.load();
  const entries = listZip(new Uint8Array(await zip.arrayBuffer())).filter(({ name }) => !name.endsWith('/'));
  const unpackedSize = entries.filter(isWorldFile).reduce((sum, { size }) => sum + size, 0);
  if (unpackedSize > MAX_UNPACKED_BYTES) throw tooLarge;

  // World ids by the hash of their text. A file from outside `bin/` is no duplicate of a world in the bin.
  const allWorlds = new Map<string, string>();
  const worldsOutsideBin = new Map<string, string>();
  const register = (hash: string, id: string, isInBin: boolean): void => {
    allWorlds.set(hash, id);
    if (!isInBin) worldsOutsideBin.set(hash, id);
  };
  for (const { id } of await repository.list()) {
    const world = await repository.open(id);
    if (world.ok) register(await hashText(world.text), id, world.isInBin);
  }

  const restore = async (entry: ZipEntry): Promise<RestoredFile> => {
    const file = entry.name;
    if (!isWorldFile(entry)) return { file, outcome: 'ignored', message: 'It is not a .qtd file.' };
    const text = await readText(entry);
    const isInBin = file.startsWith(BIN_FOLDER);
    const hash = await hashText(text);
    const duplicateId = (isInBin ? allWorlds : worldsOutsideBin).get(hash);
    if (duplicateId) return { file, outcome: 'duplicate', id: duplicateId };
    const id = await repository.create(text, await getTitle(text, file.slice(file.lastIndexOf('/') + 1, -4)));
    if (isInBin) await repository.moveToBin(id);
    register(hash, id, isInBin);
    return { file, outcome: 'restored', id };
  };
  const report: RestoredFile[] = [];
  for (const entry of entries) {
    try {
      report.push(await restore(entry));
    } catch (error) {
      const message = messageOf(error);
      report.push({ file: entry.name, outcome: 'failed', message });
    }
  }
  return report;
}

/** Leaves out the `._` metadata file that macOS adds for each file when it zips a folder. */
function isWorldFile({ name }: ZipEntry): boolean {
  return /\.qtd$/i.test(name) && !/(^|\/)\._/.test(name);
}

/** Hashes a chunk at a time, so that a long text does not freeze the page. */
async function hashText(text: string): Promise<string> {
  let hash = '';
  for (const chunk of splitIntoChunks(text)) {
    await nextTask();
    hash += `${chunk.hash} `;
  }
  return hash;
}

async function readText(entry: ZipEntry): Promise<string> {
  if (entry.size > MAX_TEXT_BYTES) throw new Error('It is larger than the limit of 128 MB of text.');
  const bytes = await entry.unpack();
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch (cause) {
    throw new Error('It is not UTF-8 text.', { cause });
  }
}

/** A backup is a zip of `.qtd` files. A zip with a `content.json` or `content.xml` is an XMind map. */
export async function isBackup(zip: Blob): Promise<boolean> {
  const { listZip } = await ZIP_MODULE.load();
  try {
    const names = listZip(new Uint8Array(await zip.arrayBuffer())).map(({ name }) => name);
    return (
      names.some((name) => /\.qtd$/i.test(name)) &&
      !names.some((name) => /(^|\/)content\.(json|xml)$/.test(name))
    );
  } catch {
    // A broken zip goes on to the XMind reader, which reports what is wrong.
    return false;
  }
}
