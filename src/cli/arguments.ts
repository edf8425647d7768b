import { parseArgs } from 'node:util';
import { FORMAT_NAMES, FORMATS, findFormat, type FormatName } from '../formats/format-table.ts';
import { TABLE_SHAPES, type TableOptions } from '../formats/tables/options.ts';
import { UsageError } from './errors.ts';

const OPTIONS = {
  port: { type: 'string' },
  'no-open': { type: 'boolean' },
  from: { type: 'string' },
  to: { type: 'string' },
  output: { type: 'string', short: 'o' },
  encoding: { type: 'string' },
  shape: { type: 'string' },
  text: { type: 'string' },
  'group-by': { type: 'string', multiple: true },
  sheet: { type: 'string' },
  decimal: { type: 'string' },
  'no-header': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export type OptionName = keyof typeof OPTIONS;
export type Options = {
  [Name in OptionName]?: (typeof OPTIONS)[Name] extends { multiple: true }
    ? string[]
    : (typeof OPTIONS)[Name]['type'] extends 'string'
      ? string
      : boolean;
};

export const TABLE_OPTIONS: readonly OptionName[] = [
  'shape',
  'text',
  'group-by',
  'sheet',
  'decimal',
  'no-header',
];

const FORMAT_LIST = FORMAT_NAMES.join(', ');
export const WRITTEN_FORMAT_LIST = FORMATS.flatMap(({ name, isReadOnly }) => (isReadOnly ? [] : name)).join(
  ', ',
);

/** Operands are the arguments that are not options. Node's strict mode is off: its errors are for programmers. */
export function parseArguments(args: string[]): { options: Options; operands: string[] } {
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name)) throw new UsageError(`There is no option ${token.rawName}`);
    const needsValue = OPTIONS[token.name as OptionName].type === 'string';
    if (needsValue && (!token.value || token.value.startsWith('--')))
      throw new UsageError(`${token.rawName} needs a value`);
    if (!needsValue && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
  }
  return { options: values as Options, operands: positionals };
}

export function parseFormatOption(value: string | undefined): FormatName | undefined {
  if (value === undefined) return undefined;
  const format = findFormat(value);
  if (!format) throw new UsageError(`“${value}” is not a format. The formats are ${FORMAT_LIST}`);
  return format;
}

export function parseTableOptions(options: Options): TableOptions {
  const { text, sheet, decimal } = options;
  const shape = TABLE_SHAPES.find((each) => each === options.shape?.toLowerCase());
  if (options.shape !== undefined && !shape)
    throw new UsageError(`“${options.shape}” is not a shape. The shapes are ${TABLE_SHAPES.join(', ')}`);
  if (decimal !== undefined && decimal !== '.' && decimal !== ',')
    throw new UsageError(`--decimal takes a point or a comma, and not “${decimal}”`);
  return { shape, text, groupBy: options['group-by'], sheet, decimal, header: options['no-header'] && false };
}
