import { readFile, realpath } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { join, sep } from 'node:path';
import { lookup as lookUpMediaType } from 'mrmime';
import { CONTENT_POLICY } from './content-policy.ts';

/** Files here have a hash of their content in their names, so browsers may cache them for ever. */
const HASHED_FOLDER = '/assets/';

/** Returns a server of the files in `folder` and nothing outside it. The path must contain no symbolic link. */
export function createStaticServer(folder: string): Server {
  return createServer((request, response) => void respond(folder, request, response));
}

async function respond(folder: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { method, url = '/' } = request;
  response.setHeader('X-Content-Type-Options', 'nosniff');
  // Browsers obey `frame-ancestors` only in a header, so the policy in the page lacks it.
  response.setHeader('Content-Security-Policy', `${CONTENT_POLICY}; frame-ancestors 'none'`);
  if (method !== 'GET' && method !== 'HEAD') {
    response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    return;
  }
  const file = await readFileAtUrl(folder, url.split('?')[0]);
  if (!file) {
    response.writeHead(404, { 'Content-Type': 'text/plain; charset=utf-8' }).end('Not found\n');
    return;
  }
  const type = lookUpMediaType(file.path) ?? 'application/octet-stream';
  response.writeHead(200, {
    'Content-Type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
    'Content-Length': file.content.length,
    'Cache-Control': url.startsWith(HASHED_FOLDER) ? 'max-age=31536000, immutable' : 'no-cache',
  });
  response.end(file.content);
}

/** Returns undefined if the path is malformed, leads outside the folder, or names no readable file. */
async function readFileAtUrl(
  folder: string,
  urlPath: string,
): Promise<{ path: string; content: Buffer } | undefined> {
  try {
    const name = decodeURIComponent(urlPath);
    const path = await realpath(join(folder, name.endsWith('/') ? `${name}index.html` : name));
    return path.startsWith(folder + sep) ? { path, content: await readFile(path) } : undefined;
  } catch {
    return undefined;
  }
}
