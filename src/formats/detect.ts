/**
 * Detects a file's format, and refuses one that is not read. Formats based on zip, XML or JSON, and those that announce
 * themselves, are recognised by their codecs. The others can look alike (almost any lines are valid QTD, Markdown and a
 * plain outline), so they are weighed against each other here.
 */
import { parseSyntaxTree } from '../syntax/parse.ts';
import { ReadError } from '../syntax/problem.ts';
import { openZip } from './archive.ts';
import { parseCson } from './cson/parse.ts';
import { detectSeparator } from './detect-table.ts';
import { emptyFileError, FormatError } from './errors.ts';
import { mayBeXmlOrJson } from './file-checks.ts';
import { WEB_PAGE } from './foreign/foreign-formats.ts';
import {
  findByContent,
  findByExtension,
  findByZipEntries,
  findSourceCode,
  refusalOf,
} from './foreign/refuse.ts';
import { extensionOf, FORMATS, formatOfFileName, isZipFormat, type FormatName } from './format-table.ts';
import { readJson } from './json/read.ts';
import { readFrontMatter } from './markup/front-matter.ts';
import { isKnownTag } from './markup/html.ts';
import { isMermaidMindmap, isOtherMermaidDiagram } from './mermaid/read.ts';
import { HEAD_LENGTH } from './pasted/signs.ts';
import { CODECS } from './registry.ts';
import { Report } from './report.ts';

const XML_PROLOGUE = /\s+|<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/iy;
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*(?:[[{"\d-]|\]\s*$|true|false|null))/;
const HEADING = /^#{1,6} +\S/m;
const MARKDOWN_LIST = /^(?:[-*+]|\d+[.)]) +\S/m;
/** A line that starts as only QTD's do: an indented `>`, `=` or `|`, or a list item's `:`. */
const QTD_MARKER = /^[ \t]+(?:>|[=|] )|^[ \t]*:(?: |$)/m;
const PROPERTY_LINES = /^(?:[^\n:]+:(?: [^\n]*)?\n|[ \t]*(?:#[^\n]*)?\n){2}/;

/** Any lines may be in these formats, so no guess overrules their extensions. */
const TRUSTED_HINTS: ReadonlySet<FormatName | undefined> = new Set(['csv', 'tsv', 'yaml', 'org']);
const JSON_HINTS: ReadonlySet<FormatName | undefined> = new Set(['json', 'km', 'smm']);
/** These have a grammar, so their readers can say what is wrong with a text that only looks like an outline. */
const STRICT_HINTS: ReadonlySet<FormatName | undefined> = new Set(['dot', 'flowchart', 'km', 'smm']);

function hintOf(fileName: string): FormatName | undefined {
  const named = formatOfFileName(fileName);
  return FORMATS.some(({ name, isWriteOnly }) => name === named && !isWriteOnly) ? named : undefined;
}

export function detectZipFormat(bytes: Uint8Array, fileName: string): FormatName {
  const { names, unpack } = openZip(bytes);
  const codec = CODECS.find(({ matchesZip }) => matchesZip?.(names));
  if (codec) return codec.name;
  const marks = [...names, new TextDecoder().decode(unpack('mimetype')?.subarray(0, 256))];
  const foreign = findByZipEntries(marks) ?? findByExtension(fileName);
  if (foreign) throw refusalOf(foreign);
  const hint = hintOf(fileName);
  if (hint && isZipFormat(hint)) return hint;
  throw new FormatError(
    'This zip archive is no map or workbook that Thinker reads. Unpack it, and import the files inside',
  );
}

/** The file's extension is a hint, which settles what the content leaves open. */
export function detectFormat(text: string, fileName = '', report = new Report()): FormatName {
  const head = text.slice(0, HEAD_LENGTH);
  const hint = hintOf(fileName);
  if (hint === 'qtd') return detectMisnamedQtd(text, head) ?? 'qtd';
  if (extensionOf(fileName) !== '' && !/\S/.test(text)) throw emptyFileError();
  const xml = detectXmlFormat(text, head, fileName);
  if (xml) return xml;
  if (hint === 'cson') return hint;
  const hasBracket = /^\s*[[{]/.test(head);
  if (hint === 'canvas' && hasBracket) return hint;
  if ((JSON_HINTS.has(hint) && hasBracket) || (JSON_START.test(head) && accepts(readJson, text)))
    return detectJsonOrRefuse(text, head, fileName, report);
  const unmistakable = findByContent('text', head);
  if (unmistakable) throw refusalOf(unmistakable);
  if (hint && TRUSTED_HINTS.has(hint) && !isOtherMermaidDiagram(head)) return hint;
  const isMarkedQtd = (): boolean => QTD_MARKER.test(head) && accepts(parseSyntaxTree, text);
  const announced = detectAnnouncedFormat(head, hint);
  if (announced) return hint !== 'mmd' && hint !== announced && isMarkedQtd() ? 'qtd' : announced;
  const foreign = findByExtension(fileName);
  if (foreign) throw refusalOf(foreign);
  if (hint === 'md' || (hint && STRICT_HINTS.has(hint))) return hint;
  if (isMarkedQtd()) return 'qtd';
  const code = hint || head.includes('```') ? undefined : findSourceCode(head);
  if (code && !accepts(parseCson, text) && !JSON_START.test(head)) throw refusalOf(code);
  if (isMarkdown(head)) return 'md';
  const separator = (hint ?? 'txt') === 'txt' ? detectSeparator(head) : undefined;
  if (separator) return separator === '\t' ? 'tsv' : 'csv';
  return hint ?? detectWithoutHint(text, head);
}

/** Mermaid's other diagrams go to the reader of mindmaps, which refuses them by name. */
function detectAnnouncedFormat(head: string, hint: FormatName | undefined): FormatName | undefined {
  if (hint === 'md' && HEADING.test(head)) return undefined;
  if (isMermaidMindmap(head) || isOtherMermaidDiagram(head)) return 'mmd';
  return CODECS.find(({ matchesText }) => matchesText?.(head))?.name;
}

/** A file that is named as JSON opens as plain data, whichever program wrote it. */
function detectJsonOrRefuse(text: string, head: string, fileName: string, report: Report): FormatName {
  const hint = hintOf(fileName);
  if (hint === 'km' || hint === 'smm') return detectJsonFormat(text) ?? hint;
  const format = detectJsonFormat(text);
  if (format) return format;
  const foreign = findByContent('json', head) ?? findByExtension(fileName);
  if (foreign && hint !== 'json') throw refusalOf(foreign);
  if (foreign) report.warn({ message: `This looks like ${foreign.name}, and was read as plain data` });
  return 'json';
}

/** A `.qtd` file is taken for another format only if it is a whole XML map, or JSON with a key. */
function detectMisnamedQtd(text: string, head: string): FormatName | undefined {
  if (!mayBeXmlOrJson(head)) return undefined;
  const root = rootNameOf(skipXmlPrologue(head));
  const xml = root && CODECS.find(({ xmlRoot }) => xmlRoot === root);
  if (xml && text.trimEnd().endsWith(`</${root}>`) && /<(?:node|outline) /.test(head)) return xml.name;
  const isJson = JSON_START.test(head) && /"\s*:/.test(head) && accepts(readJson, text);
  return isJson ? (detectJsonFormat(text) ?? 'json') : undefined;
}

function skipXmlPrologue(head: string): string {
  let at = 0;
  for (XML_PROLOGUE.lastIndex = 0; XML_PROLOGUE.test(head);) at = XML_PROLOGUE.lastIndex;
  return head.slice(at);
}

function rootNameOf(xml: string): string | undefined {
  return /^<([\w:.-]+)[\s/>]/.exec(xml)?.[1].toLowerCase();
}

/** Throws for XML that no codec reads. Markdown and outlines are let through, as they may start with HTML. */
function detectXmlFormat(text: string, head: string, fileName: string): FormatName | undefined {
  const xml = skipXmlPrologue(head);
  const root = rootNameOf(xml);
  if (!root) return undefined;
  const hint = hintOf(fileName);
  const foreign = findByContent('xml', xml);
  if (foreign && hint !== 'md') throw refusalOf(foreign);
  const format = CODECS.find(({ xmlRoot }) => xmlRoot === root)?.name;
  if (format || hint === 'md') return format;
  const isHtml = isKnownTag(xml) || /^(?:head|body|meta)$/.test(root) || WEB_PAGE.text?.test(head);
  const isWhole =
    text
      .trimEnd()
      .slice(-root.length - 3)
      .toLowerCase() === `</${root}>` || /^<[^<>]*\/>\s*$/.test(xml);
  const isDeclared = /^\s*<(?:\?xml|!doctype)/i.test(head) || extensionOf(fileName) === 'xml';
  if (!isDeclared && !(isWhole && !(isHtml && hint))) return undefined;
  const named = findByExtension(fileName) ?? (isHtml ? WEB_PAGE : undefined);
  throw refusalOf(
    named ?? {
      name: `XML with a <${root}> document`,
      advice: 'Export it from its program as OPML, FreeMind, GraphML or CSV',
    },
  );
}

function detectJsonFormat(text: string): FormatName | undefined {
  return CODECS.find(({ matchesJson }) => matchesJson && accepts(matchesJson, text))?.name;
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
