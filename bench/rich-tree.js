// Dresses the seeded tree of 10,000 nodes in all that a rich map has.
import { readFileSync } from 'node:fs';
import { writeSeededTree, writeTreeFile } from './trees.js';

const NODES = 10_000;
const COUNTS = { boundaries: 250, summaries: 250, formulas: 200 };
const ICONS = ['priority-1', 'task-half', 'flag-red', '💡', '📌'];

/** Returns a test that accepts `count` of the given lines, evenly spread. */
function spread(lines, count) {
  const chosen = new Set(
    Array.from({ length: count }, (_, n) => lines[Math.floor((n * lines.length) / count)]),
  );
  return (line) => chosen.has(line);
}

/** Like `writeSeededTree`. A third of the nodes have markup and an icon, and each formula is a different one. */
export function writeRichTree() {
  const tree = writeSeededTree('thinker', NODES);
  const lines = readFileSync(tree.file, 'utf8').split('\n');
  // A node is two lines: its link's dash, and its own arrow.
  const depthAt = (line) => lines[line]?.indexOf('> ') ?? -1;
  const nodes = [...lines.keys()].filter((line) => depthAt(line) > 0);
  const parents = nodes.filter((line) => depthAt(line + 2) > depthAt(line));
  const lastLeaves = nodes.filter(
    (line) => depthAt(line + 2) < depthAt(line) && depthAt(line - 2) === depthAt(line),
  );
  const marked = nodes.filter((_, index) => index % 3 === 0);
  const isMarked = spread(marked, marked.length);
  const hasFormula = spread(marked, COUNTS.formulas);
  const hasBoundary = spread(parents, COUNTS.boundaries);
  const isSummary = spread(lastLeaves, COUNTS.summaries);
  const dressed = lines.flatMap((text, line) => {
    if (depthAt(line) <= 0) return text;
    const indent = ' '.repeat(depthAt(line));
    const formula = hasFormula(line) ? ` $\\sqrt{x^2 + ${line}} = \\frac{a}{b}$` : '';
    return [
      isSummary(line) ? `${indent}summary: 1` : [],
      isMarked(line)
        ? [
            text.replace(/(> \S+ )(\S+)/, '$1**$2**') + formula,
            `${indent} markup: markdown`,
            `${indent} icons:`,
            `${indent}  : ${ICONS[line % ICONS.length]}`,
          ]
        : text,
      hasBoundary(line) ? `${indent} boundary: true` : [],
    ].flat();
  });
  return { ...tree, file: writeTreeFile('rich-tree.qtd', dressed.join('\n')) };
}
