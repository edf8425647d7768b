/** The folds of plain data in a form that outlasts the editor. Such data has no `folded` property to keep them in. */
import { isRange, type PathStep } from '../../layout-model/shown/members.ts';
import { pathOf } from '../../layout-model/shown/property-nodes.ts';
import { rangesAmong } from '../../layout-model/shown/ranges.ts';
import type { Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';

/** Stored: the field names must never change. */
export interface DataFold {
  readonly path: readonly PathStep[];
  /** The start and span of a range of the list or record at `path`. */
  readonly range?: readonly [start: number, span: number];
  readonly isFolded: boolean;
}

const MAX_FOLDS = 1000;

/** Returns the folds that the user has changed, or undefined if the world is no plain data or they are too many. */
export function dataFoldsOf({ world, layoutModel: { tree } }: Editor): DataFold[] | undefined {
  const { foldOverrides } = tree.visibility;
  if (world.top.form === 'world' || foldOverrides.size > MAX_FOLDS) return undefined;
  return [...foldOverrides].flatMap(([id, isFolded]): DataFold[] => {
    const member = tree.propertyNodes.member(id);
    if (!member) return [];
    if (!isRange(member)) return [{ path: pathOf(member), isFolded }];
    return [
      { path: member.parent ? pathOf(member.parent) : [], range: [member.start, member.span], isFolded },
    ];
  });
}

export function isDataFold(stored: unknown): stored is DataFold {
  const { path, range, isFolded }: Partial<DataFold> = stored ?? {};
  return (
    Array.isArray(path) && (range === undefined || Array.isArray(range)) && typeof isFolded === 'boolean'
  );
}

/** Folds whose data is gone are left out. */
export function restoreDataFolds(editor: Editor, folds: readonly DataFold[]): void {
  const { propertyNodes } = editor.layoutModel.tree;
  const title = editor.world.title.id;
  const foldOverrides = new Map<Id, boolean>();
  for (const { path, range, isFolded } of folds) {
    let id = path.length === 0 ? title : propertyNodes.find(title, path)?.id;
    if (range && id !== undefined) {
      const ranges = rangesAmong(propertyNodes.shownUnder(id));
      id = ranges.find(({ start, span }) => start === range[0] && span === range[1])?.id;
    }
    if (id !== undefined) foldOverrides.set(id, isFolded);
  }
  if (foldOverrides.size > 0) editor.setVisibility({ foldOverrides });
}
