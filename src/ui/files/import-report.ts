import type { Notification } from '../../editor/notifications.ts';
import type { Warning } from '../../formats/report.ts';
import { summarizeWarnings } from '../../formats/warning-summary.ts';
import type { ErrorDescription } from './conversion-error.ts';

export type ImportResult = { readonly name: string } & (
  { readonly warnings: readonly Warning[] } | { readonly failure: ErrorDescription }
);

/** One report for all the files. Undefined for a lone file of which there is nothing to say. */
export function createImportReport(outcomes: readonly ImportResult[]): Notification | undefined {
  const [first] = outcomes;
  if (outcomes.length === 1) {
    if ('failure' in first)
      return {
        ...reportOf(`${first.name} was not imported`, first.failure.lines, true),
        excerpt: first.failure.excerpt,
      };
    const lines = summarizeWarnings(first.warnings);
    return lines.length > 0 ? reportOf(`Imported ${first.name}`, lines, false) : undefined;
  }
  const failed = outcomes.filter((outcome) => 'failure' in outcome);
  const imported = outcomes.filter((outcome) => 'warnings' in outcome);
  const lines = [
    ...(imported.length > 1 ? [`${imported[0].name} is open, and the others are among your worlds.`] : []),
    ...failed.map(({ name, failure }) => `${name} was not imported. ${failure.lines.join(' ')}`),
    ...imported.flatMap(({ name, warnings }) =>
      summarizeWarnings(warnings).map((line) => `${name} – ${line}`),
    ),
  ];
  const title = `Imported ${failed.length > 0 ? `${imported.length} of ` : ''}${outcomes.length} files`;
  return reportOf(title, lines, failed.length > 0);
}

function reportOf(title: string, lines: readonly string[], isError: boolean): Notification {
  return { kind: 'report', title, text: lines.join('\n'), isError };
}
