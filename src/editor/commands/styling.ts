import { SHAPE_LABELS, SHAPES } from '../../layout-model/style/shapes.ts';
import { THEME_NAMES } from '../../meta/theme-names.ts';
import { THEMES } from '../../theme/themes.ts';
import { setShape, setTheme } from '../actions/styling.ts';
import { isStyled, onActive, type EntityPredicate } from './active-entity.ts';
import { inGroup, type Command } from './command.ts';

const isStyledNode: EntityPredicate = (entity, editor) => entity.kind === 'node' && isStyled(entity, editor);

export const STYLING_COMMANDS: readonly Command[] = [
  ...inGroup(
    'Edit',
    SHAPES.map((shape) => ({
      id: `shape-${shape}`,
      label: `Shape: ${SHAPE_LABELS[shape]}`,
      ...onActive(isStyledNode, (editor) => setShape(editor, shape)),
    })),
  ),
  ...inGroup(
    'World',
    THEME_NAMES.map((theme) => ({
      id: `theme-${theme}`,
      label: `Theme: ${THEMES[theme].label}`,
      run: (editor) => setTheme(editor, theme),
    })),
  ),
];
