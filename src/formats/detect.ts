/**
 * Detects a text's format. Formats based on XML or JSON are recognised by their codecs. The others can look alike
 * (almost any lines are valid QTD, Markdown and a plain outline), so they are weighed against each other here.
 */
import { parseSyntaxTree } from '../syntax/parse.ts';
import { ReadError } from '../syntax/problem.ts';
import { parseCson } from './cson/parse.ts';
import { FormatError } from './errors.ts';
import { mayBeXmlOrJson } from './file-checks.ts';
import { readJson } from './json/read.ts';
import { readFrontMatter } from './markup/front-matter.ts';
import { isMermaidMindmap } from './mermaid/read.ts';
import type { FormatName } from './format-table.ts';
import { CODECS } from './registry.ts';
import { Report } from './report.ts';

/** Patterns are tried only on this many characters from the start: the `head`. */
const HEAD_LENGTH = 65_536;
const XML_PROLOGUE = /\s+|<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/iy;
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:[[{"\d-]|\]\s*$|true|false|null))/;
const HEADING = /^#{1,6} +\S/m;
const MARKDOWN_LIST = /^(?:[-*+]|\d+[.)]) +\S/m;
/** A line that starts as only QTD's do: an indented `>`, `=` or `|`, or a list item's `:`. */
const QTD_MARKER = /^[ \t]+(?:>|[=|] )|^[ \t]*:(?: |$)/m;
const PROPERTY_LINES = /^(?:[^\n:]+:(?: [^\n]*)?\n|[ \t]*(?:#[^\n]*)?\n){2}/;

/** `hint` is the format that the file's extension suggests. It settles what the content leaves open. */
export function detectFormat(text: string, hint: FormatName | undefined): FormatName {
  const head = text.slice(0, HEAD_LENGTH);
  if (hint === 'qtd') return detectMisnamedQtd(text, head) ?? 'qtd';
  const xml = detectXmlFormat(head, hint);
  if (xml) return xml;
  if (hint === 'cson') return hint;
  if (hint === 'canvas' && /^\s*[[{]/.test(head)) return hint;
  if (hint === 'json' && /^\s*[[{]/.test(head)) return detectJsonFormat(text);
  if (JSON_START.test(head) && accepts(readJson, text)) return detectJsonFormat(text);
  const isMarkedQtd = (): boolean => QTD_MARKER.test(head) && accepts(parseSyntaxTree, text);
  if (isMermaidMindmap(head) && (hint !== 'md' || !HEADING.test(head))) {
    return hint !== 'mmd' && isMarkedQtd() ? 'qtd' : 'mmd';
  }
  if (hint === 'md') return hint;
  if (isMarkedQtd()) return 'qtd';
  if (isMarkdown(head)) return 'md';
  return hint ?? detectWithoutHint(text, head);
}

/** A `.qtd` file is taken for another format only if it is a whole XML map, or JSON with a key. */
function detectMisnamedQtd(text: string, head: string): FormatName | undefined {
  if (!mayBeXmlOrJson(head)) return undefined;
  const root = findXmlRoot(head);
  const xml = root && CODECS.find(({ xmlRoot }) => xmlRoot === root);
  if (xml && text.trimEnd().endsWith(`</${root}>`) && /<(?:node|outline) /.test(head)) return xml.name;
  const isJson = JSON_START.test(head) && /"\s*:/.test(head) && accepts(readJson, text);
  return isJson ? detectJsonFormat(text) : undefined;
}

function findXmlRoot(head: string): string | undefined {
  let at = 0;
  for (XML_PROLOGUE.lastIndex = 0; XML_PROLOGUE.test(head);) at = XML_PROLOGUE.lastIndex;
  return /^<([\w:-]+)[\s/>]/.exec(head.slice(at))?.[1].toLowerCase();
}

/** Throws for XML that no codec reads. Markdown is let through, as it may start with HTML. */
function detectXmlFormat(head: string, hint: FormatName | undefined): FormatName | undefined {
  const root = findXmlRoot(head);
  if (!root) return undefined;
  const format = CODECS.find(({ xmlRoot }) => xmlRoot === root)?.name;
  const isSurelyXml = root === 'html' || root === 'svg' || /^\s*<(?:\?xml|!doctype)/i.test(head);
  if (format || !isSurelyXml || hint === 'md') return format;
  throw new FormatError(
    `This is a <${root}> document, but of XML only FreeMind, Freeplane and OPML can be read`,
  );
}

function detectJsonFormat(text: string): FormatName {
  return CODECS.find(({ matchesJson }) => matchesJson && accepts(matchesJson, text))?.name ?? 'json';
}

/** A heading alone is not enough: `# …` is also a comment in CSON, and in QTD that has a mistake. */
function isMarkdown(head: string): boolean {
  if (readFrontMatter(head).length > 0) return HEADING.test(head) || MARKDOWN_LIST.test(head);
  if (!HEADING.test(head)) return false;
  if (MARKDOWN_LIST.test(head) || (/^# /m.test(head) && /^## /m.test(head))) return true;
  const firstContent = /^[ \t]*[^#\s].*/m.exec(head)?.[0] ?? '';
  return !QTD_MARKER.test(head) && !/^[[{'"]|:(?: |$)/.test(firstContent);
}

/** Broken text goes to the reader that can best say what is wrong with it. */
function detectWithoutHint(text: string, head: string): FormatName {
  if (/^\s*(?:"|-?\d|true|false|null)/.test(head) && accepts(readJson, text)) return 'json';
  if (/^\s*\{\s*"|^\s*\[\s*\{\s*"/.test(head) && !accepts(parseCson, text)) return 'json';
  // Where both parsers accept a text, only quotes and brackets make CSON differ from QTD.
  const hasCsonSigns = /['[{]|"""/.test(head.replace(/^[ \t]*#.*|\[\]|\{\}/gm, ''));
  if (hasCsonSigns && accepts(parseCson, text)) return 'cson';
  if (QTD_MARKER.test(head)) return 'qtd';
  if (MARKDOWN_LIST.test(head)) return 'txt';
  return PROPERTY_LINES.test(head.trimStart()) || accepts(parseSyntaxTree, text) ? 'qtd' : 'txt';
}

/** Whether `read` neither throws a ReadError nor returns false. */
function accepts(read: (text: string, report: Report) => unknown, text: string): boolean {
  try {
    return read(text, new Report()) !== false;
  } catch (error) {
    if (error instanceof ReadError) return false;
    throw error;
  }
}
