import { expect, it } from 'vitest';
import { exported, imported, lines } from '../testing/files.ts';
import { readTextOutline, writeTextOutline } from './text-outline.ts';
import { walk } from '../topics/topic.ts';

function outlineOf(text: string): string {
  const parts: string[] = [];
  walk(readTextOutline(text), ({ topic, depth }) => parts.push('>'.repeat(depth) + topic.text));
  return parts.join('|');
}

it.each([
  ['1. a\n1.1 b\n1.1.1. c\n1.2 d\n2. e', 'a|>b|>>c|>d|e'],
  ['1 a\n1.1 b\n2 c\n2.1 d\n3 e', 'a|>b|c|>d|e'],
  ['I. a\nA. b\n1. c\na. d\nb. e\nB. f\nII. g', 'a|>b|>>c|>>>d|>>>e|>f|g'],
  ['1. a\n(a) b\n(i) c\n(ii) d\n(b) e\n2. f', 'a|>b|>>c|>>d|>e|f'],
  ['1.\ta\na.\tb\nb.\tc\n2.\td', 'a|>b|>c|d'],
  ['I. a\n   A. b\n   B. c\nII. d', 'a|>b|>c|d'],
  ['  I. a\n II. b\nIII. c', 'a|b|c'],
  ['T\n1. a\nWords\n1.1 b\n- c\n2. d', 'T|>a|>>Words|>>b|>>>c|>d'],
])('nests %j by its numbers', (text, outline) => {
  expect(outlineOf(text)).toBe(outline);
});

it('takes the i after h for a letter', () => {
  const letters = 'abcdefghij'.split('');
  expect(outlineOf(letters.map((letter) => `${letter}) ${letter}`).join('\n'))).toBe(letters.join('|'));
});

it.each([
  '1.0 First\n1.1 Fixes\n1.1.1 Hotfix\n2.0 Rewrite',
  '1.50 tea\n2.10 cake\n3.99 pie',
  '2019. Moved\n2020.1 Stayed',
  'A. Lincoln\nJ. Kennedy\nI. Newton',
  '1 egg\n2 apples\n3.5 kg flour',
  '10.1.2026 Dentist\n10.2.2026 Barber',
])('keeps the numbers of %j, which count no items', (text) => {
  expect(outlineOf(text)).toBe(text.replaceAll('\n', '|'));
});

it('gives the numbers back by `numbering`', () => {
  expect(imported('T\n1. a\n1.1 b\n2. c\n', 'a.txt')).toEqual({
    qtd: lines('T', ' numbering: "1.1"', ' > a', '  > b', ' > c'),
    warnings: [],
  });
  expect(imported('T\nI. a\nA. b\nII. c\n', 'a.txt').qtd).toBe(
    lines('T', ' numbering: I', ' > a', '  numbering: A', '  > b', ' > c'),
  );
});

it('writes texts that look like numbers, cells or other formats so that they read back', () => {
  for (const qtd of ['T\n > A. a\n > B. b\n', 'T\n > $$\n > a\n > $$\n', 'graph TD\n > a\n', '@startuml\n'])
    expect(imported(exported(qtd, 'txt').bytes, 'a.txt').qtd).toBe(qtd);
});

it('keeps a formula of several lines whole', () => {
  expect(outlineOf('a\n  $$\n  x\n  - 3y\n  $$\n  b')).toBe('a|>$$\nx\n- 3y\n$$|>b');
});

it('reads the notes and ticks that Workflowy writes as text', () => {
  const topics = readTextOutline('- a\n  "one\n  two"\n  - [COMPLETE] b\n');
  expect(topics[0].note).toBe('one\ntwo');
  expect(writeTextOutline(topics)).toBe('- a\n\t- [x] b\n');
});
