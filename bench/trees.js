// Generates the same random tree for every subject, as a file in that subject's own format.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { outputPath, ROOT } from './paths.js';

const SEED = 1;
const { module } = await runnerImport(join(ROOT, 'src/world/testing/random-world.ts'));

/** Reads the text of `randomWorldText`. A node's `size` counts the node and its descendants. */
function parseTree(text) {
  const [title, ...lines] = text.split('\n');
  const ancestors = [{ id: 0, label: title, children: [], size: 1 }];
  for (const line of lines) {
    const indent = line.indexOf('> ');
    if (indent < 0) continue;
    ancestors.length = indent / 2;
    const node = { id: ancestors[0].size, label: line.slice(indent + 2), children: [], size: 1 };
    ancestors.at(-1).children.push(node);
    for (const ancestor of ancestors) ancestor.size++;
    ancestors.push(node);
  }
  return ancestors[0];
}

/** Pins each node's children on a circle around it. The graph is flat and sparse, so little is in view up close. */
function toPinnedGraph(root) {
  const graph = { nodes: [], links: [], extent: 1 };
  const place = ({ id, label, children, size }, fx, fy) => {
    graph.nodes.push({ id, name: label, fx, fy, fz: 0 });
    graph.extent = Math.max(graph.extent, Math.abs(fx), Math.abs(fy));
    const radius = 28 * Math.sqrt(size);
    children.forEach((child, index) => {
      const angle = id + (2 * Math.PI * index) / children.length;
      graph.links.push({ source: id, target: child.id });
      place(child, Math.round(fx + radius * Math.cos(angle)), Math.round(fy + radius * Math.sin(angle)));
    });
  };
  place(root, 0, 0);
  return graph;
}

const toMindElixir = ({ id, label, children }) => ({
  id: `n${id}`,
  topic: label,
  children: children.map(toMindElixir),
});
const toMarkmap = ({ label, children }) => ({ content: label, children: children.map(toMarkmap) });
const FORMATS = {
  floor: () => ({}),
  'mind-elixir': toMindElixir,
  'markmap-view': toMarkmap,
  '3d-force-graph': toPinnedGraph,
};

export function writeTreeFile(name, content) {
  const path = outputPath('trees', name);
  writeFileSync(path, content);
  return path;
}

/**
 * Returns the file's path, and two nodes as paths of child indexes: `deep` is a parent of leaves in the middle of the tree, and
 * `main` is the title's largest branch.
 */
export function writeSeededTree(subject, nodes, seed = SEED) {
  const text = module.randomWorldText(nodes, seed);
  const root = parseTree(text);
  const middle = [];
  for (let { children } = root; children.length > 0; { children } = children[middle.at(-1)])
    middle.push(children.length >> 1);
  const sizes = root.children.map(({ size }) => size);
  const file =
    subject === 'thinker'
      ? writeTreeFile(`tree-${nodes}-${seed}.qtd`, text)
      : writeTreeFile(`${subject}-${nodes}.json`, JSON.stringify(FORMATS[subject](root)));
  return { file, deep: middle.slice(0, -1), main: [sizes.indexOf(Math.max(...sizes))] };
}
