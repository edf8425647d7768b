/** What the table dialog does once the user confirms. */
import type { Editor } from '../../../editor/editor.ts';
import { applyUpdate } from '../../../editor/table-import/apply-update.ts';
import type { TableCharts } from '../../../editor/table-import/charts.ts';
import { describeUpdate, planUpdate, type Update } from '../../../editor/table-import/plan-update.ts';
import type { Warning } from '../../../formats/report.ts';
import { propertyNameOf } from '../../../formats/tables/values.ts';
import { parseSyntaxTree } from '../../../syntax/parse.ts';
import type { App } from '../../app/app.ts';
import { openAndFocus } from '../import-files.ts';
import { createImportReport } from '../import-report.ts';
import type { TablePreview } from './preview.ts';
import type { TableResult } from './table-job.ts';

export function closeTableDialog(app: App): void {
  app.store.setState({ tableImport: undefined });
}

/** Drops the charts of columns that the present reading does not give as properties, or not as numbers. */
export function chartsThatFit(charts: TableCharts, { columns, isGraph }: TablePreview): TableCharts {
  const keep = (name: string | undefined, needsNumbers: boolean): string | undefined =>
    columns.some((column) => propertyNameOf(column) === name && (column.isNumeric || !needsNumbers))
      ? name
      : undefined;
  return {
    size: keep(charts.size, true),
    color: keep(charts.color, false),
    totals: isGraph ? undefined : keep(charts.totals, true),
    sizesByLinks: (isGraph && charts.sizesByLinks) || undefined,
  };
}

export function openAsWorld(app: App, name: string, text: string, warnings: readonly Warning[]): void {
  closeTableDialog(app);
  app.attempt('The import failed', async () => {
    const report = (await openAndFocus(app, text, name, true)) && createImportReport([{ name, warnings }]);
    if (report) app.notifications.show(report);
  });
}

export function planOf(editor: Editor, { text = '', preview }: TableResult): Update {
  const tree = parseSyntaxTree(text);
  return planUpdate(editor, { ...preview, nodes: tree.kind === 'world' ? tree.nodes : [] });
}

export function updateOpenWorld(app: App, editor: Editor, name: string, result: TableResult): void {
  if (app.editor !== editor) throw new Error('The world to update is no longer open.');
  closeTableDialog(app);
  editor.doc.applyPendingEdit();
  const update = planOf(editor, result);
  const text = describeUpdate(editor.world, update, result.preview.isGraph, true).join('\n');
  if (applyUpdate(editor, update))
    app.notifications.show({ kind: 'report', title: `Updated from ${name}`, text });
}
