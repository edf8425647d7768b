import { scalarFromInput, parseJsonNumber, type Data } from '../../syntax/data.ts';
import { isReservedName } from '../../world/records.ts';
import { parseColor } from '../color.ts';
import { findFunction } from '../functions.ts';
import { isRelativeScope, isScope } from '../keywords.ts';
import { quote } from '../messages.ts';
import { VARIADIC, INFIX, PRECEDENCE, reference, term, type Expression } from './expression.ts';
import { FormulaError, unquote, tokenize, type Token } from './tokens.ts';

/** Yields a minimum precedence to have a subexpression parsed, so that deep nesting does not use the call stack. */
type Parsing<T = Expression> = Generator<number, T, Expression>;

const OPERATOR_ALIASES: ReadonlyMap<string, string> = new Map([
  ['==', '='],
  ['<>', '!='],
]);

export function parseFormula(line: string): Expression {
  return new Parser(line).parse();
}

/** A precedence-climbing parser. */
class Parser {
  readonly #tokens: readonly Token[];
  #position = 0;

  constructor(line: string) {
    this.#tokens = tokenize(line);
  }

  parse(): Expression {
    // As in a spreadsheet, a formula may start with an equals sign.
    this.#accept('=');
    const stack = [this.#expression(0)];
    let step = stack[0].next();
    while (!step.done || stack.length > 1) {
      if (step.done) stack.pop();
      else stack.push(this.#expression(step.value));
      const top = stack[stack.length - 1];
      step = step.done ? top.next(step.value) : top.next();
    }
    if (this.#next.kind !== 'end') throw this.#unexpected('an operator');
    return step.value;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #take(): Token {
    return this.#tokens[this.#position++];
  }

  #accept(symbol: string): boolean {
    const isMatch = this.#next.text === symbol;
    if (isMatch) this.#position++;
    return isMatch;
  }

  #expect(symbol: string, expected = quote(symbol)): void {
    if (!this.#accept(symbol)) throw this.#unexpected(expected);
  }

  #unexpected(expected: string): FormulaError {
    const { kind, text, offset } = this.#next;
    const actual = kind === 'end' ? 'the line ends' : `found ${quote(text)}`;
    return new FormulaError(`Expected ${expected}, but ${actual}.`, offset);
  }

  *#expression(minPrecedence: number): Parsing {
    let left = yield* this.#operand();
    let last: { name: string; operands: Expression[] } | undefined;
    for (;;) {
      const { text, offset } = this.#next;
      const name = OPERATOR_ALIASES.get(text) ?? text.toLowerCase();
      const precedence = INFIX.get(name);
      if (precedence === undefined || precedence < minPrecedence) return left;
      if (precedence === PRECEDENCE.compare && INFIX.get(last?.name ?? '') === precedence) {
        throw new FormulaError('Comparisons do not chain: join them with “and”.', offset);
      }
      this.#position++;
      const right = yield name === '^' ? precedence : precedence + 1;
      if (last?.name === name && VARIADIC.has(name)) {
        last.operands.push(right);
      } else {
        last = { name, operands: [left, right] };
        left = term(name, last.operands);
      }
    }
  }

  *#operand(): Parsing {
    if (this.#next.text.toLowerCase() === 'not') {
      this.#position++;
      return term('not', [yield PRECEDENCE.not]);
    }
    if (!this.#accept('-')) return this.#withPath(yield* this.#primary());
    const isNegativeNumber = this.#next.kind === 'number' && this.#tokens[this.#position + 1].text !== '^';
    return isNegativeNumber
      ? term(parseNumber(`-${this.#take().text}`))
      : term('-', [yield PRECEDENCE.negate]);
  }

  *#primary(): Parsing {
    if (this.#accept('(')) {
      const inner = yield 0;
      this.#expect(')');
      return inner;
    }
    const token = this.#next;
    const { kind, text, offset } = token;
    if (text === '[' || text === '{') return term(this.#emptyBlock());
    if (kind === 'symbol' || kind === 'end') throw this.#unexpected('a value');
    this.#position++;
    if (kind === 'number') return term(parseNumber(text));
    if (kind === 'color') {
      if (parseColor(text)) return term(text);
      throw new FormulaError(`${quote(text)} is not a colour.`, offset);
    }
    if (text === '@') throw new FormulaError('Expected an id after “@”.', offset + 1);
    const name = unquoteOrThrow(token);
    if (kind === 'reference') return reference(name);
    if (this.#accept('(')) return yield* this.#call(token, name);
    return kind === 'string' ? term(name) : parseWord(token);
  }

  /** A quoted name is not checked, so that even an unknown function's printed formula can be parsed again. */
  *#call({ kind, offset }: Token, name: string): Parsing {
    if (kind === 'word' && !findFunction(name)) {
      throw new FormulaError(`There is no function named ${quote(name)}.`, offset);
    }
    if (this.#next.text === ')')
      throw new FormulaError(`${quote(name)} needs an argument.`, this.#next.offset);
    const operands: Expression[] = [];
    do operands.push(yield 0);
    while (this.#accept(','));
    this.#expect(')', '“,” or “)”');
    return term(name, operands);
  }

  /** Parses what may follow a value: a scope (`.children` or `["scope"]`), and then property names. */
  #withPath(start: Expression): Expression {
    let { over, read } = start;
    if (over === undefined && read === undefined && this.#accept('[')) {
      if (this.#next.kind !== 'string') throw this.#unexpected('a scope in quotes');
      over = unquoteOrThrow(this.#take());
      this.#expect(']');
    }
    while (this.#accept('.')) {
      const { kind, text } = this.#next;
      if (kind !== 'word' && kind !== 'string') throw this.#unexpected('the name of a property');
      const name = unquoteOrThrow(this.#take());
      if (isRelativeScope(text) && over === undefined && read === undefined) over = name;
      else read = read === undefined ? name : `${read}.${name}`;
    }
    return { target: start.target, over, read };
  }

  /** The only lists and records that a node's text can be. */
  #emptyBlock(): Data {
    const isList = this.#take().text === '[';
    if (this.#accept(isList ? ']' : '}')) return { kind: isList ? 'list' : 'record', entries: [] };
    const message = 'A line cannot spell out a list or record: read one from a property.';
    throw new FormulaError(message, this.#next.offset);
  }
}

/** Keeps the number's spelling, but normalises leading zeros, which JSON is strict about. */
function parseNumber(text: string): Data {
  const [, symbol, digits] = /^(-?)0*(.*)$/.exec(text) ?? [];
  return parseJsonNumber(`${symbol}${/^\d/.test(digits) ? '' : '0'}${digits}`) ?? Number(text);
}

function unquoteOrThrow(token: Token): string {
  const text = unquote(token);
  if (text !== undefined) return text;
  throw new FormulaError('This text needs a closing quote, and each “\\” in it a JSON escape.', token.offset);
}

function parseWord({ text, offset }: Token): Expression {
  const word = text.toLowerCase();
  if (isReservedName(word)) return reference(word);
  if (isScope(word)) return { ...reference('self'), over: word };
  if (scalarFromInput(word) !== word) return term(scalarFromInput(word));
  if (parseColor(word)) return term(text);
  const advice = findFunction(word)
    ? `${text}(…) to call it`
    : `self.${text} for a property, or "${text}" for text`;
  throw new FormulaError(`${quote(text)} means nothing here: write ${advice}.`, offset);
}
