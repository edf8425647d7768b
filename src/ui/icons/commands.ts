import { styledSelection } from '../../editor/actions/node-settings.ts';
import type { Command } from '../../editor/commands/command.ts';
import type { App } from '../app/app.ts';
import { openOverlay } from '../app/focus.ts';

/** Opens the picker for the selected nodes: under a button, which then also closes it, or else under the selection. */
export function toggleIconPicker(app: App, button?: HTMLElement): void {
  if (button && app.state.iconPicker?.button === button) return app.store.setState({ iconPicker: undefined });
  const { editor } = app;
  if (!editor) return;
  const { frame, size } = editor.viewport;
  const { x, y, halfWidth, halfHeight } = frame.find(editor.state.selection.at(-1)!) ?? {
    x: size.width / 2,
    y: size.height / 3,
    halfWidth: 0,
    halfHeight: 0,
  };
  const corner = app.toWindowPoint({ x: x - halfWidth, y: y - halfHeight });
  const anchor = button?.getBoundingClientRect() ?? {
    left: corner.x,
    top: corner.y,
    width: 2 * halfWidth,
    height: 2 * halfHeight,
  };
  openOverlay(app, { iconPicker: { anchor, button } });
}

export function chooseIconCommand(app: App): Command {
  return {
    id: 'choose-icon',
    label: 'Choose icon…',
    group: 'Edit',
    applies: (editor) => styledSelection(editor).length > 0,
    run: () => toggleIconPicker(app),
  };
}
