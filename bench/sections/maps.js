// Times opening a tree, drawing frames of it and adding a node, by the same steps for Thinker, the floor and the peers.
import { writeRichTree } from '../rich-tree.js';
import { writeSeededTree } from '../trees.js';
import { withSubject } from '../driver.js';

export const PEERS = ['mind-elixir', 'markmap-view', '3d-force-graph'];
/** Every subject draws a small map before the timed open. This is about the size of Thinker's welcome world. */
const WARM_UP_NODES = 12;
/** An open that takes longer is timed only once. */
const SLOW_OPEN_MS = 5000;
const PAN_PIXELS = 8;
const IDLE_MS = 2000;

async function measureFrames(run, driver, name) {
  await driver.waitForIdle();
  await driver.screenshot(name);
  await driver.measure(name, run.repeats.frames, (index) =>
    driver.time('pan', index % 2 ? -PAN_PIXELS : PAN_PIXELS),
  );
  await driver.waitForIdle();
}

/** Drags a branch onto two of its siblings in turn, so that every frame has the marker in a new slot. */
async function measureDragFrames(run, driver, name, path) {
  const { mouse } = driver.page;
  const start = await driver.call('screenPosition', path);
  const siblings = [0, 1, 2].filter((index) => index !== path.at(-1)).map((index) => path.with(-1, index));
  const targets = await Promise.all(siblings.map((sibling) => driver.call('screenPosition', sibling)));
  await mouse.move(start.x, start.y);
  await mouse.down();
  await driver.measure(name, run.repeats.frames, async (index) => {
    const { x, y } = targets[index % 2];
    const time = await driver.timeInput('timeNextMove', undefined, () => mouse.move(x, y));
    await driver.expect('hasMarker', true);
    return time;
  });
  await driver.screenshot(name);
  await driver.press('Escape');
  await mouse.up();
}

async function measureViews(run, driver, tree, suffix = '') {
  await measureFrames(run, driver, `fitted frame${suffix}`);
  await driver.call('zoomTo', tree.deep);
  await measureFrames(run, driver, `reading frame${suffix}`);
}

async function measureAdding(run, driver, subject, nodes, tree) {
  const samples = await driver.measure('add', run.repeats.edits, async () => {
    const time = await (subject === 'thinker' ? driver.timeKey('Tab') : driver.time('add', tree.deep));
    if (subject === 'thinker') {
      await driver.press('n', 'Enter');
      await driver.call('zoomTo', tree.deep);
    }
    await driver.waitForIdle();
    return time;
  });
  await driver.expect('nodeCount', nodes + samples.length);
  await driver.screenshot('add');
}

async function measureLargeThinker(run, driver, tree) {
  driver.record('progress steps', await driver.call('progressSteps'));
  await measureViews(run, driver, tree);
  await driver.call('zoomTo', tree.deep);
  await measureDragFrames(run, driver, 'reading frame of a drag', tree.deep);
  await driver.press('ControlOrMeta+0');
  await measureDragFrames(run, driver, 'fitted frame of a drag', tree.main);
  await driver.waitForIdle();
  driver.record('idle frames', await driver.call('countFramesFor', IDLE_MS));
  await driver.page.getByRole('button', { name: '3D', exact: true }).click();
  await driver.call('waitForDimensions', 3);
  await measureViews(run, driver, tree, ' in 3D');
  driver.record('idle frames in 3D', await driver.call('countFramesFor', IDLE_MS));
}

/** Times opening a map, each time in a fresh browser. `afterFirstOpen` measures more in the first browser. */
async function measureMap(run, subject, nodes, afterFirstOpen) {
  const map = { key: `${subject}/${nodes}`, subject, nodes, tree: writeSeededTree(subject, nodes || 1) };
  if ((await openOnce(run, map, afterFirstOpen)) < SLOW_OPEN_MS)
    for (let more = 1; more < run.repeats.opens; more++) await openOnce(run, map);
}

function openOnce(run, { key, subject = 'thinker', nodes, tree }, next) {
  return withSubject(run, { key, subject }, async (driver) => {
    if (subject !== 'thinker') await driver.open(writeSeededTree(subject, WARM_UP_NODES).file);
    const [time] = await driver.measure('open', 1, () => driver.timeOpen(tree.file));
    if (nodes > 0) await driver.expect('nodeCount', nodes);
    await next?.(driver, tree);
    return time;
  });
}

export function measureFloor(run) {
  return measureMap(run, 'floor', 0, (driver) => measureFrames(run, driver, 'frame'));
}

export async function compareAt(run, nodes) {
  for (const subject of ['thinker', ...(run.options['no-peers'] ? [] : PEERS)]) {
    await measureMap(run, subject, nodes, async (driver, tree) => {
      await measureViews(run, driver, tree);
      await measureAdding(run, driver, subject, nodes, tree);
    });
  }
}

/** The two maps take turns, and more often than others, since the machine's speed drifts by more than they may differ. */
export async function measureRich(run) {
  const nodes = 10_000;
  const plain = { key: 'thinker/plain', nodes, tree: writeSeededTree('thinker', nodes) };
  const rich = { key: 'thinker/rich', nodes, tree: writeRichTree() };
  const measure = async (driver, tree) => {
    driver.record('open and typeset', await driver.call('timeUntilTypeset'));
    await measureViews(run, driver, tree);
  };
  for (let turn = 0; turn < 3 * run.repeats.opens; turn++)
    for (const map of [plain, rich]) await openOnce(run, map, turn % 3 === 0 ? measure : undefined);
}

export function measureLarge(run, nodes) {
  return measureMap(run, 'thinker', nodes, (driver, tree) => measureLargeThinker(run, driver, tree));
}

export async function openInPeers(run, nodes) {
  for (const peer of PEERS) await measureMap(run, peer, nodes);
}
