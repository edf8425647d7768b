/** The YAML in a flowchart: its front matter, and the `@{ … }` after a node. */
import { isMap, isScalar, parseDocument } from 'yaml';
import { errorAt } from '../errors.ts';
import type { Scanner } from '../graphs/scanner.ts';

/** A value is undefined if it is not a single text. */
export type Settings = ReadonlyMap<string, string | undefined>;

const STOP = /["}]/g;
/** The parser is slow on long texts, and these are a few lines. */
const MAX_LENGTH = 100_000;

/** `offset` is where a mistake is reported. */
export function parseSettings(yaml: string, text: string, offset: number): Settings {
  if (yaml.length > MAX_LENGTH) throw errorAt(text, offset, 'These settings are too long to be read');
  const { contents, errors } = parseDocument(yaml, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
  });
  if (errors.length > 0)
    throw errorAt(text, offset, `These settings are not valid YAML: ${errors[0].message}`);
  const settings = new Map<string, string | undefined>();
  for (const { key, value } of isMap(contents) ? contents.items : [])
    settings.set(String(key), isScalar(value) ? String(value.value) : undefined);
  return settings;
}

/** Takes `@{ … }`, if that follows. */
export function takeSettings(scanner: Scanner): Settings | undefined {
  const offset = scanner.at;
  if (!scanner.skip('@{')) return undefined;
  let yaml = '';
  for (let stop = scanner.peek(STOP); stop; stop = scanner.peek(STOP)) {
    yaml += scanner.text.slice(scanner.at, stop.index);
    scanner.at = stop.index + 1;
    if (stop[0] === '}') {
      const isBlock = /^[ \t]*\n/.test(yaml) && !/,[ \t]*\n/.test(yaml);
      return parseSettings(
        isBlock ? yaml.replaceAll('\t', ' ') : `{${yaml.replaceAll('\n', ' ')}}`,
        scanner.text,
        offset,
      );
    }
    yaml += JSON.stringify(scanner.takeUntil('"', '"'));
  }
  throw scanner.unclosed('@{', '}', offset);
}
