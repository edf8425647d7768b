import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../dist/node/thinker.js', import.meta.url));

/** Resolves to the URL that a `thinker` process prints. Rejects with all its output if it exits first. */
export function waitForUrl(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output += chunk;
      const found = /Thinker is at (\S+)\n/.exec(output);
      if (found) resolve(found[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`Thinker was not served. Has it been built?\n${output}`)));
  });
}

/** Serves the last build with the `thinker` command, on a free port, until `stop` is called or this process ends. */
export async function serveBuild() {
  const server = spawn(process.execPath, [COMMAND, '--port', '0', '--no-open']);
  const stop = () => void server.kill();
  process.on('exit', stop);
  return { url: await waitForUrl(server), stop, server };
}
