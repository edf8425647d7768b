/** A spreadsheet ends even one copied cell with a line break, which a text that is being typed should not get. */

const ONE_LINE = /^([^\t\r\n]*)\r?\n$/;
const QUOTED_CELL = /^"((?:[^"]|"")*)"(?:\r?\n)?$/;
const MAX_CELL_LENGTH = 50_000;

/** Returns undefined if the text is not one cell, or is fine as it is. A cell of several lines comes in quotes. */
export function textOfOneCell(text: string, html: string): string | undefined {
  if (text.length > MAX_CELL_LENGTH) return undefined;
  const quoted = QUOTED_CELL.exec(text)?.[1];
  const isQuotedCell =
    quoted?.includes('\n') && (text.endsWith('\r\n') || /<td[\s>]|data-sheets-/i.test(html));
  return isQuotedCell ? quoted?.replaceAll('""', '"').replaceAll('\r\n', '\n') : ONE_LINE.exec(text)?.[1];
}

/** Handles a paste into any text field but the Text panel's, where a line is copied with its end on purpose. */
export function pasteCellIntoField(event: ClipboardEvent): void {
  const { target, clipboardData: data } = event;
  const isField = target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement;
  if (event.defaultPrevented || !data || !isField || target.closest('.text-panel')) return;
  const text = textOfOneCell(data.getData('text/plain'), data.getData('text/html'));
  if (text === undefined) return;
  // Unlike setting the value, this fires `input` and keeps the field's undo history.
  if (text === '' || document.execCommand('insertText', false, text)) event.preventDefault();
}
