/** Tells, without loading any reader, whether a paste can be more than an outline of plain lines. */

/** The clipboard's `text/plain` and `text/html`. Either may be empty. */
export interface ClipboardContent {
  readonly text: string;
  readonly html: string;
}

/** Patterns are tried only on this many characters from a text's start. */
export const HEAD_LENGTH = 65_536;
const STRUCTURED_HTML = /<(?:li|h[1-6]|t[dh])[\s>]|mso-list/i;
const DOCUMENT_START = /^\s*(?:[<{["%]|```|---|\/[/*]|(?:mindmap|flowchart|strict|(?:di)?graph)\b)/i;
/** A heading, an Org headline or setting, a cell that starts with a quote, or a tab between cells. */
const STRUCTURED_LINE = /^(?:#{1,6} |#\+|\*\* |")|\S\t/m;
const HEADER_OF_CSV = /^"?\p{L}[^\n,;]*[,;]\S[^\n]*\n[^\n,;]*[,;]/u;
/** What Markdown and its outliners put into list items. */
export const MARKDOWN_MARK = /\*\*[^\s*]|\[\[[^\s[]|\]\(\S|\w:: |`[^\s`]|~~[^\s~]|==\w|- (?:TODO|DONE) /;

export function mayNeedReaders({ text, html }: ClipboardContent): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  return (
    STRUCTURED_HTML.test(html) ||
    [DOCUMENT_START, STRUCTURED_LINE, HEADER_OF_CSV, MARKDOWN_MARK].some((sign) => sign.test(head))
  );
}
