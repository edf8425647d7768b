import { Random } from './random.ts';

const WORDS = (
  'amber bridge cloud delta energy forest garden harbour idea journey kernel lantern market network ocean ' +
  'pattern question river signal theory unit valley window year zone budget design draft goal habit island ' +
  'map note orbit plan risk sketch team value work'
).split(' ');

export function randomLabel(random: Random): string {
  return Array.from({ length: random.between(2, 5) }, () => random.pick(WORDS)).join(' ');
}

/** The canonical text of a tree with exactly so many nodes, filled level by level with 2 to 8 children each. */
export function randomWorldText(nodes: number, seed: number): string {
  const random = new Random(seed);
  // The children of node n are those from firstChild[n] up to firstChild[n + 1].
  const firstChild = [1];
  for (let node = 0; node < nodes; node++)
    firstChild.push(Math.min(nodes, firstChild[node] + random.between(2, 8)));
  const lines: string[] = [];
  const pending: [number, string][] = [[0, '']];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, indent] = next;
    const label = randomLabel(random);
    lines.push(node === 0 ? label : `${indent.slice(1)}-\n${indent}> ${label}`);
    for (let child = firstChild[node + 1] - 1; child >= firstChild[node]; child--)
      pending.push([child, `${indent}  `]);
  }
  return `${lines.join('\n')}\n`;
}
