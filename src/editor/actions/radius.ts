import { printFormula } from '../../meta/formula/print.ts';
import { quote } from '../../meta/messages.ts';
import { Refusal } from '../../world/change.ts';
import { setProperty } from '../../world/edits.ts';
import { captionOf, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';
import { setSourceNumber } from '../../meta/operations/source-number.ts';

const LONGEST_FORMULA = 60;

/** Inside a transaction. A driven radius keeps its meta link: the number that feeds it changes, if there is one. */
export function setRadius({ world, evaluator }: Editor, node: Id, radius: number): void {
  const resolved = evaluator.resolve(node, 'radius');
  const driver = resolved?.source === 'driven' ? resolved.from : resolved?.through;
  if (driver === undefined) return setProperty(world, node, 'radius', radius);
  if (setSourceNumber(world, evaluator, node, 'radius', radius)) return;
  const formula = printFormula(world, driver);
  const holder = quote(captionOf(world.entity(world.link(driver).owner)));
  const cause = formula.length > LONGEST_FORMULA ? `a formula on ${holder}` : formula;
  throw new Refusal(`This size is driven by ${cause}. Change that, or bake it in the inspector.`);
}
