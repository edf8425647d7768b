/**
 * The lines that belong to one record. Its branch is written as the record's head (comments, own line, properties),
 * then the branches that it owns, then its tail (a link's `> @name` line, or the comments that end the text).
 */
import type { LineOutput } from '../../syntax/line-output.ts';
import {
  isLinkLineOmitted,
  writeComments,
  writeLink,
  writeNode,
  writeReference,
} from '../../syntax/write-lines.ts';
import { TOP, type WorldRecord } from '../records.ts';
import type { World } from '../world.ts';

/** How many levels deeper than a record the records that it owns are indented. */
export function indentStepOf(world: World, record: WorldRecord): 0 | 1 {
  if (record.kind !== 'link') return record.kind === 'node' ? 1 : 0;
  const isInNode = world.get(record.owner)?.kind === 'node';
  return isLinkLineOmitted(record, world.top.formatting.compact, isInNode) ? 0 : 1;
}

export function writeHead(output: LineOutput, world: World, record: WorldRecord, depth: number): void {
  if (record.kind === 'node') writeNode(output, record, depth, record.owner === TOP);
  else if (record.kind === 'link' && indentStepOf(world, record) > 0) writeLink(output, record, depth);
}

export function writeTail(output: LineOutput, world: World, record: WorldRecord, depth: number): void {
  if (record.kind === 'top') writeComments(output, record.endComments, depth);
  else if (record.kind === 'link') writeReference(output, record, depth + indentStepOf(world, record));
}

/** A quick test that may err towards false. It avoids rewriting a title's images whenever the title gains a child. */
export function hasSameHead(before: WorldRecord | undefined, after: WorldRecord): boolean {
  if (before === after) return true;
  if (before?.kind !== 'node' || after.kind !== 'node') return false;
  if (before.value !== after.value || before.props !== after.props) return false;
  if (before.comments !== after.comments || before.owner !== after.owner) return false;
  // The first link hides a property `_links: []`.
  return (before.links.length === 0) === (after.links.length === 0);
}
