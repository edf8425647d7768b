import { describe, expect, it } from 'vitest';
import { MAX_NODE_DEPTH, NODES_TOO_DEEP } from '../../syntax/limits.ts';
import { readFile } from '../read-write.ts';
import { bytesOf, imported } from '../testing/files.ts';
import { readAs } from './testing.ts';

const texts = (csv: string, choices = {}): string[] =>
  readAs(csv, choices).lines.filter((line) => /^\S|^ +>/.test(line));
const rows = (amount: number, row: (index: number) => string): string =>
  Array.from({ length: amount }, (_, at) => row(at)).join('\n');

describe('the header', () => {
  it('is found under a title, its notes and empty rows', () => {
    expect(readAs('Budget,,\nDraft,,\n,,\n\nItem,Cost,Who\nHotel,12,Ann\n').lines).toEqual([
      'Budget',
      ' note: Draft',
      ' > Hotel',
      '  Cost: 12',
      '  Who: Ann',
    ]);
  });

  it('may be missing, and then no row is lost', () => {
    expect(readAs('Hotel,12\nFood,3')).toMatchObject({
      lines: ['t', ' > Hotel', '  Column B: 12', ' > Food', '  Column B: 3'],
      guess: 'Read 2 rows with no header as a flat list, named by “Column A”',
    });
    expect(texts('Apple\nPear')).toEqual(['t', ' > Apple', ' > Pear']);
    expect(texts('Fruit\nPear', { header: true })).toEqual(['t', ' > Pear']);
    expect(texts('Apple,red\nPear,green', { header: false })).toEqual(['t', ' > Apple', ' > Pear']);
  });

  it('is reported when rows stand above it, of which a comment is no title', () => {
    expect(readAs('# Exported today\nItem,Cost\nHotel,12')).toMatchObject({
      lines: ['t', ' note: # Exported today', ' > Hotel', '  Cost: 12'],
      warnings: ['Above the header, so read as the title or its note: row 1'],
    });
  });

  it('is not enough', () => {
    expect(() => readAs('Item,Cost\n')).toThrow('The table has a header, but no rows under it');
  });

  it('may be years', () => {
    expect(readAs('Land,2023,2024\nPeru,5,6').lines).toEqual(['t', ' > Peru', '  2023: 5', '  2024: 6']);
  });

  it('gets names where it repeats or is empty', () => {
    const { lines, warnings } = readAs('Name,Cost,Cost,\nA,1,2,3');
    expect(lines).toEqual(['t', ' > A', '  Cost: 1', '  Cost (C): 2', '  Column D: 3']);
    expect(warnings).toHaveLength(2);
  });

  it('goes under attributes where it has a meaning', () => {
    expect(readAs('name,color,value,_id,side,font\nA,red,3,x,buy,serif').lines).toEqual([
      't',
      ' > A',
      '  side: buy',
      '  attributes:',
      '   color: red',
      '   value: 3',
      '   _id: x',
      '   font: serif',
    ]);
  });

  it('may be shorter or longer than a row, which is reported', () => {
    const { lines, warnings } = readAs('Name,Cost\nA,1,extra\nB\nC,3\nD,4');
    expect(lines.slice(1, 5)).toEqual([' > A', '  Cost: 1', '  Column C: extra', ' > B']);
    expect(warnings.slice(0, 2)).toEqual([
      'More cells than headers, so some may be in the wrong column: row 2',
      'Fewer cells than headers: row 3',
    ]);
  });
});

describe('the parent shape', () => {
  it('takes rows in any order, and its one root is the title', () => {
    expect(readAs('id,parent_id,name\n2,1,Hotel\n1,,Trip\n3,2,Room')).toEqual({
      lines: ['Trip', ' id: 1', ' > Hotel', '  id: 2', '  > Room', '   id: 3'],
      guess:
        'Read 3 rows as a tree in which “parent_id” holds the “id” of each row’s parent, named by “name”',
      warnings: [],
    });
  });

  it('is known by its cells, whatever the headers', () => {
    expect(texts('Wer,Chef,Alter\nAnn,,50\nBo,Ann,40\nCy,Bo,30')).toEqual(['Ann', ' > Bo', '  > Cy']);
  });

  it('is not taken for small amounts beside a row number', () => {
    expect(readAs('id,name,count\n1,A,2\n2,B,\n3,C,1\n4,D,1').guess).toContain('flat list');
  });

  it('reports a missing parent, a repeated id and a loop, and loses no row', () => {
    const csv = 'id,parent,name\n1,,A\n2,9,B\n1,,C\n4,5,D\n5,4,E\n6,6,F\n7,5,G';
    expect(texts(csv)).toEqual(['t', ' > A', ' > B', ' > C', ' > D', '  > E', '   > G', ' > F']);
    expect(readAs(csv).lines).toContain('  parent: 9');
    expect(readAs(csv).warnings).toEqual([
      'Repeated id “1”, whose children go to the first row that has it: row 4',
      'Missing parent “9”, so placed at the top: row 3',
      'A loop of parents through “4” and others, cut by placing it at the top: rows 5 and 7',
    ]);
  });

  it('finds the parent 1 when it is written 1.0', () => {
    expect(texts('id,parent,name\n1,,A\n2,1.0,B')).toEqual(['A', ' > B']);
  });

  it('groups by parents that have no rows', () => {
    expect(texts('Name,Parent\nApple,Fruit\nLeek,Veg\nPear,Fruit')).toEqual([
      't',
      ' > Fruit',
      '  > Apple',
      '  > Pear',
      ' > Veg',
      '  > Leek',
    ]);
  });

  it('keeps a root’s “units” from being the world’s', () => {
    expect(readAs('name,parent,units,cost\nA,,3,$1\nB,A,4,$2').lines.slice(0, 5)).toEqual([
      't',
      ' units:',
      '  cost: $',
      ' > A',
      '  units: 3',
    ]);
  });

  it('refuses a chain that is too deep', () => {
    const chain = (length: number): string => `id,parent\n${rows(length, (at) => `${at + 1},${at || ''}`)}`;
    expect(() => readAs(chain(MAX_NODE_DEPTH))).not.toThrow();
    expect(() => readAs(chain(MAX_NODE_DEPTH + 1))).toThrow(NODES_TOO_DEEP);
  });
});

describe('the path shape', () => {
  it.each(['.', '/', ' > ', '\\'])('splits at “%s”, and fills in what has no row', (mark) => {
    const csv = 'id,size\na|b|c,1\na|b,2\na|d|e,3\na|b|f,4'.replaceAll('|', mark);
    expect(texts(csv)).toEqual(['a', ' > b', '  > c', '  > f', ' > d', '  > e']);
  });

  it('keeps a file’s extension', () => {
    expect(texts('path,size\nsrc/a.ts,1\nsrc/b.ts,2\nREADME.md,3')).toEqual([
      't',
      ' > src',
      '  > a.ts',
      '  > b.ts',
      ' > README.md',
    ]);
  });

  it('takes outline numbers, which stay text', () => {
    expect(readAs('No,Step\n1,Plan\n1.1,Ask\n1.10,Sign\n2,Build').lines).toEqual([
      't',
      ' > Plan',
      '  No: "1"',
      '  > Ask',
      '   No: "1.1"',
      '  > Sign',
      '   No: "1.10"',
      ' > Build',
      '  No: "2"',
    ]);
  });

  it.each([
    'Price,Item\n1,A\n1.5,B\n2,C\n2.5,D',
    'Day,Item\n1/2/2024,A\n1/3/2024,B',
    'Site,Hits\nhttps://a.org/x,1\nhttps://a.org/y,2',
    'Mail,Age\nann.lee@a.org,1\nann.ray@a.org,2',
  ])('is not taken for %j', (csv) => expect(readAs(csv).guess).toContain('flat list'));
});

describe('the levels shape', () => {
  const TREE = ['t', ' > Fruit', '  > Apple', '  > Pear', ' > Veg', '  > Leek'];

  it('is known by numbered headers', () => {
    const csv = 'Level 1,Level 2,Level 3\nTrip,,\n,Hotel,\n,,"Room, quiet"\n,Train,\n';
    expect(readAs(csv).lines).toEqual(['Trip', ' > Hotel', '  > Room, quiet', ' > Train']);
  });

  it.each([
    ['blanks', 'Kind,Food,Cost\nFruit,Apple,1\n,Pear,2\nVeg,Leek,3'],
    ['repeats', 'Kind,Food,Cost\nFruit,Apple,1\nFruit,Pear,2\nVeg,Leek,3'],
    ['a subcategory', 'Category,Subcategory,Cost\nFruit,Apple,1\nVeg,Leek,3\nFruit,Pear,2'],
    ['steps with no header', 'Fruit,\n,Apple\n,Pear\nVeg,\n,Leek'],
  ])('is known by %s', (_, csv) => expect(texts(csv)).toEqual(TREE));

  it('may follow the names, and then a blank is no level', () => {
    expect(texts('name,region,sub-region\nPeru,Americas,South\nAntarctica,,\nCuba,Americas,')).toEqual([
      't',
      ' > Americas',
      '  > South',
      '   > Peru',
      '  > Cuba',
      ' > Antarctica',
    ]);
  });

  it('gives a group the values of its own row, and keeps a repeated row', () => {
    expect(readAs('L1,L2,Cost\nA,x,1\nA,,2\nA,x,3').lines).toEqual([
      'A',
      ' Cost: 2',
      ' > x',
      '  Cost: 1',
      ' > x',
      '  Cost: 3',
    ]);
  });
});

describe('the edges shape', () => {
  it('puts the other columns on the links', () => {
    const { lines, guess } = readAs('From,To,Label,Cost\nA,B,road,$5\nB,A,,$7');
    expect(guess).toBe('Read 2 rows as a graph with edges from “From” to “To”, labelled by “Label”');
    expect(lines.join('\n')).toContain(
      '  Cost: $\nA\n _id: A\n - road\n  Cost: 5\n  > @B\nB\n _id: B\n -\n  Cost: 7\n  > @A',
    );
  });

  it('keeps a row with one end', () => {
    const { lines, warnings } = readAs('source,target\nA,B\nC,');
    expect(lines).toContain('C');
    expect(warnings).toEqual(['An edge with one end, so read as a node: row 3']);
  });

  it('is not taken for periods', () => {
    expect(readAs('Stay,From,To\nRome,2024-01-02,2024-01-05').guess).toContain('flat list');
  });
});

describe('the flat shape', () => {
  const CSV = 'Code,Land,Part,Year\nPE,Peru,America,2020\nFJ,Fiji,Oceania,2020\nPE,Peru,America,2021';

  it('names the rows by words rather than codes', () => {
    expect(texts(CSV)).toEqual(['t', ' > Peru', ' > Fiji', ' > Peru']);
  });

  it('groups, and names the rows by what is left', () => {
    expect(texts(CSV, { groupBy: ['part', 'Land'], text: 'Year' })).toEqual([
      't',
      ' > America',
      '  > Peru',
      '   > 2020',
      '   > 2021',
      ' > Oceania',
      '  > Fiji',
      '   > 2020',
    ]);
  });

  it('can keep only some rows, and says so', () => {
    const { lines, warnings } = readAs(CSV, { only: { column: 'Year', value: '2021' } });
    expect(lines.filter((line) => line.includes('>'))).toEqual([' > Peru']);
    expect(warnings).toEqual(['Left out 2 rows where “Year” is not “2021”']);
  });

  it('lists the columns when one is not found', () => {
    expect(() => readAs(CSV, { text: 'Name' })).toThrow(
      'There is no column “Name”. The columns are “Code”, “Land”, “Part” and “Year”',
    );
  });

  it('points out a row of totals', () => {
    expect(readAs('Item,Cost\nA,1\nTotal SA,2\nB,2\nTotal cost,5').warnings).toEqual([
      'A total, which Thinker’s own totals would count again: row 5',
    ]);
  });

  it.each([
    [50, 'sides'],
    [200, 'web'],
    [500, 'radial'],
  ])('lays out %i rows as %s', (amount, layout) => {
    const { tree } = readFile(bytesOf(`Name\n${rows(amount, (at) => `Row ${at}`)}`), { fileName: 't.csv' });
    expect(tree.kind === 'world' && tree.nodes[0].props).toEqual([{ key: 'layout', value: layout }]);
  });
});

describe('numbers', () => {
  const read = (cells: string[], choices = {}): ReturnType<typeof readAs> => {
    const result = readAs(
      `Name\tN\n${cells.map((cell, at) => `R${at}\t${cell}`).join('\n')}`,
      choices,
      't.tsv',
    );
    return { ...result, lines: result.lines.flatMap((line) => /^ {2}N: (.*)/.exec(line)?.[1] ?? []) };
  };

  it.each([
    [
      ['1,250', '3.5'],
      ['1250', '3.5'],
    ],
    [
      ['1.250,50', '1.250'],
      ['1250.50', '1250'],
    ],
    [
      ['1 250', '(300)', '+4'],
      ['1250', '-300', '4'],
    ],
    [
      ['$450', '$1,200.50', '7'],
      ['$', '450', '1200.50', '7'],
    ],
    [
      ['450 €', '3,5 €'],
      ['€', '450', '3.5'],
    ],
    [
      ['12%', ''],
      ['%', '12'],
    ],
    [
      ['007', '12'],
      ['007', '"12"'],
    ],
    [
      ['28.801', '5.1'],
      ['28.801', '5.1'],
    ],
    [
      ['TRUE', 'false'],
      ['true', 'false'],
    ],
    [
      ['one', 'two', '3'],
      ['one', 'two', '"3"'],
    ],
  ])('%j are %j', (cells, lines) => expect(read(cells)).toMatchObject({ lines, warnings: [] }));

  it('have no decimal comma after a dollar sign', () => {
    expect(read(['$1,200', '$4'])).toMatchObject({ lines: ['$', '1200', '4'], warnings: [] });
  });

  it('that could be read two ways are reported, unless the mark is given', () => {
    expect(read(['1,250', '3'])).toMatchObject({
      lines: ['1250', '3'],
      warnings: ['The numbers in “N” could be read two ways. Here, in “1,250” the comma parts thousands'],
    });
    expect(read(['1,250', '3'], { decimal: ',' })).toMatchObject({ lines: ['1.250', '3'], warnings: [] });
  });

  it('follow the other columns, or else the separator', () => {
    expect(readAs('Name,A,B\nx,1.250,"3,5"').lines).toContain('  A: 1250');
    expect(readAs('Name;A\nx;1.250').lines).toContain('  A: 1250');
  });

  it('report the cells among them that are none', () => {
    expect(read(['$1', '$2', 'soon', '3 €', 'n/a'])).toMatchObject({
      lines: ['$', '1', '2', 'soon', '3 €'],
      warnings: [
        'Not a number in “N”, so kept as text: row 4',
        'Another sign than $ in “N”, so kept as text: row 5',
        'Marked as missing in “N”, so left empty: row 6',
      ],
    });
  });

  it('are read from a spreadsheet’s print', () => {
    expect(imported('Item,Cost\nHotel,"$1,200"\nFood,$450\n', 'costs.csv').qtd).toBe(
      'costs\n units:\n  Cost: $\n > Hotel\n  Cost: 1200\n > Food\n  Cost: 450\n',
    );
  });
});
