/** Converts all line ends to LF. CR CR LF counts as one: Windows makes it when a CRLF is written as text again. */
export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}
