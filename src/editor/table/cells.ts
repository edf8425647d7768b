/** What a cell holds, and how that is shown, edited and sorted. */
import { formatQuantity } from '../../layout-model/text/quantities.ts';
import { storedNumberText } from '../../layout-model/text/stored-numbers.ts';
import { captionWords } from '../../meta/caption-words.ts';
import { driverOf } from '../../meta/keywords.ts';
import { signOfProperty, signOfResult } from '../../meta/units.ts';
import { isBlock, itemsOf, numberOf, textOf, type Data } from '../../syntax/data.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import { valueAt } from '../actions/property-paths.ts';
import type { SortKey } from '../actions/sorting.ts';
import type { Editor } from '../editor.ts';
import type { Column } from './columns.ts';
import { isDataRow } from './rows.ts';

export interface Cell {
  /** The value that the row ends up with. */
  readonly value?: Data;
  readonly stored?: Data;
  /** The row's own meta link for this property, even if that has an error. */
  readonly driver?: Id;
  /** The meta link that gives the value: the row's own, or its prototype's. */
  readonly formula?: Id;
  readonly error?: string;
}

export function readCell(editor: Editor, id: Id, { shows, name, path }: Column): Cell {
  const { world, evaluator } = editor;
  if (shows !== 'property') return { value: readWords(editor, id, shows) || undefined };
  if (!isDataRow(editor, id)) return {};
  const stored = valueAt(world.entity(id).props, path);
  // The evaluator's `value` is the node's text, unless it is computed.
  const isText = name === 'value' && evaluator.computedValue(id) === undefined;
  const found = isText ? undefined : evaluator.resolve(id, name);
  const resolved = found?.source === 'built in' ? undefined : found;
  const driver = world.metaLinks.size > 0 ? driverOf(world, id, name) : undefined;
  return {
    value: resolved ? resolved.value : stored,
    stored,
    driver,
    formula: resolved?.source === 'driven' ? driver : resolved?.prototypeLink,
    error: evaluator.propertyError(id, name)?.message,
  };
}

function readWords(editor: Editor, id: Id, shows: Column['shows']): string {
  const { world, layoutModel } = editor;
  if (!world.get(id)) {
    const label = layoutModel.tree.linkAbove(id)?.label;
    return (label === undefined ? '' : `${textOf(label)}: `) + layoutModel.appearance.contentOf(id).text;
  }
  if (shows === 'caption') return captionWords(editor, world.entity(id));
  const link = world.link(id);
  const end = shows === 'source' ? link.owner : targetOf(world, link);
  return end === undefined ? `@${link.target}` : captionWords(editor, world.entity(end));
}

/** The text that is copied and edited: a number with all its digits and no unit, and a list with commas. */
export function plainText(value: Data | undefined): string {
  return isBlock(value) && value.kind === 'list' ? itemsOf(value).map(textOf).join(', ') : textOf(value);
}

/** A number that is computed or has a unit is written as on the map. Any other keeps all its digits. */
export function shownText(editor: Editor, { value, formula }: Cell, { name, shows }: Column): string {
  if (value === undefined || numberOf(value) === undefined) return plainText(value);
  const sign =
    signOfProperty(editor, name) ?? (formula === undefined ? undefined : signOfResult(editor, formula));
  if (sign !== undefined || formula !== undefined) return formatQuantity(value, sign);
  return shows === 'property' ? storedNumberText(textOf(value), name) : textOf(value);
}

export function sortKeyOf(editor: Editor, id: Id, column: Column): SortKey {
  const { value } = readCell(editor, id, column);
  const asCaption = column.shows === 'caption' ? editor.layoutModel.tree.entity(id) : undefined;
  const number = numberOf(asCaption?.kind === 'node' ? asCaption.value : value);
  return number ?? (value === null ? undefined : plainText(value).trim() || undefined);
}
