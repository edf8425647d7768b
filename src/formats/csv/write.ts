/** Writes a world as a table in the `parent` shape: a row for each node, with the values that it ends up with. */
import { markupToWords } from '../../markup/parse.ts';
import { knownProperty, knownPropertyOf } from '../../meta/appearance-properties.ts';
import { Evaluator } from '../../meta/evaluator.ts';
import { isChartHelper } from '../../meta/operations/chartable.ts';
import { isUnitTable } from '../../meta/units.ts';
import { isBlock, isRecordBlock, itemsOf, lookUp, textOf, type Data } from '../../syntax/data.ts';
import { isGeneratedName } from '../../world/names.ts';
import { captionOf, isChildLink, nameOf, type Entity, type Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import type { Report } from '../report.ts';
import { checkGridSize } from '../tables/grid.ts';
import { IMPORT_LAYOUT } from '../topics/topic.ts';
import { guard, TREE_HEADERS } from './conventions.ts';

interface Row {
  readonly node: Id;
  /** Rows are numbered from one. */
  readonly parent: number | undefined;
}

/** The known properties that say something in a spreadsheet. The others only arrange or style the map. */
const WRITTEN_PROPERTIES: ReadonlySet<string> = new Set([
  'note',
  'url',
  'tags',
  'icons',
  'done',
  'color',
  'radius',
]);

export function writeCsv(world: World, report: Report): string {
  const evaluator = new Evaluator(world);
  const rows = listRows(world, report);
  const columns = new Map<string, number>();
  const lines = rows.map(({ node, parent }, index) => {
    const isMarkup = !evaluator.hasOnlyDefaults(node) && evaluator.get(node, 'markup') === 'markdown';
    const caption = captionOf(world.node(node));
    const text = isMarkup ? markupToWords(caption) : caption;
    if (text !== caption) report.skipped('formatting inside texts');
    const isNumber = typeof world.node(node).value === 'number';
    const cells = [String(index + 1), String(parent ?? ''), isNumber ? text : toCell(text)];
    for (const [name, value] of valuesOf(world, evaluator, node, text, report)) {
      if (!columns.has(name)) columns.set(name, TREE_HEADERS.length + columns.size);
      const column = columns.get(name)!;
      checkGridSize(rows.length, column + 1, rows.length * column);
      if (cells[column] === undefined) cells[column] = toCell(value);
      else report.skipped('properties that would share a column with another');
    }
    return cells;
  });
  const freeName = (name: string): string => (columns.has(name) ? freeName(`node ${name}`) : name);
  const headers = [...TREE_HEADERS.map(freeName), ...columns.keys()].map(toCell);
  const toLine = (cells: string[]): string => Object.assign(cells, { length: headers.length }).join(',');
  return `\ufeff${[headers, ...lines].map(toLine).join('\r\n')}\r\n`;
}

function toCell(value: Data): string {
  if (typeof value !== 'string') return textOf(value);
  const text = guard(value);
  return /["\r\n\t,;|]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** In reading order, without recursion. */
function listRows(world: World, report: Report): Row[] {
  const rows: Row[] = [];
  const pending = world.top.nodes.toReversed().map((id) => ({ id, parent: undefined as number | undefined }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const entity = world.entity(next.id);
    let { parent } = next;
    if (entity.kind === 'link' && entity.meta) {
      report.skipped('formulas and other meta links, of which only the results are written');
      continue;
    }
    reportUnwritten(world, entity, report);
    if (entity.kind === 'node') parent = rows.push({ node: entity.id, parent });
    else if (isChildLink(entity)) pending.push({ id: entity.target, parent });
    for (const id of entity.links.toReversed()) pending.push({ id, parent });
  }
  report.skipped('comments', world.top.endComments?.length ?? 0);
  return rows;
}

function reportUnwritten(world: World, entity: Entity, report: Report): void {
  const { props, comments = [] } = entity;
  report.skipped(
    'comments',
    props.reduce((sum, entry) => sum + (entry.comments?.length ?? 0), comments.length),
  );
  if (!isGeneratedName(nameOf(entity) ?? '_')) report.skipped('“_id” names');
  if (entity.kind === 'node') return;
  if (!isChildLink(entity)) return report.skipped('associative links');
  if (entity.label !== undefined) report.skipped('labels of links to children');
  if (props.length > 0) report.skipped('properties of links');
  if (world.entity(entity.owner).kind === 'link')
    report.changed("children of links, moved to the link's source");
}

/** Yields each column's name with a scalar. A record gives a column for each of its keys, and a list one text. */
function* valuesOf(
  world: World,
  evaluator: Evaluator,
  node: Id,
  text: string,
  report: Report,
): Generator<[string, Data]> {
  if (evaluator.hasOnlyDefaults(node)) return;
  const names = evaluator.propertyNames(node);
  const { props } = world.node(node);
  const isLeftOut = (name: string): boolean =>
    name === 'value' || (name.startsWith('own ') && isChartHelper(evaluator, node, name));
  let isResultWritten = false;
  const result = evaluator.computedValue(node);
  for (const name of names) {
    const resolved = isLeftOut(name) ? undefined : evaluator.resolve(node, name);
    const value = resolved && resolved.source !== 'built in' ? resolved.value : lookUp(props, name);
    if (value === undefined || (name === 'markup' && knownProperty('node', name, value))) continue;
    if (name === 'layout' && value === IMPORT_LAYOUT) continue;
    const isSetting =
      name === 'protometa' || (name === 'units' && node === world.title.id && isUnitTable(value));
    if (isSetting || (knownPropertyOf(world, node, name, value) && !WRITTEN_PROPERTIES.has(name))) {
      report.skipped(`“${name}” properties`);
      continue;
    }
    isResultWritten ||= name.startsWith('total ') && value === result;
    const prefix = name === 'attributes' ? '' : `${name}.`;
    const parts = isRecordBlock(value)
      ? value.entries.map((entry) => [prefix + entry.key, entry.value] as const)
      : [[name, value] as const];
    for (const [key, part] of parts) {
      if (!isBlock(part)) yield [key, part];
      else if (part.entries.some((entry) => entry.key !== null || isBlock(entry.value)))
        report.skipped('properties that hold nested data');
      else {
        report.changed('lists, written as one text');
        yield [key, itemsOf(part).map(textOf).join(', ')];
      }
    }
  }
  if (result !== undefined && !isBlock(result) && !isResultWritten && textOf(result) !== text)
    yield ['value', result];
}
