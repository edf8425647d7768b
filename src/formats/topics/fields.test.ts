import { expect, it } from 'vitest';
import { Evaluator } from '../../meta/evaluator.ts';
import { writeSyntaxTree } from '../../syntax/write.ts';
import { readWorld } from '../../world/text/load.ts';
import { Report } from '../report.ts';
import { exported, imported, lines } from '../testing/files.ts';
import { NODE_FIELDS, type NodeProperty } from './fields.ts';
import { worldToTopics } from './from-world.ts';
import { topicsToSyntaxTree } from './to-syntax-tree.ts';
import type { TopicMap } from './topic.ts';

const RICH = lines(
  'T',
  ' layout: tree',
  ' numbering: "1.1"',
  ' > **a**',
  '  markup: markdown',
  '  font: serif',
  '  text width: 200',
  '  text align: right',
  '  text direction: rtl',
  '  boundary:',
  '   label: Both',
  '   color: #ff0000',
  '   spans: 2',
  '  image width: 80',
  ' > b',
  '  boundary: true',
  ' -',
  '  line: dotted',
  '  width: 3',
  '  route: elbow',
  '  summary: 2',
  '  > c',
);

function toQtd(map: TopicMap, report: Report): string {
  return writeSyntaxTree({ ...topicsToSyntaxTree(map, report), formatting: { indent: ' ', compact: true } });
}

it('carries appearance from a world to topics and back', () => {
  const [world, report] = [readWorld(RICH), new Report()];
  const map = worldToTopics({
    world,
    evaluator: new Evaluator(world),
    report,
    properties: Object.keys(NODE_FIELDS) as NodeProperty[],
    linkProperties: ['line', 'width', 'route', 'summary'],
  });
  expect(toQtd(map, report)).toBe(RICH);
  expect(report.warnings).toEqual([]);
});

it('gives a format without them the words, and reports the rest', () => {
  const { text, warnings } = exported(RICH, 'txt');
  expect(text).toMatch(/\sa\n/);
  expect(warnings.map((warning) => warning.replace('Not carried over: ', '')).sort()).toEqual([
    'Changed: numberings, written as 1, 2, 3 (1)',
    'alignments of texts (1)',
    'boundaries (2)',
    'directions of texts (1)',
    'fonts (1)',
    'formatting inside texts (1)',
    'properties of links (2)',
    'routes of links (1)',
    'sizes of pictures (1)',
    'the braces of summaries (1)',
    'widths of texts (1)',
    '“layout” properties (1)',
  ]);
});

it('carries values that do not fit as attributes', () => {
  const qtd =
    'T\n > **a**\n  markup: 20%\n  font: Garamond\n  boundary: river\n  numbering: 7\n  theme: love\n';
  const { bytes, warnings } = exported(qtd, 'opml');
  expect(warnings).toEqual([]);
  expect(imported(bytes, 'a.opml')).toEqual({ qtd, warnings: [] });
});

it('lets an attribute take the property of its name, and says so', () => {
  const report = new Report();
  const attributes: [string, string][] = [['markup', '20%']];
  const roots: TopicMap['roots'] = [{ text: '**a**', markup: 'markdown', children: [], attributes }];
  expect(toQtd({ roots, crossLinks: [] }, report)).toBe('a\n markup: 20%\n');
  expect(report.warnings).toHaveLength(1);
});

it('writes the words of a label in markup', () => {
  const { text, warnings } = exported('T\n - **why**\n  markup: markdown\n  > a\n', 'canvas');
  expect(text).toContain('"label":"why"');
  expect(warnings).toEqual(['Not carried over: formatting inside the labels of links (1)']);
});
