// Generates a seeded table and a seeded directed graph.
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { ROOT } from './paths.js';
import { writeTreeFile } from './trees.js';

const load = async (name) => (await runnerImport(join(ROOT, `src/world/testing/${name}.ts`))).module;
const [{ Random }, { randomLabel }] = await Promise.all([load('random'), load('random-world')]);

const HEADERS = ['Item', 'Region', 'Status', 'Date', 'Count', 'Price', 'Share', 'Weight'];
/** A link joins nodes that are at most this far apart in the order of their making. */
const LINK_REACH = 40;

/** Returns the path of a CSV with eight columns: texts, dates, and numbers as a spreadsheet prints them. */
export function writeTable(rows) {
  const random = new Random(1);
  const row = () => [
    randomLabel(random),
    random.pick(['North', 'South', 'East', 'West', 'Centre']),
    random.pick(['open', 'paid', 'late']),
    `2026-0${random.between(1, 9)}-${random.between(10, 28)}`,
    random.between(1, 500),
    `"$${random.between(1, 20_000).toLocaleString('en')}"`,
    `${random.between(0, 100)}%`,
    random.between(1, 99_999) / 100,
  ];
  const lines = [HEADERS, ...Array.from({ length: rows }, row)].map((cells) => cells.join(','));
  return writeTreeFile(`table-${rows}.csv`, `${lines.join('\r\n')}\r\n`);
}

/** Writes one connected graph as a flow for Thinker, and as JSON for dagre. One link in twenty leads back. */
export function writeGraph(nodeCount, linkCount) {
  const random = new Random(1);
  const labels = Array.from({ length: nodeCount }, () => randomLabel(random));
  const links = new Map();
  while (links.size < linkCount) {
    const later = links.size < nodeCount - 1 ? links.size + 1 : random.between(1, nodeCount - 1);
    const ends = [random.between(Math.max(0, later - LINK_REACH), later - 1), later];
    links.set(String(ends), random.chance(0.05) ? ends.toReversed() : ends);
  }
  const linksOf = (id) => [...links.values()].flatMap(([from, to]) => (from === id ? ` > @n${to}\n` : []));
  const nodes = labels.map((label, id) => `${label}\n _id: n${id}\n${linksOf(id).join('')}`);
  return {
    thinker: writeTreeFile('flow.qtd', `Flow\n shape: text\n layout: flow\n${nodes.join('')}`),
    dagre: writeTreeFile('flow.json', JSON.stringify({ labels, links: [...links.values()] })),
  };
}
