/** Chooses which nodes of an old formula a new one keeps, so that their names, properties and referrers survive. */
import type { Id } from '../../world/records.ts';
import type { World } from '../../world/world.ts';
import { isMetaLink } from '../keywords.ts';
import { flatten, operandsOf, type Expression } from './expression.ts';
import { printLiteral } from './print.ts';

interface NodeMatch {
  readonly node: Id;
  /** The node and all its arguments stay exactly as they are. */
  readonly isUnchanged: boolean;
}

/** Matches unchanged subtrees first, wherever they have moved; and then the nodes that are in the same position. */
export function matchNodes(world: World, old: Expression, next: Expression): Map<Expression, NodeMatch> {
  const [oldParts, nextParts] = [flatten(old), flatten(next)];
  const classes = numberSubtrees([...oldParts, ...nextParts]);
  const byClass = new Map<number | undefined, Expression[]>();
  const parents = new Map<Expression, Expression>();
  for (const part of oldParts.toReversed()) {
    const candidates = byClass.get(classes.get(part)) ?? [];
    candidates.push(part);
    byClass.set(classes.get(part), candidates);
    for (const operand of operandsOf(part)) parents.set(operand, part);
  }

  const matches = new Map<Expression, NodeMatch>();
  const taken = new Set<Expression>();
  const partlyTaken = new Set<Expression>();
  const queue = [next];
  for (const part of queue) {
    const candidates = byClass.get(classes.get(part)) ?? [];
    let match = candidates.pop();
    while (match && (taken.has(match) || partlyTaken.has(match))) match = candidates.pop();
    const node = nodeOf(match);
    if (!match || node === undefined) {
      for (const operand of operandsOf(part)) queue.push(operand);
      continue;
    }
    matches.set(part, { node, isUnchanged: true });
    for (const inner of flatten(match)) taken.add(inner);
    for (let at = parents.get(match); at && !partlyTaken.has(at); at = parents.get(at)) partlyTaken.add(at);
  }

  const pairs = [[old, next]];
  for (const [before, after] of pairs) {
    const node = nodeOf(before);
    if (node === undefined || after.target.kind !== 'term' || taken.has(before) || matches.has(after))
      continue;
    // Other meta links, such as `value`, would change what the new text means.
    const metaLinks = world.node(node).links.filter((link) => world.link(link).meta);
    if (metaLinks.every((link) => isMetaLink(world.get(link), 'of')))
      matches.set(after, { node, isUnchanged: false });
    const operands = operandsOf(after);
    for (const [index, operand] of operandsOf(before).slice(0, operands.length).entries())
      pairs.push([operand, operands[index]]);
  }
  return matches;
}

function nodeOf(part: Expression | undefined): Id | undefined {
  return part?.target.kind === 'term' ? part.target.node : undefined;
}

/** Gives equal subtrees the same number, ignoring the `over` and `read` of their roots. */
function numberSubtrees(parts: readonly Expression[]): Map<Expression, number> {
  const classes = new Map<Expression, number>();
  const numbers = new Map<string, number>();
  for (const part of parts.toReversed()) {
    const { target } = part;
    const operands = operandsOf(part).map((operand) => [classes.get(operand), operand.over, operand.read]);
    const contents = target.kind === 'term' ? [printLiteral(target.value), operands] : target.name;
    const signature = JSON.stringify(contents);
    const number = numbers.get(signature) ?? numbers.size;
    numbers.set(signature, number);
    classes.set(part, number);
  }
  return classes;
}
