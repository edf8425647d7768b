import { Parser } from 'htmlparser2';
import type { ZipFiles } from '../archive.ts';
import { FormatError } from '../errors.ts';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Names come without their prefixes. */
interface Visitor {
  readonly open?: (name: string, attributes: Attributes, parent: string | undefined) => void;
  /** `text` is what the element holds after its last child. */
  readonly close?: (name: string, text: string, parent: string | undefined) => void;
}

const MAX_NESTING = 200;

/**
 * Walks one XML file of a workbook, and returns whether there is one. It builds no tree, since a sheet may have millions
 * of elements.
 */
export function walkPart(zip: ZipFiles, path: string | undefined, { open, close }: Visitor): boolean {
  const bytes = path === undefined ? undefined : zip.unpack(path);
  if (!bytes) return false;
  const xml = new TextDecoder(
    bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8',
  ).decode(bytes);
  const damaged = new FormatError(`${path} in the workbook is damaged or cut short`);
  const names: string[] = [];
  let text = '';
  let hasRoot = false;
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        const name = tag.slice(tag.indexOf(':') + 1);
        open?.(name, attributes, names.at(-1));
        if (names.push(name) > MAX_NESTING) throw damaged;
        [text, hasRoot] = ['', true];
      },
      ontext: (part) => void (text += part),
      onclosetag(_, isImplied) {
        // The end of an empty element is implied too.
        if (isImplied && !xml.startsWith('/>', parser.endIndex - 1)) throw damaged;
        const name = names.pop()!;
        close?.(name, text, names.at(-1));
        text = '';
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  if (!hasRoot) throw damaged;
  return true;
}

/** Decodes the `_x000D_` by which a workbook writes what XML cannot hold. */
export function decodeCellText(text: string): string {
  const decoded = text.replace(/_x([\dA-F]{4})_/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return decoded.replace(/\r\n?/g, '\n').trim();
}
