/** Making and removing single meta links. Each edit must run inside `world.transact()`. */
import { isBlock, type Comments, type Entry } from '../../syntax/data.ts';
import { isScalar } from '../../syntax/scalars.ts';
import { Refusal } from '../../world/change.ts';
import { addNode, removeBranch, setCaption, setProperties, setProperty } from '../../world/edits.ts';
import { ensureName } from '../../world/names.ts';
import { captionOf, type Id } from '../../world/records.ts';
import { isWithin } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import type { Evaluator } from '../evaluator.ts';
import { setExpression } from '../formula/build.ts';
import { reference, term, type Expression } from '../formula/expression.ts';
import { driverOf, driversOf, isMetaLink } from '../keywords.ts';
import { lookUpPath, withPath } from '../paths.ts';
import { quote } from '../messages.ts';

/** Drives a property by another node's value, in place of what drove it. Returns the meta link. */
export function plug(world: World, owner: Id, property: string, source: Id): Id {
  const link = driverOf(world, owner, property);
  if (link === undefined || !isWithin(world, source, link)) {
    return setExpression(world, owner, property, reference(ensureName(world, source)));
  }
  if (world.link(link).target !== source) {
    throw new Refusal(`That is part of the formula for ${quote(property)}, which this would replace.`);
  }
  for (const key of ['over', 'read']) setProperty(world, link, key, undefined);
  return link;
}

/** Removes the meta links that drive a property, with the nodes that hang from them. */
export function unplug(world: World, owner: Id, property: string): void {
  for (const link of driversOf(world, owner, property)) removeBranch(world, link);
}

/**
 * Turns a stored property into a node behind a meta link, and returns the node. A list becomes a node with a child for
 * each item. A record becomes a node for each of its fields, of which the first is returned.
 */
export function promote(world: World, owner: Id, property: string): Id {
  const { props } = world.entity(owner);
  const value = lookUpPath(props, property);
  if (value === undefined)
    throw new Refusal(`${quote(property)} is not stored here, so there is nothing to move.`);
  if (property === 'value' || property === 'like') {
    throw new Refusal(
      `On a meta link ${quote(property)} is a keyword, so this property cannot have its own node.`,
    );
  }
  if (driversOf(world, owner, property).length > 0)
    throw new Refusal(`${quote(property)} is already set by a meta link.`);
  setProperties(world, owner, withPath(props, property, undefined));
  const comments = props.find(({ key }) => key === property)?.comments;
  if (!isBlock(value) || isScalar(value)) return addValueNode(world, owner, property, term(value), comments);
  const isList = value.kind === 'list';
  const isFlat = ({ key, value: part }: Entry): boolean =>
    isScalar(part) && (key === null ? isList : !isList && !key.includes('.'));
  if (!value.entries.every(isFlat)) {
    throw new Refusal(`${quote(property)} is too nested to move whole. Move its parts one by one.`);
  }
  if (isList) {
    const list = addValueNode(world, owner, property, { ...term(property), over: 'children' }, comments);
    for (const item of value.entries) setComments(world, addNode(world, list, item.value), item.comments);
    return list;
  }
  const nodes = value.entries.map(({ key, value: part, comments: own = [] }, index) => {
    const label = `${property}.${key}`;
    if (driversOf(world, owner, label).length > 0)
      throw new Refusal(`${quote(label)} is already set by a meta link.`);
    return addValueNode(world, owner, label, term(part), index === 0 ? [...(comments ?? []), ...own] : own);
  });
  return nodes[0];
}

function addValueNode(world: World, owner: Id, label: string, value: Expression, comments?: Comments): Id {
  const node = Number(world.link(setExpression(world, owner, label, value)).target);
  setComments(world, node, comments);
  return node;
}

/** Puts comments above the link that a node hangs from. */
function setComments(world: World, node: Id, comments: Comments | undefined): void {
  if (comments?.length) world.put({ ...world.link(world.node(node).owner), comments });
}

/** Stores a driven property's current value, and removes its meta links. The evaluator must be up to date. */
export function bake(world: World, evaluator: Evaluator, owner: Id, property: string): void {
  const links = world.entity(owner).links.filter((link) => {
    const label = captionOf(world.link(link));
    const isPart = label.startsWith(`${property}.`) || (property === 'value' && label === 'of');
    return isMetaLink(world.get(link)) && (label === property || isPart);
  });
  const resolved = evaluator.resolve(owner, property);
  const problem = links.map((link) => evaluator.errorOf(link)).find((error) => error !== undefined);
  if (problem) throw new Refusal(`The value of ${quote(property)} cannot be kept. ${problem.message}`);
  if (resolved?.source !== 'driven' && resolved?.source !== 'prototype') {
    throw new Refusal(`No meta link sets ${quote(property)} here, so there is no value to keep.`);
  }
  if (property === 'value' && !isScalar(resolved.value))
    throw new Refusal('A list or record cannot be a node’s text.');
  const comments = links.flatMap((link) => world.link(link).comments ?? []);
  for (const link of links) removeBranch(world, link);
  if (property === 'value') return setCaption(world, owner, resolved.value);
  const props = withPath(world.entity(owner).props, property, resolved.value);
  const addComments = (entry: Entry): Entry =>
    entry.key === property ? { ...entry, comments: [...(entry.comments ?? []), ...comments] } : entry;
  setProperties(world, owner, comments.length > 0 ? props.map(addComments) : props);
}
