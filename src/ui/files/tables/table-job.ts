/** Reads a table with the user's choices, in the converter's worker. A worker serves one table, and keeps its cells. */
import { withCharts, type TableCharts } from '../../../editor/table-import/charts.ts';
import { recogniseWorld, type SampleNode } from '../../../editor/table-import/recognise.ts';
import { readCsv } from '../../../formats/csv/read.ts';
import { decodeText } from '../../../formats/decoding/decode.ts';
import { isZipFormat, stemOf } from '../../../formats/format-table.ts';
import { writeFile } from '../../../formats/read-write.ts';
import { Report, type Warning } from '../../../formats/report.ts';
import type { Grid, Sheet } from '../../../formats/tables/grid.ts';
import type { TableChoices, TableFormat } from '../../../formats/tables/options.ts';
import { sheetOfPaste } from '../../../formats/tables/paste.ts';
import { readTable } from '../../../formats/tables/read-table.ts';
import { readTsv } from '../../../formats/tsv/read.ts';
import { readWorkbook } from '../../../formats/xlsx/read.ts';
import { previewOf, type TablePreview } from './preview.ts';

const SHEET_READERS = { csv: readCsv, tsv: readTsv, xlsx: readWorkbook };

export interface TableJob {
  readonly source: { readonly file: File; readonly format: TableFormat } | { readonly grid: Grid };
  readonly choices: TableChoices;
  /** With these, the result has the world's text. */
  readonly charts?: TableCharts;
  /** Of the open world. With this, the result says whether the table could update it. */
  readonly sample?: readonly SampleNode[];
}

export interface TableResult {
  readonly preview: TablePreview;
  readonly warnings: readonly Warning[];
  readonly text?: string;
  /** The choices that give the sampled world. */
  readonly recognised?: TableChoices;
}

let last: { readonly key: string; readonly sheet: Sheet; readonly warnings: readonly Warning[] } | undefined;

async function readSheet({ source, choices }: TableJob, report: Report): Promise<Sheet> {
  if ('grid' in source) return sheetOfPaste(source.grid);
  const bytes = new Uint8Array(await source.file.arrayBuffer());
  const text = isZipFormat(source.format) ? '' : decodeText(bytes, report);
  return SHEET_READERS[source.format]({ bytes, text }, report, choices);
}

export async function runTableJob(job: TableJob): Promise<TableResult> {
  const { source, choices, charts, sample } = job;
  const key = JSON.stringify([choices.sheet, choices.decimal]);
  if (last?.key !== key) {
    const sheetReport = new Report();
    last = { key, sheet: await readSheet(job, sheetReport), warnings: sheetReport.warnings };
  }
  const report = new Report();
  const reading = readTable(
    last.sheet,
    choices,
    'file' in source ? stemOf(source.file.name) : 'Pasted cells',
    report,
  );
  const preview = previewOf(reading, last.sheet, choices);
  const charted = charts && withCharts(reading.tree, charts, reading.plan.shape === 'edges');
  return {
    preview,
    warnings: last.warnings.concat(report.warnings),
    text: charted && new TextDecoder().decode(writeFile(charted, 'qtd').bytes),
    recognised: sample && recogniseWorld(sample, reading),
  };
}
