import { describe, expect, it } from 'vitest';
import { readAs } from '../tables/testing.ts';
import { zipOf } from '../testing/files.ts';

const FORMAT_CODES = [
  'General',
  'yyyy\\-mm\\-dd',
  'd/m/yy h:mm',
  'h:mm',
  '[h]:mm',
  '0.0%',
  '"$"#,##0.00_);[Red]("$"#,##0.00)',
  '#,##0 [$CHF-807]',
  '00000',
  '0.0 "days"',
];

function workbook(sheets: Record<string, string>, { properties = '', strings = '' } = {}): Uint8Array {
  const names = Object.keys(sheets);
  const relationship = (id: string, type: string): string =>
    `<Relationship Id="${id}" Type="http://x/${type}" Target="${id}.xml"/>`;
  const each = <Item>(items: Item[], write: (item: Item, at: number) => string): string =>
    items.map(write).join('');
  const formats = each(
    FORMAT_CODES,
    (code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code.replaceAll('"', '&quot;')}"/>`,
  );
  return zipOf({
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${each(names, (name, at) => `<sheet name="${name}" r:id="s${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, at) => relationship(`s${at}`, 'worksheet'))}${relationship('styles', 'styles')}${relationship('strings', 'sharedStrings')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats}</numFmts><cellXfs>${each(FORMAT_CODES, (_, at) => `<xf numFmtId="${164 + at}"/>`)}<xf numFmtId="14"/></cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [`xl/s${at}.xml`, `<worksheet>${sheets[name]}</worksheet>`]),
    ),
  });
}

/** A cell that starts with `<` is XML, and any other is a text. */
function data(...rows: string[][]): string {
  const cell = (content: string): string =>
    content.startsWith('<') ? content : `<c t="inlineStr"><is><t>${content}</t></is></c>`;
  return `<sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>`;
}

const read = (bytes: Uint8Array, choices = {}): ReturnType<typeof readAs> => readAs(bytes, choices, 't.xlsx');
const withCell = (cell: string, options = {}): ReturnType<typeof readAs> =>
  read(workbook({ One: data(['Name', 'X'], ['A', cell]) }, options));

describe('a workbook', () => {
  it.each([
    [0, '0.30000000000000004', '0.3'],
    [0, '1.25E-3', '0.00125'],
    [0, '1.234', '1.234'],
    [1, '45292', '2024-01-01'],
    [10, '59', '1900-02-28'],
    [2, '45292.75', '2024-01-01T18:00'],
    [3, '0.5', '12:00'],
    [4, '1.5', '36:00'],
    [5, '0.07', '7', '%'],
    [6, '1200.5', '1200.5', '$'],
    [7, '3', '3', 'CHF'],
    [8, '501', '00501'],
    [9, '2.5', '2.5'],
  ])('in style %i reads %s as %s', (style, stored, value, sign?: string) => {
    const { lines, warnings } = withCell(`<c s="${style}"><v>${stored}</v></c>`);
    expect(lines).toEqual(['t', ...(sign ? [' units:', `  X: ${sign}`] : []), ' > A', `  X: ${value}`]);
    expect(warnings).toEqual([]);
  });

  it('reads numbers typed with a decimal comma beside real ones, if told to', () => {
    const bytes = workbook({ One: data(['Name', 'X'], ['A', '1.250,5'], ['B', '<c><v>1.234</v></c>']) });
    expect(read(bytes, { decimal: ',' }).lines).toEqual(['t', ' > A', '  X: 1250.5', ' > B', '  X: 1.234']);
  });

  it('may count its dates from 1904', () => {
    expect(withCell('<c s="1"><v>1</v></c>', { properties: 'date1904="1"' }).lines).toContain(
      '  X: 1904-01-02',
    );
  });

  it('joins the runs of a shared text, without its phonetic guide', () => {
    const strings =
      '<si><r><t>R&amp;</t></r><r><t xml:space="preserve">D_x0020_1</t></r><rPh><t>no</t></rPh></si>';
    expect(withCell('<c t="s"><v>0</v></c>', { strings }).lines).toContain('  X: R&D 1');
  });

  it('gives the saved value of a formula, and reports one that has none', () => {
    expect(withCell('<c><f>1+1</f><v>2</v></c>').lines).toContain('  X: 2');
    expect(withCell('<c><f>1+1</f></c>').warnings).toEqual([
      'Not carried over: formulas that were saved without a value (1)',
    ]);
  });

  it('repeats merged words in each row, but not a merged number', () => {
    const cells = data(['Name', 'Team', 'Cost'], ['Ann', 'Red', '<c><v>5</v></c>'], ['Bo']);
    const merged = `${cells}<mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="C2:C3"/></mergeCells>`;
    expect(read(workbook({ One: merged }))).toMatchObject({
      lines: ['t', ' > Ann', '  Team: Red', '  Cost: 5', ' > Bo', '  Team: Red'],
      warnings: [],
    });
  });

  it('has no short rows, since it leaves out empty cells', () => {
    expect(read(workbook({ One: data(['Name', 'X'], ['A', 'a'], ['B'], ['C', 'c']) })).warnings).toEqual([]);
  });

  it('gives its first sheet with cells, or the one that is named', () => {
    const bytes = workbook({ Blank: '<sheetData/>', One: data(['Name'], ['A']), Two: data(['Name'], ['B']) });
    expect(read(bytes)).toMatchObject({
      lines: ['t', ' > A'],
      warnings: ['Read the sheet “One”, and not “Blank” and “Two”'],
    });
    expect(read(bytes, { sheet: 'two' }).lines).toEqual(['t', ' > B']);
    expect(() => read(bytes, { sheet: 'Six' })).toThrow(
      'There is no sheet “Six”. The sheets are “Blank”, “One” and “Two”',
    );
  });

  it('passes over a cover sheet', () => {
    const bytes = workbook({
      Cover: data(['Read me'], ['From sales']),
      Data: data(['Name', 'X'], ['A', 'a']),
    });
    expect(read(bytes).lines).toEqual(['t', ' > A', '  X: a']);
  });

  it('is refused if a sheet is cut short, or spans too many cells', () => {
    expect(() => read(workbook({ One: '<sheetData><row><c><v>1' }))).toThrow(
      'xl/s0.xml in the workbook is damaged',
    );
    const far = Array.from({ length: 2000 }, () => ['<c r="XFD1"><v>1</v></c>']);
    expect(() => read(workbook({ One: data(...far) }))).toThrow('at most 20,000,000 cells');
  });
});
