import { expect, it } from 'vitest';
import { read } from '../library/library.ts';
import { thinker } from './testing/terminal.ts';

const CSV = 'Land,Part,Year,Size\nPeru,South,2020,"1,250"\nCuba,North,2021,2\n';
const convert = (...options: string[]) => thinker(['convert', '-', '--from', 'csv', ...options], CSV);

it('reads a table as it is told, and says how', async () => {
  const { output, errors } = await convert(
    '--group-by',
    'Part',
    '--group-by=land',
    '--text',
    'Year',
    '--decimal',
    ',',
    '--to',
    'txt',
  );
  expect(output.split(/\s+/).join(' ')).toBe('Untitled South Peru 2020 North Cuba 2021 ');
  expect(errors).toContain('Read 2 rows as a flat list, named by “Year” and grouped by “Part”, then “Land”');
  expect((await convert('--decimal', ',')).output).toContain('Size: 1.250');
  expect((await convert('--shape', 'edges')).errors).toContain('a graph with edges from “Land” to “Part”');
  expect((await convert('--no-header')).errors).toContain('Read 3 rows with no header');
});

it.each([
  [['--text', 'Name'], 1, 'The columns are “Land”, “Part”, “Year” and “Size”'],
  [['--shape', 'tree'], 2, 'The shapes are parent, path, levels, edges, flat'],
  [['--shape', 'path', '--group-by', 'Part'], 1, 'but not in path'],
  [['--decimal', ';'], 2, '--decimal takes a point or a comma'],
  [['--to', 'xlsx'], 2, 'Thinker reads xlsx but does not write it'],
  [['-o', 'out.tsv'], 2, 'Thinker reads tsv but does not write it'],
])('refuses %j', async (options, status, message) => {
  expect(await convert(...options)).toEqual({ status, output: '', errors: expect.stringContaining(message) });
});

it('says that the options for tables do nothing for a map', async () => {
  const { errors } = await thinker(['convert', '-', '--shape', 'flat'], 'A\n > B\n');
  expect(errors).toContain('--shape is for tables, and this file was read as qtd');
});

it('has the same options in the library', () => {
  const { value } = read(CSV, { format: 'csv', table: { text: 'Part' } });
  expect(value).toMatchObject({
    _links: [{ _target: { _value: 'South', Land: 'Peru' } }, { _target: { _value: 'North' } }],
  });
  expect(() => read(CSV, { table: { shape: 'tree' as 'flat' } })).toThrow(TypeError);
});
