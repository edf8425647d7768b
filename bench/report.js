// Formats a run's results as text or JSON, and writes the headline rows into docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { WINDOW } from './driver.js';
import { ROOT } from './paths.js';
import { formatAmount, headlineRows, subjectRows, targetRows } from './targets.js';

const PERFORMANCE_PAGE = join(ROOT, 'docs/performance.md');
/** Everything between these two comments is replaced. */
const RESULTS_SECTION = /(<!-- results -->)[^]*(<!-- end of results -->)/;

function describeMachine({ browserVersion }) {
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'bench/package.json'), 'utf8'));
  const peers = Object.entries(devDependencies).map((peer) => peer.join(' '));
  return (
    `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}; ` +
    `headless Chromium ${browserVersion} at ${WINDOW.width}×${WINDOW.height}, WebGL in software; ${peers.join(', ')}`
  );
}

function describeRun(run) {
  const command = ['npm run bench', ...(run.flags.length > 0 ? ['--', ...run.flags] : [])].join(' ');
  return `\`${command}\` took ${Math.round(process.uptime())} s on ${describeMachine(run)}.`;
}

function countVerdicts(rows) {
  const count = (verdict) => rows.filter((row) => row.verdict === verdict).length;
  return `${count('met')} met, ${count('MISSED')} missed, ${count('left out')} left out.`;
}

function typesettingNote(results) {
  const time = results.median('thinker/rich/open and typeset');
  return time === undefined
    ? []
    : [`The rich map had all its formulas typeset ${formatAmount(time)} after it was chosen.`];
}

/** Returns the heading and the rows as lists of cells. */
function targetTable(rows) {
  const cells = ({ measure, thinker, against, ratio, target, verdict }) => {
    return [measure, thinker, against, ratio === undefined ? '' : `${ratio.toFixed(2)}×`, target, verdict];
  };
  return [['Measure', 'Thinker', 'Against', 'Ratio', 'Target', 'Result'], ...rows.map(cells)];
}

function alignColumns(table) {
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const line = (row) => row.map((cell, column) => cell.padEnd(widths[column])).join('  ');
  return table.map((row) => line(row).trimEnd()).join('\n');
}

export function formatText(run) {
  const { results } = run;
  const rows = targetRows(results);
  const subjects = subjectRows(results);
  const subjectHeading = ['Subject', 'Nodes', 'Open', 'Fitted frame', 'Reading frame', 'Add'];
  const clockTime = (way) => formatAmount(results.median(`clock/${way}`));
  const paragraphs = [
    describeRun(run),
    alignColumns(targetTable(rows)),
    countVerdicts(rows),
    ...(subjects.length > 0 ? [alignColumns([subjectHeading, ...subjects])] : []),
    ...Object.entries(results.failures).map(([key, why]) => `\`${key}\` did not finish: ${why}.`),
    ...typesettingNote(results),
    `The clock's check: a slow shader took ${clockTime('presented')} to be presented, and ${clockTime('read back')} to be read back.`,
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

export function formatJson(run) {
  const { results, flags } = run;
  const { samples, failures } = results;
  const report = { machine: describeMachine(run), flags, rows: targetRows(results), samples, failures };
  return `${JSON.stringify(report, null, 2)}\n`;
}

/** Writes the headline table, and under it one paragraph on the run and on all its targets. */
export async function updatePerformancePage(run) {
  const [heading, ...rows] = targetTable(headlineRows(run.results));
  const table = [heading, heading.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
  const note = `${describeRun(run)} Of all its targets: ${countVerdicts(targetRows(run.results))} ${typesettingNote(run.results).join('')}`;
  const page = readFileSync(PERFORMANCE_PAGE, 'utf8');
  if (!RESULTS_SECTION.test(page)) throw new Error(`${PERFORMANCE_PAGE} has no markers for the results`);
  const text = page.replace(RESULTS_SECTION, (_, start, end) => [start, table, note, end].join('\n\n'));
  const style = await resolveConfig(PERFORMANCE_PAGE);
  writeFileSync(PERFORMANCE_PAGE, await format(text, { ...style, filepath: PERFORMANCE_PAGE }));
}
