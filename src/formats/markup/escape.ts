/** Helpers for writing XML and HTML. Kept out of the parsers, so that writers load without the table of entities. */

/** Characters that XML forbids: most controls, lone surrogates, U+FFFE and U+FFFF. */
export const XML_FORBIDDEN = /[^\P{Cc}\t\n\x7f-\x9f]|[\p{Cs}\ufffe\uffff]/gu;

export function escapeMarkup(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Returns a start tag without its final `>` or `/>`. Undefined attributes are left out. */
export function openTag(name: string, attributes: Iterable<readonly [string, string | undefined]>): string {
  let tag = `<${name}`;
  for (const [key, value] of attributes) {
    if (value === undefined) continue;
    const escaped = escapeMarkup(value).replaceAll('"', '&quot;');
    tag += ` ${key}="${escaped.replace(/[\t\n]/g, (space) => `&#${space.charCodeAt(0)};`)}"`;
  }
  return tag;
}

const SCRIPT_URL = /^(?:javascript|vbscript|data):/i;

export function isScriptUrl(url: string): boolean {
  // Browsers skip white space and control characters when they read a scheme.
  return SCRIPT_URL.test(url.replace(/[\s\p{Cc}]/gu, ''));
}
