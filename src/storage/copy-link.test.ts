import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { encodeCopyLink, MAX_LINK_LENGTH, MAX_LINK_TEXT_BYTES, decodeCopyLink } from './copy-link.ts';

const TEXT = 'Trip\n - by train\n  > Zürich 🚆\n';
const SENT = '#copy=1.eJwLKcos4FLQVUiqVCgpSszM41JQsFOIOrynKDM5Q-HD_FltXAC_-Qww';

test('a link from the first release opens, also with a full stop after it', async () => {
  expect(await decodeCopyLink(SENT)).toBe(TEXT);
  expect(await decodeCopyLink(SENT + '.')).toBe(TEXT);
});

test.each(['', TEXT, 'node\n'.repeat(100_000)])('text %# comes back from its link', async (text) => {
  const fragment = (await encodeCopyLink(text))!;
  expect(fragment).toMatch(/^#copy=1\.[\w-]+$/);
  expect(await decodeCopyLink(fragment)).toBe(text);
});

test.each(['', '#', '#world=abc'])('“%s” holds no world', async (hash) => {
  expect(await decodeCopyLink(hash)).toBeUndefined();
});

test.each([
  SENT.slice(0, -1),
  SENT.slice(0, 30),
  SENT.slice(0, 20) + 'A' + SENT.slice(21),
  '#copy=',
  '#copy=1.',
])('%s is damaged', (hash) => expect(decodeCopyLink(hash)).rejects.toThrow(/damaged/));

test('a link from a newer version says so', () =>
  expect(decodeCopyLink('#copy=2.abc')).rejects.toThrow(/newer Thinker/));

test('decompression stops at the limit, and no link is made that would pass it', async () => {
  const text = 'a'.repeat(MAX_LINK_TEXT_BYTES + 1);
  await expect(decodeCopyLink('#copy=1.' + deflateSync(text).toString('base64url'))).rejects.toThrow(/4 MB/);
  expect(await encodeCopyLink(text)).toBeUndefined();
  expect(await decodeCopyLink((await encodeCopyLink(text.slice(1)))!)).toHaveLength(MAX_LINK_TEXT_BYTES);
});

test('text that compresses to more than an address holds gets no link', async () => {
  const noise = createHash('shake256', { outputLength: MAX_LINK_LENGTH }).digest('base64');
  expect(await encodeCopyLink(noise)).toBeUndefined();
});
