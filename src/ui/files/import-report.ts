import type { Notification } from '../../editor/notifications.ts';
import type { Warning } from '../../formats/report.ts';
import { summarizeWarnings } from '../../formats/warning-summary.ts';
import type { ErrorDescription } from './conversion-error.ts';

export type ImportResult = { readonly name: string } & (
  { readonly warnings: readonly Warning[] } | { readonly failure: ErrorDescription }
);

/** Returns one report for all the files, or undefined if a single file was imported without warnings. */
export function createImportReport(results: readonly ImportResult[]): Notification | undefined {
  if (results.length === 1) {
    const [result] = results;
    if ('failure' in result) {
      const { lines, excerpt } = result.failure;
      return { ...toReport(`${result.name} was not imported`, lines, true), excerpt };
    }
    const lines = summarizeWarnings(result.warnings);
    return lines.length > 0 ? toReport(`Imported ${result.name}`, lines, false) : undefined;
  }
  const failed = results.filter((result) => 'failure' in result);
  const imported = results.filter((result) => 'warnings' in result);
  const lines = [
    ...(imported.length > 1 ? [`${imported[0].name} is open, and the others are among your worlds.`] : []),
    ...failed.map(({ name, failure }) => `${name} was not imported. ${failure.lines.join(' ')}`),
    ...imported.flatMap(({ name, warnings }) =>
      summarizeWarnings(warnings).map((line) => `${name} – ${line}`),
    ),
  ];
  const title = `Imported ${failed.length > 0 ? `${imported.length} of ` : ''}${results.length} files`;
  return toReport(title, lines, failed.length > 0);
}

function toReport(title: string, lines: readonly string[], isError: boolean): Notification {
  return { kind: 'report', title, text: lines.join('\n'), isError };
}
