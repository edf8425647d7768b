import { goTo } from '../../editor/actions/selection.ts';
import { startTyping } from '../../editor/actions/typing.ts';
import type { Editor } from '../../editor/editor.ts';
import { traceValue } from '../../meta/operations/source-number.ts';
import { captionOf, type Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { inspectProperty } from '../app/panels.ts';
import { formulaFieldId } from './field-ids.ts';
import { shortCaptionOf } from './short-caption.ts';

/** Starts editing what a node's property comes from: another node's text, a stored property, or a formula. */
export function editSource(app: App, editor: Editor, node: Id, property: string): void {
  const { world, evaluator, notifications } = editor;
  const { stored, driver } = traceValue(world, evaluator, node, property);
  if (stored) {
    goTo(editor, stored.id);
    if (stored.property === undefined) startTyping(editor, stored.id);
    else inspectProperty(app, stored.property);
  } else if (driver !== undefined) {
    const link = world.link(driver);
    goTo(editor, link.owner);
    inspectProperty(app, formulaFieldId(captionOf(link)));
    if (evaluator.isWithinInlinePrototype(link.owner))
      notifications.toast(
        `The formula is in the template “${shortCaptionOf(editor, link.owner)}”, for all that use it.`,
      );
  } else if (property === 'value' && evaluator.isFunction(node))
    notifications.toast('This is the result of the function. Edit its inputs to change it.');
  else inspectProperty(app, property);
}
