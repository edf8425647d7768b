// Times edits made with real keys and a real pointer, with animation on, as users have it.
import { writeSeededTree } from '../trees.js';
import { withSubject } from '../driver.js';

const UNDO = 'ControlOrMeta+z';
const DRAG_PIXELS = 6;
/** Storage may go on working for this long after the page says "Saved". */
const AFTER_SAVE_MS = 1000;

/** The keys for one sample of each edit. `before` and `after` are not timed, and leave the world as it was. */
const KEY_EDITS = {
  add: { timed: 'Tab', check: ['undoLabel', 'Add child'], after: ['Escape'] },
  rename: { timed: 'n', check: ['undoLabel', 'Edit text'], after: ['Escape'] },
  fold: { timed: 'Space', check: ['undoLabel', 'Fold'], after: ['Space'] },
  // Undoing a fold brings the whole branch back, which is the most that an undo of these edits can cost.
  undo: { before: ['Space'], timed: UNDO, check: ['redoLabel', 'Fold'] },
};

export const EDITS = ['add', 'rename', 'drag', 'fold', 'undo'];
export const PANEL_STATES = ['closed', 'open'];
export const EDITED_NODES = { deep: 'a deep node', main: 'a main branch' };

async function sampleKeys(driver, { before, timed, check, after }) {
  if (before) await driver.press(...before);
  const time = await driver.timeKey(timed);
  await driver.waitForIdle();
  await driver.expect(...check);
  if (after) await driver.press(...after);
  return time;
}

/** A sample is one move of the pointer. The drop counts towards the longest task. */
async function measureDrag(run, driver, name, path) {
  const { keyboard, mouse } = driver.page;
  const { x, y } = await driver.call('screenPosition', path);
  await mouse.move(x, y);
  // With Alt the drop always pins the branch, however little it has moved, and its neighbours make way.
  await keyboard.down('Alt');
  await mouse.down();
  await driver.measure(name, run.repeats.frames, (index) => {
    const offset = (index + 2) * DRAG_PIXELS;
    return driver.timeInput('timeNextMove', undefined, () => mouse.move(x + offset, y + offset));
  });
  await driver.screenshot(name);
  await mouse.up();
  await keyboard.up('Alt');
  await driver.waitForIdle();
  await driver.expect('undoLabel', 'Move');
  await driver.press(UNDO);
}

async function openPanels({ page }) {
  for (const name of ['Text', 'Outline']) await page.getByRole('button', { name, exact: true }).click();
  await page.getByRole('textbox', { name: 'Document text' }).waitFor();
  await page.getByRole('tree', { name: 'Outline' }).waitFor();
}

async function measureNode(run, driver, node, path) {
  await driver.call('zoomTo', path);
  // End centres the node in the area that the panels leave free.
  await driver.press('End');
  await driver.call('countFramesFor', AFTER_SAVE_MS);
  await driver.call('takeLongestTask');
  for (const edit of EDITS) {
    const name = `${node}/${edit}`;
    if (edit === 'drag') await measureDrag(run, driver, name, path);
    else await driver.measure(name, run.repeats.edits, () => sampleKeys(driver, KEY_EDITS[edit]));
    if (edit === EDITS.at(-1)) await driver.call('countFramesFor', AFTER_SAVE_MS);
    driver.record(`${name}/longest task`, await driver.call('takeLongestTask'));
  }
}

export async function measureEdits(run) {
  for (const panels of PANEL_STATES) {
    for (const nodes of [1000, 100_000]) {
      const tree = writeSeededTree('thinker', nodes);
      await withSubject(
        run,
        { key: `edits/${panels}/${nodes}`, subject: 'thinker', animates: true },
        async (driver) => {
          await driver.open(tree.file);
          if (panels === 'open') await openPanels(driver);
          await driver.waitForIdle();
          for (const node of Object.keys(EDITED_NODES)) await measureNode(run, driver, node, tree[node]);
          await driver.expect('nodeCount', nodes);
        },
      );
    }
  }
}
