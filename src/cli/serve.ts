import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Options } from './arguments.ts';
import { EXIT_STATUS, CommandError, UsageError } from './errors.ts';
import { createStaticServer } from './static-server.ts';
import type { Terminal } from './terminal.ts';

/** Must never change: browsers store worlds separately for each port. */
export const DEFAULT_PORT = 4747;
const HOST = '127.0.0.1';

/** `thinker serve`, the default command. Returns once the server is listening, which keeps the process alive. */
export async function serve(operands: string[], options: Options, terminal: Terminal): Promise<number> {
  if (operands.length > 0) throw new UsageError('serve takes no file: import it in the app');
  const port = Number(options.port ?? DEFAULT_PORT);
  if (!/^\d+$/.test(options.port ?? '0') || port > 65535)
    throw new UsageError('--port takes a number from 0 to 65535');
  const folder = terminal.appFolder;
  if (!existsSync(join(folder, 'index.html')))
    throw new CommandError('thinker', {
      message: `The app is not in ${folder}: build it with npm run build`,
    });
  const server = createStaticServer(realpathSync(folder));
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    throw new CommandError('thinker', { message: describeListenError(error as NodeJS.ErrnoException, port) });
  }
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  terminal.stdout(`Thinker is at ${url}\nPress Ctrl+C to stop it.\n`);
  if (!options['no-open']) openBrowser(url);
  return EXIT_STATUS.success;
}

function describeListenError({ code, message }: NodeJS.ErrnoException, port: number): string {
  if (code !== 'EADDRINUSE') return `Cannot listen on port ${port}: ${message}`;
  return (
    `Port ${port} is already in use. If that is Thinker, open http://${HOST}:${port}/. If not, stop the other ` +
    'program or choose a port with --port, but note that browsers keep separate worlds for each port.'
  );
}

function openBrowser(url: string): void {
  const openers: Record<string, string[] | undefined> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  const opener = spawn(command, [...args, url], { stdio: 'ignore', detached: true });
  // Where there is no browser to open, the printed address is enough.
  opener.on('error', () => {}).unref();
}
