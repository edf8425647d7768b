import { openZip } from '../archive.ts';

const IGNORED_FOLDER = /(?:^|\/)(?:Revisions|Thumbnails|__MACOSX)\//;
const CONTENT_FILE = /(?<=^|\/)content\.(?:json|xml)$/;

/** Unpacks the file at a path from the workbook's folder. Returns undefined if there is none. */
export type Archive = (path: string) => Uint8Array | undefined;

/** Opens the zip file of an XMind workbook. */
export function openArchive(bytes: Uint8Array): Archive {
  const { names, unpack } = openZip(bytes);
  const folder = findFolder(names) ?? '';
  return (path) => unpack(folder + path);
}

/** OpenDocument has a content.xml too, but also a `mimetype`. A folder is a workbook's only if it has a manifest. */
export function isXMindArchive(names: readonly string[]): boolean {
  const folder = findFolder(names);
  if (folder === undefined || names.includes('mimetype')) return false;
  return (
    folder === '' || ['manifest.json', 'META-INF/manifest.xml'].some((name) => names.includes(folder + name))
  );
}

/** A workbook that was zipped by hand may be inside a folder. */
function findFolder(names: readonly string[]): string | undefined {
  const contents = names.filter((path) => CONTENT_FILE.test(path) && !IGNORED_FOLDER.test(path));
  return contents
    .sort((a, b) => a.length - b.length)
    .at(0)
    ?.replace(CONTENT_FILE, '');
}
