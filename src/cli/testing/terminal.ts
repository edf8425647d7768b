import { Readable } from 'node:stream';
import { run } from '../run.ts';

interface Outcome {
  status: number;
  output: string;
  errors: string;
}

/** Runs the command in this process. */
export async function thinker(args: string[], input: string | Iterable<Uint8Array> = ''): Promise<Outcome> {
  const outcome = { output: '', errors: '' };
  const status = await run(args, {
    stdin: () => Readable.from(typeof input === 'string' ? [Buffer.from(input)] : input),
    stdout: (content) => (outcome.output += Buffer.from(content).toString()),
    stderr: (text) => (outcome.errors += text),
    isTty: true,
    appFolder: 'no such folder',
  });
  return { status, ...outcome };
}
