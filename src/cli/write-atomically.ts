import { access, constants, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';

/** Replaces an existing file by renaming a temporary one, so that a failed write leaves the old content whole. */
export async function writeFileAtomically(path: string, bytes: Uint8Array): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (!existing?.isFile()) return writeFile(path, bytes);
  // A rename would replace even a read-only file, or a symbolic link instead of its target.
  await access(path, constants.W_OK);
  const target = await realpath(path);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    await writeFile(temporary, bytes, { mode: existing.mode });
    await rename(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
}
