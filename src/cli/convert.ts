import { writeFile } from '../formats/read-write.ts';
import { FORMATS, formatOfFileName, isZipFormat } from '../formats/format-table.ts';
import { TYPESETTER } from '../markup/libraries.ts';
import { parseFormatOption, WRITTEN_FORMAT_LIST, type Options } from './arguments.ts';
import { EXIT_STATUS, formatDiagnostic, UsageError, withFileErrors } from './errors.ts';
import { readInput, STANDARD_STREAM } from './input.ts';
import type { Terminal } from './terminal.ts';
import { writeFileAtomically } from './write-atomically.ts';

/** `thinker convert`: writes a file in another format. */
export async function convert(operands: string[], options: Options, terminal: Terminal): Promise<number> {
  if (operands.length !== 1) throw new UsageError('convert takes one file, or - for standard input');
  const path = options.output === STANDARD_STREAM ? undefined : options.output;
  const format = parseFormatOption(options.to) ?? (path === undefined ? 'qtd' : formatOfFileName(path));
  if (!format)
    throw new UsageError(
      `The name ${path} does not tell a format: add --to and one of ${WRITTEN_FORMAT_LIST}`,
    );
  if (FORMATS.some(({ name, isReadOnly }) => name === format && isReadOnly))
    throw new UsageError(`Thinker reads ${format} but does not write it. It writes ${WRITTEN_FORMAT_LIST}`);
  if (isZipFormat(format) && path === undefined && terminal.isTty)
    throw new UsageError('An XMind file is not text: name a file with -o');
  const input = await readInput(operands[0], options, terminal);
  if (format === 'svg') await TYPESETTER.load();
  const { bytes, warnings } = await withFileErrors(input.source, () =>
    writeFile(input.tree, format, { name: input.stem }),
  );
  for (const warning of input.warnings.concat(warnings))
    terminal.stderr(formatDiagnostic(input.source, 'warning', warning));
  if (path === undefined) terminal.stdout(bytes);
  else await withFileErrors(path, () => writeFileAtomically(path, bytes));
  return EXIT_STATUS.success;
}
