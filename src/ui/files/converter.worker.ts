/** The worker behind converter.ts. It replies once to each job. */
import { decodeText } from '../../formats/decoding/decode.ts';
import { readFile, writeFile, type WriteResult } from '../../formats/read-write.ts';
import type { FormatName } from '../../formats/format-table.ts';
import { Report, type Warning } from '../../formats/report.ts';
import { isTableFormat, type TableFormat } from '../../formats/tables/options.ts';
import { findWorldWarnings } from '../../formats/world-warnings.ts';
import { loadLibrariesFor } from '../../markup/libraries.ts';
import { textOf } from '../../syntax/data.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { toTopLevelNodes } from '../../world/text/plain-data.ts';
import { isZip } from '../../zip/signature.ts';
import { describeError, type ErrorDescription } from './conversion-error.ts';
import { runTableJob, type TableJob, type TableResult } from './tables/table-job.ts';

export interface WriteJob {
  readonly text: string;
  readonly format: FormatName;
  readonly name: string;
}

export interface ConvertedFile {
  /** The world as `.qtd` text. */
  readonly text: string;
  readonly title: string;
  readonly warnings: readonly Warning[];
  /** Set if the file is a table, which may be read in other ways. */
  readonly tableFormat?: TableFormat;
}

/** A file to import, a world to export, or a table to read in a certain way. */
export type Job = File | WriteJob | TableJob;
export type Reply =
  { readonly result: ConvertedFile | WriteResult | TableResult } | { readonly failure: ErrorDescription };

function convertToQtd(bytes: Uint8Array, fileName: string): ConvertedFile {
  const result = readFile(bytes, { fileName });
  const title = textOf(toTopLevelNodes(result.tree, fileName).nodes[0].value);
  const tableFormat = isTableFormat(result.format) ? result.format : undefined;
  // A table gives no formula, reference or built-in property that could be wrong.
  const warnings = result.warnings.concat(tableFormat ? [] : findWorldWarnings(result));
  if (result.text !== undefined) return { text: result.text, title, warnings };
  const written = writeFile(result.tree, 'qtd');
  const text = new TextDecoder().decode(written.bytes);
  return { text, title, warnings: warnings.concat(written.warnings), tableFormat };
}

async function runJob(job: Job): Promise<Reply> {
  let bytes: Uint8Array | undefined;
  try {
    if ('choices' in job) return { result: await runTableJob(job) };
    if (!(job instanceof File)) {
      if (job.format === 'svg') await loadLibrariesFor(job.text);
      return { result: writeFile(parseSyntaxTree(job.text), job.format, job) };
    }
    bytes = new Uint8Array(await job.arrayBuffer());
    return { result: convertToQtd(bytes, job.name) };
  } catch (error) {
    const source = bytes && !isZip(bytes) ? bytes : undefined;
    return { failure: describeError(error, () => source && decodeText(source, new Report())) };
  }
}

let lastJob = Promise.resolve();
addEventListener('message', ({ data }: MessageEvent<Job>) => {
  lastJob = lastJob.then(() => runJob(data)).then((reply) => postMessage(reply), reportError);
});
