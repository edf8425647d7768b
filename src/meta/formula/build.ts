/** Turns a formula into meta links and function nodes. Each edit must run inside `world.transact()`. */
import { EMPTY_ARRAY } from '../../syntax/data.ts';
import { MAX_NODE_DEPTH } from '../../syntax/limits.ts';
import { Refusal } from '../../world/change.ts';
import { addReference, removeBranch, setCaption, setProperty } from '../../world/edits.ts';
import { dropUnusedName } from '../../world/names.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { parentNodeOf } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { driverOf, driversOf, settingOf } from '../keywords.ts';
import { quote } from '../messages.ts';
import { flatten, operandsOf, readExpression, type Expression } from './expression.ts';
import { parseFormula } from './parse.ts';
import { matchNodes } from './reuse.ts';
import { FormulaError } from './tokens.ts';

/** Drives a property by a formula, in place of what drove it. Throws a FormulaError if it cannot be parsed. */
export function setFormula(world: World, owner: Id, property: string, line: string): void {
  setExpression(world, owner, property, parseFormula(line));
}

/** Like `setFormula`, for a given meta link, which may be a function's argument. */
export function setLinkFormula(world: World, metaLink: Id, line: string): void {
  rewrite(world, metaLink, parseFormula(line));
}

/** Returns the meta link. */
export function setExpression(world: World, owner: Id, property: string, expression: Expression): Id {
  if (property === '') throw new Refusal('A meta link needs the name of a property to set.');
  if (property === 'of' || property.startsWith('_')) {
    throw new Refusal(`The name ${quote(property)} is reserved, so a meta link cannot set it.`);
  }
  const link = driverOf(world, owner, property) ?? addMetaLink(world, owner, property);
  rewrite(world, link, expression);
  return link;
}

function addMetaLink(world: World, owner: Id, label: string): Id {
  return addReference(world, owner, 'self', { meta: true, label });
}

/** Edits the nodes under the meta link `root` to match `next`, reusing the old nodes where it can. */
function rewrite(world: World, root: Id, next: Expression): void {
  checkDepth(world, root, next);
  const old = readExpression(world, root);
  const matches = matchNodes(world, old, next);
  const reused = new Set(Array.from(matches.values(), ({ node }) => node));
  const linksToRemove: Id[] = [];
  const queue: [link: Id, Expression][] = [[root, next]];
  for (const [link, expression] of queue) {
    const { target } = expression;
    for (const key of ['over', 'read'] as const) {
      if (settingOf(world.link(link), key) !== expression[key])
        setProperty(world, link, key, expression[key]);
    }
    const oldTarget = world.link(link).target;
    if (typeof oldTarget === 'number' && !reused.has(oldTarget)) {
      // A dropped node moves to a temporary link: parts of it may yet be reused, and the rest is removed below.
      const unused = addMetaLink(world, link, 'of');
      attach(world, unused, oldTarget);
      linksToRemove.push(unused);
    }
    if (target.kind === 'reference') {
      if (oldTarget !== target.name) world.put({ ...world.link(link), target: target.name });
      continue;
    }
    const { node = createNode(world, link), isUnchanged = false } = matches.get(expression) ?? {};
    attach(world, link, node);
    if (isUnchanged) continue;
    setCaption(world, node, target.value);
    const links = driversOf(world, node, 'of');
    for (const unused of links.slice(target.operands.length)) linksToRemove.push(unused);
    for (const [index, operand] of target.operands.entries()) {
      queue.push([links[index] ?? addMetaLink(world, node, 'of'), operand]);
    }
  }
  for (const link of linksToRemove) if (world.get(link)) removeBranch(world, link);
  for (const { target } of flatten(old)) if (target.kind === 'reference') dropUnusedName(world, target.name);
}

function createNode(world: World, owner: Id): Id {
  const id = world.newId();
  world.put({
    kind: 'node',
    id,
    owner,
    value: '',
    props: EMPTY_ARRAY,
    links: EMPTY_ARRAY,
    comments: undefined,
  });
  return id;
}

/** Makes a node a link's target. The link that held it is left pointing at `@self`. */
function attach(world: World, link: Id, node: Id): void {
  const { owner } = world.node(node);
  if (owner !== link) {
    if (world.link(owner).target === node) world.put({ ...world.link(owner), target: 'self' });
    world.put({ ...world.node(node), owner: link });
  }
  if (world.link(link).target !== node) world.put({ ...world.link(link), target: node });
}

function checkDepth(world: World, link: Id, root: Expression): void {
  let depth = 0;
  for (let at = parentNodeOf(world, link); at !== NO_ID; at = parentNodeOf(world, at)) depth++;
  const hasNode = ({ target }: Expression): boolean => target.kind === 'term';
  for (let level = [root]; level.some(hasNode); level = level.flatMap(operandsOf)) {
    if (++depth <= MAX_NODE_DEPTH) continue;
    throw new FormulaError(`This formula would make the map more than ${MAX_NODE_DEPTH} nodes deep.`, 0);
  }
}
