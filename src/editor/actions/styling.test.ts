import { describe, expect, it } from 'vitest';
import { branchColorOf, lineColorOf, resolveNodeColors } from '../../layout-model/style/colors.ts';
import { SHAPES } from '../../layout-model/style/shapes.ts';
import { THEME_NAMES } from '../../meta/theme-names.ts';
import { distanceToBox } from '../../render/geometry.ts';
import { blend, DARK, LIGHT } from '../../theme/theme.ts';
import { THEMES } from '../../theme/themes.ts';
import { testEditor } from '../testing/test-editor.ts';
import { pickEntity } from '../view/pick.ts';
import { customPropertyNames } from './meta-links.ts';
import { propertyRefAt, readProperty } from './properties.ts';
import { setColor } from './styling.ts';

const BRANCH = ' > main\n  > second\n   > deep\n';

describe('a theme', () => {
  it('is one undo step, and the standard one is not stored', () => {
    const { editor, run, expectText } = testEditor(`title\n${BRANCH}`);
    run('theme-classic');
    expect(editor.viewport.frame.theme).toBe(THEMES.classic.palettes.light);
    expectText(`title\n theme: classic\n${BRANCH}`, 1);
    run('theme-standard');
    expect(editor.doc.text.whole()).toBe(`title\n${BRANCH}`);
    expect(editor.viewport.frame.theme).toBe(LIGHT);
  });

  it.each(THEME_NAMES)('%s lays out after a change as it does when opened', (theme) => {
    const changed = testEditor(`title\n theme: blueprint\n${BRANCH}`);
    changed.run(`theme-${theme}`);
    const placeOf = ({ editor: { layoutModel }, idOf }: typeof changed) => {
      const { halfWidth, halfHeight } = layoutModel.appearance.nodeBox(idOf('deep'));
      expect(layoutModel.appearance.halfWidth(idOf('deep'))).toBeCloseTo(halfWidth, 3);
      expect(layoutModel.appearance.halfHeight(idOf('deep'))).toBeCloseTo(halfHeight, 3);
      return layoutModel.centre(idOf('deep'));
    };
    expect(placeOf(changed)).toEqual(placeOf(testEditor(changed.editor.doc.text.whole())));
  });

  it('gives way to the protometa and to a node’s own shape, and is hidden from formulas', () => {
    const shapesIn = (text: string) => {
      const { editor, idOf } = testEditor(`title\n theme: classic\n${text}`);
      const main = idOf('main');
      const shown = readProperty(editor, propertyRefAt(editor.world, [main], ['shape'])).value;
      return [editor.layoutModel.appearance.nodeBox(main).shape, shown, editor.evaluator.get(main, 'shape')];
    };
    expect(shapesIn(' > main\n')).toEqual(['line', 'line', 'bubble']);
    expect(shapesIn(' > main\n  shape: bubble\n')).toEqual(['bubble', 'bubble', 'bubble']);
    expect(shapesIn(' protometa:\n  node:\n   shape: box\n > main\n')).toEqual(['box', 'box', 'box']);
  });

  it('is the user’s data where the name is unknown, and is then not overwritten', () => {
    const text = `party\n theme: pirates\n${BRANCH}`;
    const { editor, run } = testEditor(text);
    run('theme-office');
    expect(editor.doc.text.whole()).toBe(text);
    expect(editor.viewport.frame.theme).toBe(LIGHT);
    expect(editor.evaluator.warnings()).toEqual([]);
  });

  it('is the user’s data on any node but the title', () => {
    const { editor, idOf } = testEditor('parties\n > May\n  theme: garden\n');
    expect(customPropertyNames(editor, idOf('May'))).toEqual(['theme']);
    expect(editor.viewport.frame.theme).toBe(LIGHT);
  });

  it('classic takes at most three quarters of the height of the standard one', () => {
    const heightIn = (theme: string) => {
      const { editor, idOf } = testEditor(
        `title\n layout: right\n theme: ${theme}\n${BRANCH.repeat(9)} > last\n`,
      );
      return editor.layoutModel.centre(idOf('main')).y - editor.layoutModel.centre(idOf('last')).y;
    };
    expect(heightIn('classic') / heightIn('standard')).toBeLessThan(0.75);
  });

  it('leaves the standard links as faint as they are', () => {
    for (const palette of [LIGHT, DARK])
      for (const color of palette.branches) {
        expect(lineColorOf(palette, color)).toBe(blend(palette.background, color, 0.62));
        expect(lineColorOf(palette, color, 0.6)).toBe(blend(palette.background, color, 0.6));
      }
  });
});

describe('a text colour that cannot be read', () => {
  const colorsOf = (text: string) => {
    const { editor, idOf } = testEditor(`title\n${text}`);
    const { layoutModel } = editor;
    return resolveNodeColors(layoutModel, LIGHT, idOf('it'), branchColorOf(layoutModel, LIGHT, idOf('it')));
  };

  it('is kept, where the fill is not the author’s and can give way', () => {
    expect(colorsOf(' > it\n  text color: navy\n')).toMatchObject({ textColor: 0x000080, isSolid: false });
    expect(colorsOf(' > a\n  > it\n   text color: white\n')).toMatchObject({
      textColor: 0xffffff,
      isSolid: true,
    });
  });

  it('stays white on a bright fill of the author’s, which deepens in the same hue', () => {
    const { fill, textColor } = colorsOf(' > it\n  color: "#00b400"\n  text color: white\n');
    expect([fill & 0xff00ff, fill > 0x007000, textColor]).toEqual([0, true, 0xffffff]);
  });

  it('gives way to the author’s fill', () => {
    const { fill, textColor } = colorsOf(' > it\n  color: navy\n  text color: black\n');
    expect([fill, textColor]).toEqual([0x000080, LIGHT.background]);
  });
});

describe('shapes', () => {
  it('and colours are set on the whole selection, in one undo step each', () => {
    const { editor, select, run, expectText } = testEditor('title\n > a\n > b\n');
    select('a', 'b');
    run('shape-diamond');
    setColor(editor, 'red');
    expectText('title\n > a\n  shape: diamond\n  color: red\n > b\n  shape: diamond\n  color: red\n', 2);
  });

  it.each(SHAPES)('%s holds its text, however long', (shape) => {
    for (const text of [
      'I',
      'Is it ready?',
      'many words that wrap '.repeat(4).trim(),
      'a paragraph '.repeat(30).trim(),
    ]) {
      const { editor, idOf } = testEditor(`title\n > ${text}\n  shape: ${shape}\n  tags: [x]\n`);
      const box = editor.layoutModel.appearance.nodeBox(idOf(text));
      for (const { x, y, width, height } of box.parts) {
        const corner = { x: Math.abs(x) + width / 2, y: Math.abs(y) + height / 2 };
        expect(distanceToBox({ ...box, x: 0, y: 0 }, corner)).toBeLessThan(-1);
      }
    }
  });

  it.each(['right', 'left'])(
    'a branch growing %s flows into one end of a line and out of the other',
    (layout) => {
      const { editor, idOf } = testEditor(`title\n theme: classic\n layout: ${layout}\n${BRANCH} > other\n`);
      const { nodes, links } = editor.viewport.frame;
      const linkTo = (name: string) => links.get(editor.world.entity(idOf(name)).owner)!.curve;
      const { x, y, halfWidth, halfHeight } = nodes.get(idOf('main'));
      const endAt = (side: number) => ({
        x: expect.closeTo(x + side * halfWidth, 0) as number,
        y: expect.closeTo(y + halfHeight, 0) as number,
      });
      const outward = layout === 'right' ? 1 : -1;
      expect([linkTo('main').at(-1), linkTo('second')[0]]).toMatchObject([endAt(-outward), endAt(outward)]);
    },
  );

  it.each(['diamond', 'hexagon'])('a %s is picked, and met by arrows, at its outline', (shape) => {
    const { editor, idOf } = testEditor(
      `title\n - arrow\n  arrow: to\n  > A longer question\n   shape: ${shape}\n   radius: 70\n   position:\n    x: 420\n    y: 330\n`,
    );
    const { frame } = editor.viewport;
    const id = idOf('A longer question');
    const box = frame.links.anchorOf(id);
    const at = (x: number, y: number) =>
      pickEntity(editor, { x: box.x + x * box.halfWidth, y: box.y + y * box.halfHeight })?.id;
    expect([at(0.95, 0), at(0, -0.95), at(0.97, -0.95)]).toEqual([id, id, undefined]);
    const tip = frame.links.get(idOf('arrow'))!.curve.at(-1)!;
    expect(distanceToBox(box, tip) / box.scale).toBeCloseTo(0, 0);
  });
});
