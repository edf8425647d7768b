/**
 * Parses CSON by recursive descent. Each rule is a generator that yields the rule it would otherwise call, and
 * `parseCson` keeps the unfinished rules on its own stack, so that deep data cannot overflow the call stack.
 */
import { DATA_TOO_DEEP, MAX_DATA_DEPTH } from '../../syntax/limits.ts';
import { EMPTY_ARRAY, type Block, type Data, type Entry } from '../../syntax/data.ts';
import type { Report } from '../report.ts';
import { Scanner } from './scanner.ts';

type Rule = Generator<Rule, Data, Data>;

/** Takes text with LF line ends. */
export function parseCson(text: string, report: Report): Data {
  const scanner = new Scanner(text, report);
  const stack = [parseRoot(scanner)];
  let result: Data = null;
  for (let rule = stack.at(-1); rule; rule = stack.at(-1)) {
    const step: IteratorResult<Rule, Data> = rule.next(result);
    if (step.done) {
      result = step.value;
      stack.pop();
    } else if (stack.push(step.value) > MAX_DATA_DEPTH + 1) throw scanner.error(DATA_TOO_DEEP);
  }
  return result;
}

function* parseRoot(scanner: Scanner): Rule {
  const indent = scanner.skipBlank() ?? scanner.text.slice(0, scanner.at);
  if (scanner.next === undefined) return { kind: 'record', entries: EMPTY_ARRAY };
  const data = yield* parseValue(scanner, indent, true);
  scanner.takeCharacter(',');
  scanner.skipBlank();
  if (scanner.next === undefined) return data;
  if (scanner.isAtKey()) throw scanner.error('This key does not line up with any key above it');
  throw scanner.error(`“${scanner.next}” cannot follow the value before it`);
}

function* parseValue(scanner: Scanner, indent: string, startsLine: boolean): Rule {
  if (scanner.next === '[') return yield parseArray(scanner);
  if (scanner.next === '{') return yield parseBracedObject(scanner);
  return scanner.isAtKey() ? yield parseBareObject(scanner, indent, startsLine) : scanner.readScalar();
}

/** An object without braces continues on the lines below only if it starts its own line. */
function* parseBareObject(scanner: Scanner, indent: string, startsLine: boolean): Rule {
  const properties = new Map<string, Data>();
  for (;;) {
    const keyAt = scanner.at;
    const key = scanner.readKey() ?? '';
    scanner.takeCharacter(':');
    const inner = scanner.skipBlank();
    if (inner !== undefined && (inner === indent || !inner.startsWith(indent))) {
      throw scanner.error(`“${key}” has no value`, 'put one after its colon, or indent one below it', keyAt);
    }
    setProperty(scanner, properties, key, yield* parseValue(scanner, inner ?? indent, inner !== undefined));
    const end = scanner.at;
    const hasComma = scanner.takeCharacter(',');
    const nextIndent = scanner.skipBlank();
    const continues = nextIndent === undefined ? hasComma : startsLine && nextIndent === indent;
    if (!continues || !scanner.isAtKey()) {
      scanner.at = end;
      return toRecord(properties);
    }
  }
}

function* parseBracedObject(scanner: Scanner): Rule {
  const start = scanner.at++;
  const properties = new Map<string, Data>();
  for (scanner.skipBlank(); !takeClosing(scanner, '}', start); skipSeparator(scanner, '}')) {
    const key = scanner.readKey();
    if (key === undefined) throw scanner.error('A key or “}” should be here');
    scanner.skipBlank();
    if (!scanner.takeCharacter(':')) throw scanner.error(`A colon should follow the key “${key}”`);
    const indent = scanner.skipBlank();
    setProperty(scanner, properties, key, yield* parseValue(scanner, indent ?? '', indent !== undefined));
  }
  return toRecord(properties);
}

function* parseArray(scanner: Scanner): Rule {
  const start = scanner.at++;
  const entries: Entry[] = [];
  for (let indent = scanner.skipBlank(); !takeClosing(scanner, ']', start);) {
    entries.push({ key: null, value: yield* parseValue(scanner, indent ?? '', indent !== undefined) });
    indent = skipSeparator(scanner, ']');
  }
  return { kind: 'list', entries };
}

function takeClosing(scanner: Scanner, bracket: string, openedAt: number): boolean {
  if (scanner.next !== undefined) return scanner.takeCharacter(bracket);
  throw scanner.error(`This bracket has no “${bracket}”`, undefined, openedAt);
}

/** Skips a comma, line ends or both. Returns the indentation if what follows starts a line. */
function skipSeparator(scanner: Scanner, bracket: string): string | undefined {
  const indent = scanner.skipBlank();
  if (scanner.takeCharacter(',')) return scanner.skipBlank();
  if (indent !== undefined || scanner.next === bracket || scanner.next === undefined) return indent;
  throw scanner.error(`A comma, a new line or “${bracket}” should be here`);
}

function setProperty({ report }: Scanner, properties: Map<string, Data>, key: string, value: Data): void {
  if (properties.has(key)) report.skipped('earlier values of keys that are given twice');
  properties.set(key, value);
}

function toRecord(properties: ReadonlyMap<string, Data>): Block {
  return { kind: 'record', entries: Array.from(properties, ([key, value]) => ({ key, value })) };
}
