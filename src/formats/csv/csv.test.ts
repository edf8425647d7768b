import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { showTotals } from '../../meta/operations/charts.ts';
import { DEFAULT_FORMATTING } from '../../syntax/syntax-tree.ts';
import { readWorld } from '../../world/text/load.ts';
import { writeWorld } from '../../world/text/write.ts';
import { readFile, writeFile } from '../read-write.ts';
import { readAs } from '../tables/testing.ts';
import { addChild, makeNode } from '../tables/trees.ts';
import { exported, lines, treeOf } from '../testing/files.ts';

describe('reading CSV', () => {
  it.each([',', ';', '\t', '|'])('finds the separator %j', (mark) => {
    expect(readAs('Item_Cost\r\n"Bed, big; soft"_12\r\n'.replaceAll('_', mark)).lines).toEqual([
      't',
      ' > Bed, big; soft',
      '  Cost: 12',
    ]);
  });

  it('is not misled by decimal commas, or by a stray semicolon', () => {
    expect(readAs('Bed;1,5\nCot;2,5').lines).toEqual([
      't',
      ' > Bed',
      '  Column B: 1.5',
      ' > Cot',
      '  Column B: 2.5',
    ]);
    expect(readAs('Item\nBed; big\nCot\nSofa').lines).toEqual(['t', ' > Bed; big', ' > Cot', ' > Sofa']);
  });

  it('follows a sep= line', () => {
    expect(readAs('sep=~\nItem~Cost\nA,B~1').lines).toEqual(['t', ' > A,B', '  Cost: 1']);
  });

  it('reads UTF-16 and a legacy encoding', () => {
    const text = 'Item\tCost\r\nCafé crème\t3\r\n';
    for (const bytes of [Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(text, 'latin1')])
      expect(readAs(bytes).lines).toContain(' > Café crème');
  });

  it('reads quoted cells', () => {
    expect(readAs('Item,Size\n"Two\nlines", "12"" wide"\nPipe,3" wide').lines).toEqual([
      't',
      ' > "Two\\nlines"',
      '  Size: 12" wide',
      ' > Pipe',
      '  Size: 3" wide',
    ]);
  });

  it('lets no unclosed quote swallow the rows after it', () => {
    const { tree, warnings } = readFile(Buffer.from('Item,Cost\n"Bed,1\nCot,2\n"Sofa, red",3'), {
      fileName: 't.csv',
    });
    expect(treeOf(tree).map(([, text]) => text)).toEqual(['t', '"Bed', 'Cot', 'Sofa, red']);
    expect(warnings[0]).toMatchObject({ line: 2, column: 1 });
  });

  it('refuses a table with no cells, or too many columns', () => {
    expect(() => readAs(',,\n,,')).toThrow('The table is empty');
    expect(() => readAs('a,'.repeat(20_000))).toThrow('at most 16,384 columns');
  });
});

describe('writing CSV', () => {
  it('gives a row for each node, as a spreadsheet expects', () => {
    const { bytes, text, warnings } = exported(
      lines('Trip', ' > Bed, "big"', '  cost: 1.50', '  note: a', ' > Cot'),
      'csv',
    );
    expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
    expect(text).toBe('id,parent,text,cost,note\r\n1,,Trip,,\r\n2,1,"Bed, ""big""",1.50,a\r\n3,1,Cot,,\r\n');
    expect(warnings).toEqual([]);
  });

  it('writes what formulas give, without a chart’s helper', () => {
    const world = readWorld(lines('Trip', ' > A', '  cost: 2', ' > B', '  cost: 3'));
    world.transact(() => showTotals(world, world.title.id, 'cost'));
    expect(exported(writeWorld(world), 'csv').text).toBe(
      'id,parent,text,total cost,cost\r\n1,,Trip,5,\r\n2,1,A,2,2\r\n3,1,B,3,3\r\n',
    );
  });

  it('keeps a spreadsheet from running a text', () => {
    const { text, bytes } = exported(lines('=1+1', ' +x: -y', ' n: -5', ' > "@home"'), 'csv');
    expect(text).toBe("id,parent,text,'+x,n\r\n1,,'=1+1,'-y,-5\r\n2,1,'@home,,\r\n");
    expect(readAs(bytes).lines).toEqual(['=1+1', ' +x: -y', ' n: -5', ' > "@home"']);
  });

  it('keeps properties that are named like its own columns', () => {
    const { text, bytes } = exported(lines('A', ' id: x', ' > B', '  parent: y'), 'csv');
    expect(text).toMatch(/^node id,node parent,text,id,parent\r/);
    expect(readAs(bytes).lines).toEqual(['A', ' id: x', ' > B', '  parent: y']);
  });

  it('reports what it leaves out', () => {
    const world = lines(
      'A',
      ' _id: a',
      ' shape: box',
      ' tags:',
      '  : x',
      '  : y',
      ' - why',
      '  > B',
      '   > @a',
    );
    expect(exported(world, 'csv').warnings.toSorted()).toEqual([
      'Changed: lists, written as one text (1)',
      'Not carried over: associative links (1)',
      'Not carried over: labels of links to children (1)',
      'Not carried over: “_id” names (1)',
      'Not carried over: “shape” properties (1)',
    ]);
  });

  it('writes a list of records as rows', () => {
    expect(exported(lines(':', ' a: 1', ' color: x', ':', ' a: 2'), 'csv').text).toBe(
      'id,parent,text,a,color\r\n1,,Untitled,,\r\n2,1,1,1,x\r\n3,1,2,2,\r\n',
    );
  });

  it('reads back as the same tree, whatever the texts', () => {
    const piece = fc.constantFrom(
      '007',
      'true',
      '1.10',
      '42',
      'Total',
      'é',
      ' ',
      '\t',
      '\n',
      '\u00a0',
      '\ufeff',
      ...'"\',;|=+-@./'.split(''),
    );
    const row = fc.tuple(fc.array(piece, { maxLength: 4 }), fc.nat());
    const property = fc.property(fc.array(row, { minLength: 1, maxLength: 10 }), (rows) => {
      const all = rows.map(([pieces]) => makeNode(pieces.join('')));
      const nodes = all.filter((node, at) => {
        const parent = rows[at][1] % (at + 1);
        return parent === at || !addChild(all[parent], node);
      });
      const tree = { kind: 'world', nodes, formatting: DEFAULT_FORMATTING } as const;
      expect(treeOf(readFile(writeFile(tree, 'csv').bytes, { fileName: 't.csv' }).tree)).toEqual(
        treeOf(tree),
      );
    });
    fc.assert(property, { seed: 7, numRuns: 400 });
  });
});
