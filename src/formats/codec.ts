import type { SyntaxTree } from '../syntax/syntax-tree.ts';
import type { FormatName } from './format-table.ts';
import type { Report } from './report.ts';
import type { ReadContext } from './topics/read-context.ts';

/** A file to be read. `text` is decoded, with LF line ends; it is empty for a zip format. */
export type Source = { readonly text: string; readonly bytes: Uint8Array };
export type FileContent = string | Uint8Array<ArrayBuffer>;

/**
 * Reads, writes and recognises one format. Each format's folder has a `codec.ts` that exports one as `codec`.
 * A format that holds a tree of texts should make its codec with `createTopicCodec`.
 */
export interface Codec {
  readonly name: FormatName;
  /** Absent if the format is write-only. */
  readonly read?: (source: Source, context: ReadContext) => SyntaxTree;
  /** Absent if the format is read-only. `dataTitle` is the title to give plain data, which has none of its own. */
  readonly write?: (parsed: SyntaxTree, report: Report, dataTitle?: string) => FileContent;
  /** For a format based on XML: its root element, in lower case. */
  readonly xmlRoot?: string;
  /** For a format based on JSON: whether a JSON text is in this format. May throw a ReadError. */
  readonly matchesJson?: (text: string) => boolean;
  /** For a text format that announces itself, as `digraph {` does: whether the start of a text does so. */
  readonly matchesText?: (head: string) => boolean;
  /** For a zip format: whether an archive with files of these names is in this format. */
  readonly matchesZip?: (names: readonly string[]) => boolean;
}
