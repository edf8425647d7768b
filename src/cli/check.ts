import type { Warning } from '../formats/report.ts';
import { findWorldWarnings } from '../formats/world-warnings.ts';
import type { Options } from './arguments.ts';
import { EXIT_STATUS, CommandError, formatDiagnostic, UsageError } from './errors.ts';
import { readInput } from './input.ts';
import type { Terminal } from './terminal.ts';

/** `thinker check`: prints the errors and warnings of each file. Fails only if a file cannot be read. */
export async function check(paths: string[], options: Options, terminal: Terminal): Promise<number> {
  if (paths.length === 0) throw new UsageError('check takes one or more files');
  let status: number = EXIT_STATUS.success;
  // A message about a whole file is put on line 1, so that every printed line has the same form.
  const print = (source: string, level: 'error' | 'warning', { message, line = 1, column }: Warning): void =>
    terminal.stdout(formatDiagnostic(source, level, { message, line, column }));
  for (const path of paths) {
    try {
      const input = await readInput(path, options, terminal);
      for (const warning of input.warnings.concat(findWorldWarnings(input)))
        print(input.source, 'warning', warning);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      print(error.source, 'error', error.diagnostic);
      status = EXIT_STATUS.failure;
    }
  }
  return status;
}
