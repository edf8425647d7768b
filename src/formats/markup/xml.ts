/**
 * Parses XML as real tools write it, which strict parsers refuse. Mistakes with one clear meaning (a bare `&`, an HTML
 * entity, a raw quote) are repaired and reported; a broken structure is an error. Declared entities are never expanded.
 */
import { decodeHTMLStrict } from 'entities';
import { MAX_NODE_DEPTH, MAX_NODES } from '../../syntax/limits.ts';
import { errorAt, locateOffset, tooDeepError, tooManyNodesError } from '../errors.ts';
import type { Report } from '../report.ts';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Map<string, string>;
  readonly children: XmlElement[];
  /** The text directly inside the element. For a raw element (see `parseXml`), the markup inside it. */
  text: string;
  readonly offset: number;
}

/** XMind takes three elements for each level of topics. */
const MAX_NESTING = 3 * MAX_NODE_DEPTH + 100;
const MAX_ELEMENTS = 4 * MAX_NODES;

const NAME = '[\\p{L}_][\\p{L}\\p{N}_:.-]*';
const START_TAG = new RegExp(`<(${NAME})`, 'uy');
const END_TAG = new RegExp(`</(${NAME})\\s*>`, 'uy');
const ATTRIBUTE_START = new RegExp(`\\s*(${NAME})\\s*=\\s*(["'])`, 'uy');
const TAG_END = /\s*(\/?)>/y;
const TAG_END_BEFORE_TAG = /\s*(?:\/>|>\s*<)/y;
/** An HTML tag that was put into an attribute's value unescaped, quotes and all. */
const PASTED_TAG = /<\w+(?:\s+[\w:-]+=(?:"[^"<>]*"|'[^'<>]*')){1,50}\s*\/?>/y;
const DECLARATION = /<![^[>]*(?:\[[^]*?\]\s*)?>/y;
const REFERENCE = /&(?:#[xX]([\da-fA-F]{1,8});|#(\d{1,10});|[A-Za-z][\w.-]{0,40};)?/g;
const PREDEFINED = /^&(?:amp|lt|gt|quot|apos);$/;

/** Returns the root element. Elements named `rawName` hold HTML, which is left unparsed as it may be malformed. */
export function parseXml(text: string, report: Report, rawName?: string): XmlElement {
  return new XmlParser(text, report, rawName).parse();
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

class XmlParser {
  readonly #text: string;
  readonly #report: Report;
  readonly #rawName: string | undefined;
  #at = 0;

  constructor(text: string, report: Report, rawName: string | undefined) {
    this.#text = text;
    this.#report = report;
    this.#rawName = rawName;
  }

  parse(): XmlElement {
    const text = this.#text;
    const open: XmlElement[] = [];
    let root: XmlElement | undefined;
    let elementCount = 0;
    while (!root || open.length > 0) {
      const parent = open.at(-1);
      const content = this.#readContent();
      if (parent && (parent.children.length === 0 || content.trim() !== '')) parent.text += content;
      if (this.#at === text.length) {
        if (parent) throw this.#truncationError(parent);
        throw errorAt(text, 0, 'There is no XML element in the file');
      }
      if (text[this.#at + 1] === '/') {
        this.#readEndTag(open.pop());
        continue;
      }
      const { element, isOpen } = this.#readStartTag();
      if (++elementCount > MAX_ELEMENTS) throw tooManyNodesError();
      parent?.children.push(element);
      root ??= element;
      if (isOpen && open.push(element) > MAX_NESTING) throw tooDeepError();
    }
    const rest = this.#readContent().trim();
    if (rest !== '' || this.#at < text.length) this.#report.skipped(`content after </${root.name}>`);
    return root;
  }

  /** Reads the text up to the next tag, leaving out comments and declarations. */
  #readContent(): string {
    const text = this.#text;
    let content = '';
    for (;;) {
      const next = text.indexOf('<', this.#at);
      content += this.#decode(text.slice(this.#at, next < 0 ? undefined : next));
      this.#at = next < 0 ? text.length : next;
      if (next < 0 || text[next + 1] === '/' || this.#isAt(START_TAG)) return content;
      if (text.startsWith('<![CDATA[', next)) content += this.#readBetween('<![CDATA[', ']]>');
      else if (text.startsWith('<!--', next)) this.#readBetween('<!--', '-->');
      else if (text.startsWith('<?', next)) this.#readBetween('<?', '>');
      else if (text[next + 1] === '!') {
        if (!this.#take(DECLARATION)) throw errorAt(text, next, 'This declaration is never closed');
      } else {
        this.#report.repaired('bare < signs');
        content += text[this.#at++];
      }
    }
  }

  #readBetween(start: string, end: string): string {
    const from = this.#at + start.length;
    const to = this.#text.indexOf(end, from);
    if (to < 0) throw errorAt(this.#text, this.#at, `This ${start} has no ${end}`);
    this.#at = to + end.length;
    return this.#text.slice(from, to);
  }

  #readStartTag(): { element: XmlElement; isOpen: boolean } {
    const offset = this.#at;
    const name = this.#take(START_TAG)?.[1] ?? '';
    const element: XmlElement = { name, attributes: new Map(), children: [], text: '', offset };
    for (let start = this.#take(ATTRIBUTE_START); start; start = this.#take(ATTRIBUTE_START)) {
      const value = this.#readAttributeValue(element, start[1], start[2]);
      if (element.attributes.has(start[1])) this.#report.skipped('attributes given twice in one tag');
      else element.attributes.set(start[1], value);
    }
    const end = this.#take(TAG_END);
    if (!end) {
      if (!this.#text.includes('>', this.#at)) throw this.#truncationError(element);
      throw errorAt(this.#text, this.#at, `In <${name}>, name="value" or the tag's end should follow here`);
    }
    const isOpen = end[1] === '';
    if (isOpen && name === this.#rawName) element.text = this.#readRawContent(element);
    return { element, isOpen };
  }

  /** A quote ends the value only if another attribute or the tag's end follows. Any other quote is text. */
  #readAttributeValue(element: XmlElement, name: string, quote: string): string {
    const text = this.#text;
    const from = this.#at;
    const stop = quote === '"' ? /["<]/g : /['<]/g;
    let hasRawQuote = false;
    while (this.#take(stop)) {
      const to = this.#at - 1;
      if (text[to] === quote) {
        if (this.#isAt(ATTRIBUTE_START) || this.#isAt(hasRawQuote ? TAG_END_BEFORE_TAG : TAG_END)) {
          if (hasRawQuote) this.#report.repaired('attribute values with raw quotes');
          return this.#decode(text.slice(from, to));
        }
        hasRawQuote = true;
      } else if (text.startsWith(`${element.name} `, this.#at)) {
        throw errorAt(text, from, `The value of ${name} has no clear end`, `close it with ${quote}`);
      } else {
        this.#at = to;
        if (!this.#take(PASTED_TAG)) this.#at++;
      }
    }
    throw errorAt(text, from, `The file ends inside the value of ${name}`, 'it may have been cut short');
  }

  #readRawContent(element: XmlElement): string {
    const end = this.#text.indexOf(`</${element.name}`, this.#at);
    if (end < 0) throw this.#truncationError(element);
    const markup = this.#text.slice(this.#at, end);
    this.#at = end;
    // References to NUL, surrogates and C1 controls are decoded now, since an HTML parser would change them.
    const references = /(?:&#(?:x0+|0+|x[89][\da-fA-F]|x[dD][89a-fA-F][\da-fA-F]{2}|5[5-7]\d{3});)+/g;
    return markup.replace(references, (run) => this.#decode(run));
  }

  #readEndTag(element: XmlElement | undefined): void {
    const offset = this.#at;
    const name = this.#take(END_TAG)?.[1];
    if (!element) throw errorAt(this.#text, offset, 'This end tag closes nothing');
    if (name === element.name) return;
    if (!this.#text.includes('>', offset)) throw this.#truncationError(element);
    const { line } = locateOffset(this.#text, element.offset);
    throw errorAt(this.#text, offset, `This end tag does not close the <${element.name}> of line ${line}`);
  }

  #truncationError({ name, offset }: XmlElement): Error {
    const cause = `The file ends inside the <${name}> of line ${locateOffset(this.#text, offset).line}`;
    return errorAt(this.#text, this.#text.length, cause, 'it may have been cut short');
  }

  #decode(raw: string): string {
    if (!raw.includes('&')) return raw;
    const decoded = raw.replace(REFERENCE, (reference: string, hex?: string, decimal?: string) => {
      if (hex ?? decimal) return this.#decodeCodePoint(hex ? parseInt(hex, 16) : Number(decimal));
      const text = decodeHTMLStrict(reference);
      if (reference === '&') this.#report.repaired('bare & signs');
      else if (text === reference) this.#report.changed('unknown entities, kept as typed');
      else if (!PREDEFINED.test(reference)) this.#report.repaired('HTML entities in XML');
      return text;
    });
    // Surrogates that are still unpaired are dropped and reported.
    return decoded.replace(/\p{Cs}/gu, () => this.#decodeCodePoint(0));
  }

  /** Returns nothing for a code that XML forbids. Surrogates are let through, so that two in a row form a pair. */
  #decodeCodePoint(code: number): string {
    const isControl = code < 0x20 && code !== 0x9 && code !== 0xa && code !== 0xd;
    if (!isControl && code <= 0x10ffff) return String.fromCodePoint(code);
    this.#report.skipped('references to characters that XML forbids');
    return '';
  }

  #isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    return pattern.test(this.#text);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }
}
