/**
 * The table of file formats. To add a format, add a row here and a folder with a `codec.ts` (see ./codec.ts).
 * This file imports nothing, so that the page can list the formats without loading any reader or writer.
 */

interface FormatRow {
  readonly label: string;
  /** Without dots. The first is the format's name, and files are written with it. */
  readonly extensions: readonly string[];
  readonly mediaType: string;
  /** Files are zip archives. All other formats are text. */
  readonly isZip?: boolean;
  /** Files show the world as drawn, and do not hold its data. */
  readonly isImage?: boolean;
  readonly isWriteOnly?: boolean;
  readonly isReadOnly?: boolean;
  /** The extension that files are written with, where that is another format's name. */
  readonly writtenAs?: string;
}

const TABLE = [
  { label: 'Thinker text', extensions: ['qtd'], mediaType: 'text/plain' },
  { label: 'JSON', extensions: ['json'], mediaType: 'application/json' },
  { label: 'CSON', extensions: ['cson'], mediaType: 'text/plain' },
  { label: 'FreeMind, Freeplane', extensions: ['mm'], mediaType: 'application/x-freemind' },
  { label: 'XMind', extensions: ['xmind'], mediaType: 'application/vnd.xmind.workbook', isZip: true },
  { label: 'OPML', extensions: ['opml'], mediaType: 'text/x-opml' },
  { label: 'Markdown outline', extensions: ['md', 'markdown'], mediaType: 'text/markdown' },
  { label: 'JSON Canvas', extensions: ['canvas'], mediaType: 'application/json' },
  { label: 'Mermaid mindmap', extensions: ['mmd', 'mermaid'], mediaType: 'text/vnd.mermaid' },
  { label: 'Plain text outline', extensions: ['txt', 'text'], mediaType: 'text/plain' },
  { label: 'SVG', extensions: ['svg'], mediaType: 'image/svg+xml', isImage: true, isWriteOnly: true },
  { label: 'CSV table', extensions: ['csv'], mediaType: 'text/csv' },
  { label: 'TSV table', extensions: ['tsv'], mediaType: 'text/tab-separated-values', isReadOnly: true },
  {
    label: 'Excel workbook',
    extensions: ['xlsx'],
    mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    isZip: true,
    isReadOnly: true,
  },
  { label: 'Graphviz DOT', extensions: ['dot', 'gv'], mediaType: 'text/vnd.graphviz' },
  { label: 'Mermaid flowchart', extensions: ['flowchart'], mediaType: 'text/vnd.mermaid', writtenAs: 'mmd' },
  { label: 'GraphML', extensions: ['graphml'], mediaType: 'application/graphml+xml' },
  { label: 'KityMinder', extensions: ['km'], mediaType: 'application/json', isReadOnly: true },
  { label: 'simple-mind-map', extensions: ['smm'], mediaType: 'application/json', isReadOnly: true },
  {
    label: 'MindManager',
    extensions: ['mmap', 'xmmap'],
    mediaType: 'application/vnd.mindjet.mindmanager',
    isZip: true,
    isReadOnly: true,
  },
  { label: 'Org', extensions: ['org'], mediaType: 'text/org', isReadOnly: true },
  { label: 'YAML', extensions: ['yaml', 'yml'], mediaType: 'application/yaml', isReadOnly: true },
] as const satisfies readonly FormatRow[];

export const FORMAT_NAMES = TABLE.map(({ extensions }) => extensions[0]);

// Derived from the names, not from the table, which would then be published with the library's types.
/** The name of a file format, which is also its usual extension. */
export type FormatName = (typeof FORMAT_NAMES)[number];
export type FormatInfo = FormatRow & { readonly name: FormatName };

/** In the order of the Export menu. */
export const FORMATS: readonly FormatInfo[] = TABLE.map((row) => ({ name: row.extensions[0], ...row }));

export function isZipFormat(format: FormatName): boolean {
  return FORMATS.some(({ name, isZip }) => name === format && isZip);
}

/** Takes an extension without its dot, in any letter case. A format's name is one of its extensions. */
export function findFormat(extension: string): FormatName | undefined {
  return FORMATS.find(({ extensions }) => extensions.includes(extension.toLowerCase()))?.name;
}

/** In lower case and without its dot. Empty if the name has none. */
export function extensionOf(fileName: string): string {
  return /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
}

export function formatOfFileName(fileName: string): FormatName | undefined {
  return findFormat(extensionOf(fileName));
}

/** A file's name without its folder and extension. */
export function stemOf(fileName: string): string {
  const name = fileName.slice(Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1);
  return name.replace(/(?<=.)\.\w+$/, '');
}
