import { version } from '../../package.json';
import { FORMATS } from '../formats/format-table.ts';
import {
  parseArguments,
  TABLE_OPTIONS,
  WRITTEN_FORMAT_LIST,
  type OptionName,
  type Options,
} from './arguments.ts';
import { check } from './check.ts';
import { convert } from './convert.ts';
import { EXIT_STATUS, CommandError, formatDiagnostic, UsageError } from './errors.ts';
import { get } from './get.ts';
import { DEFAULT_PORT, serve } from './serve.ts';
import type { Terminal } from './terminal.ts';

interface Command {
  readonly run: (operands: string[], options: Options, terminal: Terminal) => Promise<number>;
  readonly options: readonly OptionName[];
}

const READ_OPTIONS: readonly OptionName[] = ['from', 'encoding', ...TABLE_OPTIONS];

const COMMANDS = new Map<string, Command>([
  ['serve', { run: serve, options: ['port', 'no-open'] }],
  ['convert', { run: convert, options: [...READ_OPTIONS, 'to', 'output'] }],
  ['check', { run: check, options: READ_OPTIONS }],
  ['get', { run: get, options: READ_OPTIONS }],
]);

const READ_ONLY_LIST = FORMATS.flatMap(({ name, isReadOnly }) => (isReadOnly ? name : [])).join(', ');

const HELP = `Thinker, a mind map and node-graph editor

Usage:
  thinker [--port N] [--no-open]
      Serve the app on 127.0.0.1 (port ${DEFAULT_PORT}; 0 picks a free one) and open the browser.
  thinker convert IN [--from F] [--to F] [-o OUT]
      Convert a file. Without --to, the format is that of OUT's extension, or else qtd.
  thinker check FILE...
      Print errors and warnings as file:line:column.
  thinker get FILE ID PROPERTY
      Print, as JSON, the value that the node or link with that _id ends up with.

Options:
  --from F          read as this format, whatever the file looks like
  --encoding E      read text in this encoding, such as windows-1251, instead of guessing
  -o, --output OUT  write to this file instead of standard output
  -h, --help        show this help
  -v, --version     show the version

Options for reading a table (csv, tsv, xlsx). What is left out is guessed:
  --shape S          parent, path, levels, edges or flat
  --text COLUMN      the column that holds each node's text
  --group-by COLUMN  group the rows by this column; repeat it for more levels
  --sheet NAME       the sheet of a workbook
  --decimal ,        the decimal mark: a comma or a point
  --no-header        the first row is data, and the columns are "Column A" and so on

Formats: ${WRITTEN_FORMAT_LIST}
Read only: ${READ_ONLY_LIST}
A file named - is standard input. The exit status is 1 on an error, and 2 on wrong usage.
`;

/** Runs the `thinker` command with these arguments, and returns its exit status. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    const { options, operands } = parseArguments(args);
    const [name = 'serve', ...commandOperands] = operands;
    if (options.help || options.version || name === 'help') {
      terminal.stdout(options.version ? `${version}\n` : HELP);
      return EXIT_STATUS.success;
    }
    const command = COMMANDS.get(name);
    if (!command) throw new UsageError(`There is no command “${name}”`);
    const unexpected = (Object.keys(options) as OptionName[]).find(
      (option) => !command.options.includes(option),
    );
    if (unexpected) throw new UsageError(`${name} does not take --${unexpected}`);
    return await command.run(commandOperands, options, terminal);
  } catch (error) {
    if (error instanceof CommandError) {
      terminal.stderr(formatDiagnostic(error.source, 'error', error.diagnostic));
      return EXIT_STATUS.failure;
    }
    if (!(error instanceof UsageError)) throw error;
    terminal.stderr(`${formatDiagnostic('thinker', 'error', error)}See thinker --help.\n`);
    return EXIT_STATUS.usage;
  }
}
