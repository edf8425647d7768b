/**
 * The fixtures in this folder were written, or for `.qtd` files converted to JSON, by version 0.1.0 at commit 512f63a.
 * Never regenerate or edit them: if a test here fails, fix the reader. A later format adds fixtures of its own.
 */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeJson } from '../../syntax/json.ts';
import { dataFromSyntaxTree } from '../../syntax/long-form.ts';
import { decodeCopyLink } from '../copy-link.ts';
import { syntaxTreeFromWorld, readWorld } from '../../world/text/load.ts';
import { writeWorld } from '../../world/text/write.ts';
import { restoreBackup } from '../backup.ts';
import { TestBrowser } from '../testing/browser.ts';

const readBytes = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const readText = (name: string) => readBytes(name).toString('utf8');

describe('text format 1', () => {
  const toJson = (text: string) => writeJson(dataFromSyntaxTree(syntaxTreeFromWorld(readWorld(text))));
  const listComments = (text: string) => text.match(/(?<=^\s*)#.*/gm)?.sort();

  // Between them, the two files use every construct that docs/syntax.md described at the time.
  describe.each(['world', 'data'])('%s.qtd', (name) => {
    const text = readText(`${name}.qtd`);
    const json = readText(`${name}.json`);

    test('opens with the same content', () => expect(toJson(text)).toBe(json));

    test.each(['\r\n', '\r'])('opens with a byte order mark and %j line ends', (lineEnd) => {
      expect(toJson(`\ufeff${text.replaceAll('\n', lineEnd)}`)).toBe(json);
    });

    test('keeps its content and comments when it is saved', () => {
      const saved = writeWorld(readWorld(text));
      expect(toJson(saved)).toBe(json);
      expect(listComments(saved)).toEqual(listComments(text));
    });
  });

  test('a list keeps its keyed properties, which JSON cannot show', () => {
    expect(writeWorld(readWorld(readText('data.qtd')))).toContain('\n unit: packet\n');
  });

  test('an empty text is the empty record, and a lone [] the empty list', () => {
    expect([toJson(''), toJson('[]')]).toEqual(['{}\n', '[]\n']);
  });
});

test('a copied link opens', async () => {
  expect(await decodeCopyLink(readText('copy-link.txt'))).toBe(readText('world.qtd'));
});

test('a backup restores every world', async () => {
  const browser = new TestBrowser();
  const zip = new Blob([readBytes('backup.zip')]);
  const report = await restoreBackup(browser.repository, zip, (_text, fileStem) => fileStem);
  const restored = [];
  for (const file of report) {
    if (file.outcome !== 'restored') continue;
    const world = await browser.open(file.id);
    restored.push([world.title, world.text, world.isInBin]);
  }
  expect(restored).toEqual([
    ['Garden 庭 🌱', readText('world.qtd'), false],
    ['seeds.json', readText('data.qtd'), false],
    ['Été', 'Été\n > June\n', false],
    ['Été (2)', 'Été\n > July\n', false],
    ['Either or', 'Either/or?\n > Both\n', false],
    ['Untitled', '', false],
    ['Has an error', 'Has an error\n - no target\n', false],
    ['Drafted', 'Drafted\n > Done\n', false],
    ['Old plan', 'Old plan\n > Dropped\n', true],
  ]);
  // These are in the zip for the user to read, and are reported but not restored.
  expect(report.filter(({ outcome }) => outcome !== 'restored')).toMatchObject([
    { file: 'Drafted.draft.txt', outcome: 'ignored' },
    { file: 'unreadable/Damaged world.salvaged.txt', outcome: 'ignored' },
    { file: 'unreadable/Damaged world.records.json', outcome: 'ignored' },
  ]);
});
