import type { Warning } from '../../formats/report.ts';
import type { Message } from '../app/panels.ts';
import type { Explanation } from './failure.ts';
import { warningLines } from '../../formats/warning-lines.ts';

export type Outcome = { readonly name: string } & (
  { readonly warnings: readonly Warning[] } | { readonly failure: Explanation }
);

/** One report for all the files. Undefined for a lone file of which there is nothing to say. */
export function importMessage(outcomes: readonly Outcome[]): Message | undefined {
  const [first] = outcomes;
  if (outcomes.length === 1) {
    if ('failure' in first)
      return { kind: 'error', title: `${first.name} was not imported`, ...first.failure };
    const lines = warningLines(first.warnings);
    return lines.length > 0 ? { kind: 'report', title: `Imported ${first.name}`, lines } : undefined;
  }
  const failed = outcomes.filter((outcome) => 'failure' in outcome);
  const imported = outcomes.filter((outcome) => 'warnings' in outcome);
  const lines = [
    ...(imported.length > 1 ? [`${imported[0].name} is open, and the others are among your worlds.`] : []),
    ...failed.map(({ name, failure }) => `${name} was not imported. ${failure.lines.join(' ')}`),
    ...imported.flatMap(({ name, warnings }) => warningLines(warnings).map((line) => `${name} – ${line}`)),
  ];
  const title = `Imported ${failed.length > 0 ? `${imported.length} of ` : ''}${outcomes.length} files`;
  return { kind: failed.length > 0 ? 'error' : 'report', title, lines };
}
