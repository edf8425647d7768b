#!/usr/bin/env node
// The entry point of the `thinker` command: connects `run` to the real process.
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './run.ts';

// A reader such as `head` closes the pipe when it has had enough, which is not a failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout)
      process.stderr.write(`thinker: error: Cannot write the output: ${error.message}\n`);
    process.exitCode = 1;
  });
}

const status = await run(process.argv.slice(2), {
  stdin: () => process.stdin,
  stdout: (content) => process.stdout.write(content),
  stderr: (text) => process.stderr.write(text),
  isTty: process.stdout.isTTY,
  // Joined as a path, since the bundler would take `new URL(…, import.meta.url)` for an asset.
  appFolder: join(dirname(fileURLToPath(import.meta.url)), '..', 'app'),
});
process.exitCode ||= status;
