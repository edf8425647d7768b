import { expect, it } from 'vitest';
import { imported, lines, PIXEL, zipOf } from '../testing/files.ts';

const topic = (text: string, inside = ''): string =>
  `<ap:Topic OId="${text}">${inside}<ap:Text PlainText="${text}"/></ap:Topic>`;
const map = (inside: string, rest = ''): string =>
  `<ap:Map><ap:OneTopic>${topic('T', inside)}</ap:OneTopic>${rest}</ap:Map>`;
const end = (index: number, id: string): string =>
  `<ap:ConnectionGroup Index="${index}"><ap:Connection><ap:ObjectReference OIdRef="${id}"/></ap:Connection></ap:ConnectionGroup>`;

it('reads what a topic holds', () => {
  const inside = `<ap:OneImage><ap:Image><ap:ImageData><cor:Uri>mmarch://bin/a.bin</cor:Uri></ap:ImageData><ap:ImageSize Width="25.4"/></ap:Image></ap:OneImage>
    <ap:Color FillColor="ffffcc00" LineColor="00000000"/><ap:Hyperlink Url="https://example.org"/>
    <ap:NotesGroup><ap:NotesXhtmlData PreviewPlainText="A"><html><p>A <b>note</b></p></html></ap:NotesXhtmlData></ap:NotesGroup>
    <ap:IconsGroup><ap:Icons><ap:Icon IconType="urn:mindjet:FlagRed"/></ap:Icons></ap:IconsGroup>
    <ap:Task TaskPriority="urn:mindjet:Prio2" TaskPercentage="100" DeadlineDate="2026-05-04T00:00:00"/>
    <ap:TextLabels><ap:TextLabel TextLabelName="t"/></ap:TextLabels><ap:AttachmentGroup/>`;
  const { qtd, warnings } = imported(
    zipOf({ 'Document.xml': map(inside), 'bin/a.bin': Buffer.from(PIXEL, 'base64') }),
    'download',
  );
  // prettier-ignore
  expect(qtd).toContain(lines(
    'T', ' color: #ffcc00', ' done: true', ' url: https://example.org', ' image: picture 1', ' image width: 96', ' tags:', '  : t',
    ' icons:', '  : priority-2', '  : flag-red', ' note: A **note**', ' due: 2026-05-04',
  ));
  expect(warnings).toEqual(['Not carried over: attached files (1)']);
});

it('reads boundaries, summaries, floating topics and relationships, also from the XML alone', () => {
  const boundary = (inside = ''): string =>
    `<ap:OneBoundary><ap:Boundary>${inside}</ap:Boundary></ap:OneBoundary>`;
  const summary = boundary(`<ap:OneSummaryTopic>${topic('Sum')}</ap:OneSummaryTopic>`);
  const label = `<ap:FloatingTopics>${topic('why')}</ap:FloatingTopics>`;
  const file = map(
    `<ap:SubTopics>${topic('a', boundary())}${topic('b', summary)}</ap:SubTopics><ap:FloatingTopics>${topic('Free')}</ap:FloatingTopics>`,
    `<ap:Relationships><ap:Relationship>${end(1, 'Free')}${end(0, 'a')}${label}</ap:Relationship></ap:Relationships>`,
  );
  expect(imported(file, 'a.xmmap').qtd).toBe(
    lines(
      'T',
      ' > a',
      '  boundary: true',
      '  - why',
      '   > @_free',
      ' > b',
      ' -',
      '  summary: 1',
      '  > Sum',
      'Free',
      ' _id: _free',
    ),
  );
});

it('names the place of a fault in the document', () => {
  expect(() => imported(zipOf({ 'Document.xml': '<ap:Map>\n<a>' }), 'a.mmap')).toThrow(
    'Document.xml in the archive is broken. Line 2',
  );
});
