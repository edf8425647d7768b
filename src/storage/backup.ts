import { MAX_TEXT_BYTES } from '../syntax/limits.ts';
import { recordBackup } from './backup-reminder.ts';
import { nextTask } from '../scheduler/coroutine.ts';
import { claimStem, safeStem } from './file-names.ts';
import type { WorldRepository } from './repository.ts';
import { cutText } from './pieces.ts';
import type { ZipEntry } from '../zip/zip.ts';

const MOST_UNPACKED_BYTES = 256 * 1024 * 1024;
const BIN_FOLDER = 'bin/';

export interface Backup {
  readonly zip: Blob;
  readonly worldCount: number;
  /** Worlds that could not be read. The zip holds what was salvaged of each under `file`. Show these. */
  readonly problems: readonly { id: string; file: string; message: string }[];
  /** Call once the zip has been handed to the user, to reset the reminder. */
  markDone(): Promise<void>;
}

export type RestoredFile = { readonly file: string } & (
  | { readonly outcome: 'restored' | 'duplicate'; readonly id: string }
  | { readonly outcome: 'ignored' | 'failed'; readonly message: string }
);

/** Every stored world as a .qtd file, binned ones under `bin/`. Let open savers `save()` first. */
export async function makeBackup(repository: WorldRepository): Promise<Backup> {
  const { ZipWriter } = await import('../zip/zip.ts');
  const writer = new ZipWriter();
  const worlds = await repository.list();
  const taken = new Set<string>();
  const problems = [];
  let worldCount = 0;
  for (const { id, title, binned } of worlds) {
    const world = await repository.open(id);
    if (world.ok) {
      const stem = claimStem((binned ? BIN_FOLDER : '') + safeStem(title), taken);
      await writer.add(`${stem}.qtd`, world.text);
      if (world.draft) await writer.add(`${stem}.draft.txt`, world.draft.text);
      worldCount++;
    } else if (world.failure.cause === 'damaged' || world.failure.cause === 'newer') {
      const stem = claimStem(`unreadable/${safeStem(title)}`, taken);
      const { text, records } = await repository.salvage(id);
      await writer.add(`${stem}.salvaged.txt`, text);
      await writer.add(`${stem}.records.json`, records);
      problems.push({ id, file: `${stem}.salvaged.txt`, message: world.failure.message });
    } else if (world.failure.cause !== 'missing') throw world.failure;
  }
  return { zip: writer.finish(), worldCount, problems, markDone: () => recordBackup(repository, worlds) };
}

/**
 * Adds the zip's .qtd files as new worlds, and reports on every file. `titleOf` gets a file's text and its name without
 * the extension, and throws to refuse it. Rejects, having written nothing, if the zip is unreadable or too large.
 */
export async function restoreBackup(
  repository: WorldRepository,
  zip: Blob,
  titleOf: (text: string, name: string) => string | Promise<string>,
): Promise<RestoredFile[]> {
  const tooLarge = new Error('This zip file holds more than the limit of 256 MB.');
  if (zip.size > MOST_UNPACKED_BYTES) throw tooLarge;
  const { listZip } = await import('../zip/zip.ts');
  const entries = listZip(new Uint8Array(await zip.arrayBuffer())).filter(({ name }) => !name.endsWith('/'));
  if (entries.filter(isWorld).reduce((sum, { size }) => sum + size, 0) > MOST_UNPACKED_BYTES) throw tooLarge;

  const known = new Map<string, string>();
  const remember = (print: string, id: string, binned: boolean): void => {
    // A copy in the bin does not stand in for a world that is wanted out of it.
    for (const place of binned ? [true] : [true, false]) known.set(`${place} ${print}`, id);
  };
  for (const { id, binned } of await repository.list()) {
    const world = await repository.open(id);
    if (world.ok) remember(await fingerprint(world.text), id, binned);
  }

  const restore = async (entry: ZipEntry): Promise<RestoredFile> => {
    const file = entry.name;
    if (!isWorld(entry)) return { file, outcome: 'ignored', message: 'It is not a .qtd file.' };
    const text = await readText(entry);
    const binned = file.startsWith(BIN_FOLDER);
    const print = await fingerprint(text);
    const twin = known.get(`${binned} ${print}`);
    if (twin) return { file, outcome: 'duplicate', id: twin };
    const id = await repository.create(text, await titleOf(text, file.slice(file.lastIndexOf('/') + 1, -4)));
    if (binned) await repository.bin(id);
    remember(print, id, binned);
    return { file, outcome: 'restored', id };
  };
  const report: RestoredFile[] = [];
  for (const entry of entries) {
    try {
      report.push(await restore(entry));
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      report.push({ file: entry.name, outcome: 'failed', message });
    }
  }
  return report;
}

/** macOS adds a `._` twin of each file when it zips a folder. */
function isWorld({ name }: ZipEntry): boolean {
  return /\.qtd$/i.test(name) && !/(^|\/)\._/.test(name);
}

async function fingerprint(text: string): Promise<string> {
  let print = '';
  for (const piece of cutText(text)) {
    await nextTask();
    print += `${piece.name} `;
  }
  return print;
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
