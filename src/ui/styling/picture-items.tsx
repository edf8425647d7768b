/** Groups of menu items, each with a picture of what it chooses. */
import { SHAPE_LABELS, SHAPES, type Shape } from '../../layout-model/style/shapes.ts';
import { THEME_NAMES, type ThemeName } from '../../meta/theme-names.ts';
import { LIGHT, toCssColor } from '../../theme/theme.ts';
import { THEMES } from '../../theme/themes.ts';
import { lazyComponent } from '../kit/lazy.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';

const ThemePicture = lazyComponent(() => import('./theme-picture.tsx'));
const ShapePicture = lazyComponent(() => import('./shape-picture.tsx'));

const [PURPLE, RED, AMBER, BLUE, GREEN, ORANGE, TEAL, PINK, OLIVE] = LIGHT.branches;
/** The same in every theme: a colour that is chosen by hand stays when the theme changes. */
const NAMED_COLORS = {
  Red: RED,
  Orange: ORANGE,
  Amber: AMBER,
  Olive: OLIVE,
  Green: GREEN,
  Teal: TEAL,
  Blue: BLUE,
  Purple: PURPLE,
  Pink: PINK,
  Grey: LIGHT.mutedText,
};

export function themeItems(current: string | undefined, choose: (theme: ThemeName) => void): MenuItem[] {
  return THEME_NAMES.map((name) => ({
    label: THEMES[name].label,
    picture: <ThemePicture theme={THEMES[name]} />,
    isChecked: name === current,
    run: () => choose(name),
  }));
}

export function shapeItems(current: string | undefined, choose: (shape: Shape) => void): MenuItem[] {
  return SHAPES.map((shape) => ({
    label: SHAPE_LABELS[shape],
    picture: <ShapePicture shape={shape} />,
    isChecked: shape === current,
    run: () => choose(shape),
  }));
}

export function colorItems(current: string | undefined, choose: (color: string) => void): MenuItem[] {
  return Object.entries(NAMED_COLORS).map(([label, color]) => {
    const css = toCssColor(color);
    return {
      label,
      picture: <span style={{ background: css }} />,
      isChecked: css === current,
      run: () => choose(css),
    };
  });
}
