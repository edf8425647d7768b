// The entry point of `npm run bench`. The method is in docs/performance.md.
// A *subject* is anything measured in a page: Thinker, a *peer* (another mind map or graph library), or the *floor*
// (an empty canvas, which shows the least that a frame can cost). A *section* is one group of measurements.
import { parseArgs } from 'node:util';
import { findBrowser } from '../scripts/find-browser.js';
import { buildSourceMaps } from './profile.js';
import { formatJson, formatText, updatePerformancePage } from './report.js';
import { Results } from './results.js';
import { checkClock } from './sections/clock.js';
import { measureFlow, measureTable } from './sections/data.js';
import { measureEdits } from './sections/edits.js';
import { measureFormulas } from './sections/formulas.js';
import { measureLoad } from './sections/load.js';
import { compareAt, measureFloor, measureLarge, measureRich, openInPeers, PEERS } from './sections/maps.js';
import { measureMemory } from './sections/memory.js';
import { measureSyntax } from './sections/syntax.js';
import { serveBuild } from '../scripts/serve-build.js';
import { serveSubjectPages } from './build.js';

const SECTIONS = {
  floor: measureFloor,
  '1k': (run) => compareAt(run, 1000),
  '10k': (run) => compareAt(run, 10_000),
  rich: measureRich,
  '100k': (run) => measureLarge(run, 100_000),
  '1m': (run) => measureLarge(run, 1_000_000),
  table: measureTable,
  flow: measureFlow,
  edits: measureEdits,
  memory: measureMemory,
  syntax: measureSyntax,
  formulas: measureFormulas,
  load: measureLoad,
  // Last, because a peer that times out here may leave the machine short of memory for a while.
  '100k-peers': (run) => openInPeers(run, 100_000),
};
/** The sections whose results a section's targets are compared with. */
const DEPENDENCIES = {
  '1k': ['floor'],
  '100k': ['floor'],
  '1m': ['floor', '100k'],
  table: ['floor'],
  '100k-peers': ['floor', '100k'],
};
const SWITCHES = ['json', 'markdown', 'quick', 'no-peers', 'profile', 'screenshots'];
const USAGE = `Usage: npm run bench -- ${SWITCHES.map((name) => `[--${name}]`).join(' ')} [--only SECTION,…]
Sections: ${Object.keys(SECTIONS).join(', ')}`;

function readOptions() {
  const switches = Object.fromEntries(SWITCHES.map((name) => [name, { type: 'boolean' }]));
  try {
    const { values } = parseArgs({ options: { ...switches, only: { type: 'string' } } });
    const unknown = values.only?.split(',').find((name) => !Object.hasOwn(SECTIONS, name));
    if (unknown !== undefined) throw new Error(`There is no section “${unknown}”`);
    return values;
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return process.exit(2);
  }
}

function chosenSections({ only, quick, 'no-peers': noPeers }) {
  const all = Object.keys(SECTIONS);
  const asked = only?.split(',') ?? all.filter((name) => !quick || !['1m', '100k-peers'].includes(name));
  const wanted = asked.filter((name) => !noPeers || name !== '100k-peers');
  return all.filter((name) =>
    wanted.some((chosen) => chosen === name || DEPENDENCIES[chosen]?.includes(name)),
  );
}

const options = readOptions();
/** Passed to every section. */
const run = {
  options,
  flags: process.argv.slice(2),
  repeats: options.quick ? { opens: 1, frames: 9, edits: 3 } : { opens: 3, frames: 21, edits: 7 },
  results: new Results(),
  browser: await findBrowser(),
  thinkerUrl: (await serveBuild()).url,
  subjectPagesUrl: await serveSubjectPages(),
};
if (options.profile) await buildSourceMaps();

await checkClock(run);
for (const name of chosenSections(options)) await SECTIONS[name](run);

if (options.markdown) await updatePerformancePage(run);
// A missed target or a peer that does not finish is a result. Any other unfinished measurement fails the command.
const hasFailed = Object.keys(run.results.failures).some((key) => !PEERS.includes(key.split('/')[0]));
process.stdout.write(options.json ? formatJson(run) : formatText(run), () => process.exit(hasFailed ? 1 : 0));
