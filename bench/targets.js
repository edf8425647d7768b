// The speed targets. Each becomes one row of the report, judged from a run's results.
import { EDITS, PANEL_STATES, EDITED_NODES } from './sections/edits.js';
import { PEERS } from './sections/maps.js';
import { CUT_OFF, CUT_OFF_MS } from './driver.js';

const COLUMNS = ['open', 'fitted frame', 'reading frame', 'add'];
const FRAMES = ['fitted frame', 'reading frame', 'fitted frame in 3D', 'reading frame in 3D'];
const DRAG_FRAMES = ['fitted frame of a drag', 'reading frame of a drag'];
const FASTER_AT_10K = { open: 4, 'fitted frame': 15, 'reading frame': 1.5, add: 8 };
const LONG_TASK_MS = 50;

/** The rows that `--markdown` writes into docs/performance.md, by their measure. Every row is printed regardless. */
const HEADLINES = [
  '10k: open',
  '10k: fitted frame',
  '10k: add',
  '10k, rich: open',
  '10k, rich: fitted frame',
  '100k: open',
  '100k: fitted frame',
  '100k: fitted frame in 3D',
  '100k: fitted frame of a drag',
  '1M: open',
  '1M: fitted frame',
  'a CSV of 100k rows: open',
  'a CSV of 100k rows: scroll the table',
  'a flow of 500 nodes: open',
  '100k, a main branch, panels open: add',
  'memory at 100k',
  'one value among 10,000 formulas: time',
  'first load: gzipped script',
];

export function formatAmount(value, unit = 'ms') {
  return `${value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 })} ${unit}`.trim();
}

// A criterion has `target`, its wording, and `judge`, which returns the ratio and whether the target is met.
const faster = (times) => ({
  target: `${times}× faster`,
  judge: (ours, theirs) => [theirs / ours, theirs / ours >= times],
});
const within = (times) => ({
  target: `within ${times}×`,
  judge: (ours, theirs) => [ours / theirs, ours <= theirs * times],
});
const atMost = (limit, unit) => ({
  target: limit === 0 ? 'none' : `at most ${formatAmount(limit, unit)}`,
  judge: (ours) => [limit === 0 ? undefined : ours / limit, ours <= limit],
});

/** If Thinker's own measurement failed, the target is missed. If a figure is lacking otherwise, it is left out. */
function row(measure, ours, theirs, { target, judge }) {
  const isMeasured = ours.value !== undefined && (!theirs || theirs.value !== undefined);
  const [ratio, isMet] = isMeasured ? judge(ours.value, theirs?.value) : [];
  const verdict = isMet ? 'met' : isMeasured || ours.hasFailed ? 'MISSED' : 'left out';
  return { measure, thinker: ours.text, against: theirs?.text ?? '', ratio, target, verdict };
}

/** Returns a key's median as `value`, with `text` to print. If there is none, `text` says why. */
function figure(results, key, { unit, name } = {}) {
  const value = results.median(key);
  if (value !== undefined) return { value, text: formatAmount(value, unit) + (name ? `, ${name}` : '') };
  return { text: results.failure(key) ?? '', hasFailed: results.failure(key) !== undefined };
}

/** Returns the fastest peer's figure. If every peer was cut off, the cut-off is used, which understates the ratio. */
function bestPeer(results, nodes, column) {
  const peers = PEERS.map((name) => figure(results, `${name}/${nodes}/${column}`, { name }));
  const [best, ...others] = peers
    .filter(({ value }) => value !== undefined)
    .sort((a, b) => a.value - b.value);
  if (!best)
    return peers.every(({ text }) => text === CUT_OFF) ? { value: CUT_OFF_MS, text: CUT_OFF } : { text: '' };
  const unfinished = PEERS.length - 1 - others.length;
  return { ...best, text: best.text + (unfinished > 0 ? ` (${unfinished} did not finish)` : '') };
}

function mapRows(results) {
  const ours = (nodes, column, options) => figure(results, `thinker/${nodes}/${column}`, options);
  const floor = (column) => figure(results, `floor/0/${column}`, { name: 'the floor' });
  const againstPeer = (size, nodes, column, criterion) =>
    row(`${size}: ${column}`, ours(nodes, column), bestPeer(results, nodes, column), criterion);
  const frames = (size, nodes, times) =>
    FRAMES.map((frame) => row(`${size}: ${frame}`, ours(nodes, frame), floor('frame'), within(times)));
  const [peer, empty] = [bestPeer(results, 1000, 'open'), floor('open')];
  const peerAndFloor =
    peer.value && empty.value
      ? { value: peer.value + empty.value, text: `${peer.text} + ${empty.text}` }
      : { text: '' };
  const showsProgress = { target: 'at least 2', judge: (steps) => [undefined, steps >= 2] };
  return [
    ...COLUMNS.map((column) => againstPeer('10k', 10_000, column, faster(FASTER_AT_10K[column]))),
    ...COLUMNS.slice(0, 3).map((column) =>
      row(
        `10k, rich: ${column}`,
        ours('rich', column),
        ours('plain', column, { name: 'the plain 10k' }),
        within(1.5),
      ),
    ),
    row('1k: open', ours(1000, 'open'), peerAndFloor, within(1)),
    ...COLUMNS.slice(1).map((column) => againstPeer('1k', 1000, column, within(1))),
    againstPeer('100k', 100_000, 'open', faster(5)),
    ...frames('100k', 100_000, 3),
    ...DRAG_FRAMES.map((frame) => row(`100k: ${frame}`, ours(100_000, frame), floor('frame'), within(2))),
    row('1M: open', ours(1_000_000, 'open'), ours(100_000, 'open', { name: 'at 100k' }), within(12)),
    row('1M: steps of progress shown', ours(1_000_000, 'progress steps', { unit: '' }), null, showsProgress),
    ...frames('1M', 1_000_000, 4),
  ];
}

function dataRows(results) {
  const read = (key, name) => figure(results, key, { name });
  return [
    row(
      'a CSV of 100k rows: open',
      read('table/csv/open'),
      read('table/plain/open', 'the plain 100k'),
      within(3),
    ),
    row(
      'a CSV of 100k rows: scroll the table',
      read('table/csv/scroll'),
      read('floor/0/frame', 'the floor'),
      within(2),
    ),
    row(
      'a flow of 500 nodes: open',
      read('flow/thinker/open'),
      read('flow/dagre/open', 'dagre alone'),
      within(1.5),
    ),
  ];
}

function editRows(results, panels, node) {
  const key = (nodes, edit) => `edits/${panels}/${nodes}/${node}/${edit}`;
  const where = `${EDITED_NODES[node]}, panels ${panels}`;
  const tasks = EDITS.map((name) => figure(results, `${key(100_000, name)}/longest task`, { name }));
  const longest =
    tasks.find(({ value }) => value === undefined) ?? tasks.sort((a, b) => b.value - a.value)[0];
  const noLongTask = {
    ...atMost(LONG_TASK_MS),
    judge: (ms) => [ms / LONG_TASK_MS || undefined, ms <= LONG_TASK_MS],
  };
  return [
    ...EDITS.map((edit) => {
      const small = figure(results, key(1000, edit), { name: 'at 1k' });
      return row(`100k, ${where}: ${edit}`, figure(results, key(100_000, edit)), small, within(2));
    }),
    row(
      `100k, ${where}: longest task`,
      longest.value === 0 ? { value: 0, text: `under ${LONG_TASK_MS} ms` } : longest,
      null,
      noLongTask,
    ),
  ];
}

function otherRows(results) {
  const read = (key, unit, name) => figure(results, key, { unit, name });
  return [
    row('memory at 100k', read('memory/opened', 'MB'), null, atMost(150, 'MB')),
    row(
      'memory after 1,000 edits and a change of world',
      read('memory/afterwards', 'MB'),
      read('memory/opened', 'MB', 'before'),
      within(1.1),
    ),
    row('100k: parse', read('syntax/parse'), read('syntax/parseJson', 'ms', 'JSON.parse'), within(3)),
    row('100k: write', read('syntax/write'), read('syntax/writeJson', 'ms', 'JSON.stringify'), within(3)),
    row(
      'one value among 10,000 formulas: evaluations',
      read('formulas/10000/value evaluations', ''),
      read('formulas/1/value evaluations', '', 'with its formula alone'),
      within(1),
    ),
    row(
      'one value among 10,000 formulas: time',
      read('formulas/10000/value'),
      read('formulas/10000/plain', 'ms', 'a plain edit'),
      within(2),
    ),
    ...['idle frames', 'idle frames in 3D'].map((name) =>
      row(`100k: ${name}`, read(`thinker/100000/${name}`, ''), null, atMost(0)),
    ),
    row('first load: gzipped script', read('load/script', 'kB'), null, atMost(450, 'kB')),
  ];
}

export function targetRows(results) {
  const edits = PANEL_STATES.flatMap((panels) =>
    Object.keys(EDITED_NODES).flatMap((node) => editRows(results, panels, node)),
  );
  return [...mapRows(results), ...dataRows(results), ...edits, ...otherRows(results)];
}

export function headlineRows(results) {
  const rows = targetRows(results);
  return HEADLINES.map((headline) => {
    const found = rows.find(({ measure }) => measure === headline);
    if (!found) throw new Error(`No target is called “${headline}”`);
    return found;
  });
}

/** Returns table rows with the figures of every subject. The targets use only the best peer's. */
export function subjectRows(results) {
  return [1000, 10_000, 100_000]
    .flatMap((nodes) =>
      ['thinker', ...PEERS].map((subject) => [
        subject,
        formatAmount(nodes, ''),
        ...COLUMNS.map((column, index) => {
          const { text, hasFailed } = figure(results, `${subject}/${nodes}/${column}`);
          return hasFailed && index > 0 && results.median(`${subject}/${nodes}/open`) === undefined
            ? ''
            : text;
        }),
      ]),
    )
    .filter(([, , open]) => open !== '');
}
