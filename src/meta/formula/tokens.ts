export interface Token {
  readonly kind: 'number' | 'word' | 'string' | 'reference' | 'color' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

/** A formula that cannot be parsed. */
export class FormulaError extends Error {
  override name = 'FormulaError';
  /** Where in the line the cause lies, from 0. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

const LETTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const WORD = String.raw`[\p{L}_]${LETTER}*`;
const NAME = `${LETTER}+(?:-${LETTER}+)*`;
// The closing quote is optional so that a half-typed line still has tokens to complete.
const STRING = String.raw`"[^"\\]*(?:\\.?[^"\\]*)*"?`;

const PATTERNS: readonly (readonly [Token['kind'], string])[] = [
  ['number', String.raw`(?:\d+(?:\.\d+)?|(?<![\p{L}\p{N}_")\]])\.\d+)(?:[eE][+-]?\d+)?`],
  ['word', WORD],
  ['string', STRING],
  ['reference', `@(?:${NAME}|${STRING})?`],
  ['color', `#${LETTER}*`],
  ['symbol', String.raw`[<>!=]=|<>|\S`],
];
const TOKEN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join('|'), 'gsu');

export const PLAIN_WORD = new RegExp(`^${WORD}$`, 'u');
export const PLAIN_NAME = new RegExp(`^${NAME}$`, 'u');

/** Never fails: any unknown character is a symbol. The last token is of the kind 'end'. */
export function tokenize(line: string): Token[] {
  const tokens = Array.from(line.matchAll(TOKEN), (match): Token => {
    const [kind] = PATTERNS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
    return { kind, text: match[0], offset: match.index };
  });
  tokens.push({ kind: 'end', text: '', offset: line.length });
  return tokens;
}

/** The text of a word, string or reference, without its quotes or `@`. `undefined` for a malformed string. */
export function unquote({ kind, text }: Token): string | undefined {
  const spelling = kind === 'reference' ? text.slice(1) : text;
  if (!spelling.startsWith('"')) return spelling;
  try {
    return JSON.parse(spelling) as string;
  } catch {
    return undefined;
  }
}
