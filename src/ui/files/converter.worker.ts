import { decodeText } from '../../formats/decoding/decode.ts';
import { readFile, writeFile, type WriteResult } from '../../formats/read-write.ts';
import type { FormatName } from '../../formats/format-table.ts';
import { Report, type Warning } from '../../formats/report.ts';
import { findWorldWarnings } from '../../formats/world-warnings.ts';
import { textOf } from '../../syntax/data.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { toTopLevelNodes } from '../../world/text/plain-data.ts';
import { isZip } from '../../zip/signature.ts';
import { describeError, type ErrorDescription } from './conversion-error.ts';

export interface WriteJob {
  readonly text: string;
  readonly format: FormatName;
  readonly name: string;
}

export interface ConvertedFile {
  /** As QTD. */
  readonly text: string;
  readonly title: string;
  readonly warnings: readonly Warning[];
}

export type Job = File | WriteJob;
export type Reply = { readonly answer: ConvertedFile | WriteResult } | { readonly failure: ErrorDescription };

function read(bytes: Uint8Array, fileName: string): ConvertedFile {
  const result = readFile(bytes, { fileName });
  const title = textOf(toTopLevelNodes(result.document, fileName).nodes[0].value);
  const warnings = result.warnings.concat(findWorldWarnings(result));
  if (result.text !== undefined) return { text: result.text, title, warnings };
  const written = writeFile(result.document, 'qtd');
  return {
    text: new TextDecoder().decode(written.bytes),
    title,
    warnings: warnings.concat(written.warnings),
  };
}

async function replyTo(job: Job): Promise<Reply> {
  let bytes: Uint8Array | undefined;
  try {
    if (!(job instanceof File)) return { answer: writeFile(parseSyntaxTree(job.text), job.format, job) };
    bytes = new Uint8Array(await job.arrayBuffer());
    return { answer: read(bytes, job.name) };
  } catch (error) {
    return {
      failure: describeError(error, () =>
        bytes && !isZip(bytes) ? decodeText(bytes, new Report()) : undefined,
      ),
    };
  }
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  replyTo(data).then((reply) => postMessage(reply), reportError);
});
