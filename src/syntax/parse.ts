/**
 * The QTD parser; docs/syntax.md describes the format. It makes one pass over the lines, without recursion. A
 * `LineStack` finds each line's parent by indentation. The line's meaning then depends on its first characters and on
 * whether that parent is the top level, plain data, or a node or link.
 */
import { runToEnd, type Coroutine } from '../scheduler/coroutine.ts';
import {
  checkTextSize,
  DATA_TOO_DEEP,
  isTooDeep,
  MAX_DATA_DEPTH,
  MAX_NODES,
  NODES_TOO_DEEP,
  TOO_MANY_NODES,
} from './limits.ts';
import { AT, copySlice, EQUALS, skipSpaces, withoutByteOrderMark } from './characters.ts';
import { joinComments, EMPTY_ARRAY, type Comments, type Data } from './data.ts';
import { makeLinkData, makeNodeData } from './syntax-tree.ts';
import type { DetachedLine, LinkData, NodeData, SyntaxTree, WorldSyntaxTree } from './syntax-tree.ts';
import { impliesKey, STRUCTURAL_KEYS } from './entity-fields.ts';
import { LineStack } from './line-stack.ts';
import { LineCursor, type Line, type LineKind } from './lines.ts';
import { dataFromSyntaxTree, syntaxTreeFromData } from './long-form.ts';
import type { OpenLine } from './open-line.ts';
import { ParseErrors } from './parse-errors.ts';
import { parseNameAt, parseScalarAt } from './scalars.ts';

const LINES_PER_YIELD = 4096;

/** Parses QTD. Throws a ReadError at the first error. */
export function parseSyntaxTree(text: string): SyntaxTree {
  return runToEnd(parseInSteps(text));
}

export function* parseInSteps(source: string): Coroutine<SyntaxTree> {
  checkTextSize(source);
  const hasReturns = source.includes('\r');
  const text = withoutByteOrderMark(hasReturns ? source.replace(/\r\n?/g, '\n') : source);
  const cursor = new LineCursor(text);
  const parser = new QtdParser(cursor, new ParseErrors(text, !hasReturns || !/\r(?!\n)/.test(source)));
  while (parser.readLines(LINES_PER_YIELD)) yield cursor.end / text.length;
  return parser.finish();
}

class QtdParser {
  readonly #cursor: LineCursor;
  readonly #errors: ParseErrors;
  readonly #stack: LineStack;
  readonly #nodes: NodeData[] = [];
  readonly #detachedLines: DetachedLine[] = [];
  #firstLine: Line | undefined;
  /** The comments above the current line. */
  #comments: string[] | undefined;
  #firstCommentLine = 0;
  #nodeCount = 0;
  /** Whether a node or link in shorthand also has a key of the long form, such as `_links`. */
  #hasStructuralKey = false;

  constructor(cursor: LineCursor, errors: ParseErrors) {
    this.#cursor = cursor;
    this.#errors = errors;
    this.#stack = new LineStack(cursor, errors);
  }

  /** Parses up to `count` lines, and returns whether there may be more. */
  readLines(count: number): boolean {
    const cursor = this.#cursor;
    for (let done = 0; done < count; done++) {
      if (!cursor.advance()) return false;
      const kind = cursor.kind();
      if (kind === 'comment') {
        if (!this.#comments) this.#firstCommentLine = cursor.number;
        (this.#comments ??= []).push(copySlice(cursor.text, cursor.content, cursor.end));
        continue;
      }
      const parent = this.#stack.findParent();
      if (parent.kind === 'top') this.#readAtTop(kind, parent);
      else if (parent.kind === 'entry') this.#readInData(kind, parent);
      else this.#readInEntity(kind, parent);
      this.#comments = undefined;
    }
    return true;
  }

  finish(): SyntaxTree {
    const stack = this.#stack;
    stack.popTo(0);
    const formatting = stack.detector.result();
    const nodes = this.#nodes;
    const endComments = this.#comments;
    if (nodes.length === 0) {
      return { ...syntaxTreeFromData(stack.blockOf(stack.top), formatting, stack.blockLines), endComments };
    }
    if (this.#isLoneEmptyList()) {
      const [{ value, comments }] = nodes;
      return { kind: 'data', data: value, formatting, endComments: joinComments(comments, endComments) };
    }
    const world: WorldSyntaxTree = { kind: 'world', nodes, formatting, endComments };
    if (this.#detachedLines.length > 0) world.detachedLines = this.#detachedLines;
    if (!this.#hasStructuralKey) return world;
    // A round trip through the long form merges those keys with the shorthand.
    const longForm = dataFromSyntaxTree(world, stack.blockLines);
    const merged = syntaxTreeFromData(longForm, formatting, stack.blockLines);
    return merged.kind === 'world' ? { ...world, nodes: merged.nodes } : { ...merged, endComments };
  }

  #isLoneEmptyList(): boolean {
    const { content, end } = this.#firstLine!;
    const [{ props, links }] = this.#nodes;
    const isLone = this.#nodes.length === 1 && props.length + links.length === 0;
    return isLone && this.#cursor.text.slice(content, end) === '[]';
  }

  #readAtTop(kind: LineKind, top: OpenLine): void {
    const cursor = this.#cursor;
    const { number, start, content, end } = cursor;
    const firstLine = (this.#firstLine ??= { number, start, content, end });
    if (kind === 'link') throw this.#errors.misplacedMarker(cursor, top);
    const colon = kind === 'item' ? content : kind === 'target' ? -1 : cursor.keyEnd(false);
    // `key: value` with any block under it is a node's text, and so is `key:` with a link under it.
    const makesNode = colon + 1 < end ? () => true : isMarker;
    const isData = kind === 'item' || (colon >= 0 && !cursor.hasChildLine(makesNode));
    if (isData ? this.#nodes.length > 0 : top.entries) throw this.#errors.nodeBesideData(cursor, firstLine);
    if (isData) return this.#readEntry(top, colon);
    if (kind === 'target' && this.#nameStart() >= 0) throw this.#errors.referenceAtTop(cursor);
    this.#nodes.push(this.#openNode(this.#scalarFrom(kind === 'target' ? content + 1 : content), 1));
  }

  #readInData(kind: LineKind, parent: OpenLine): void {
    const cursor = this.#cursor;
    if (kind === 'text') {
      if (parent.entries) throw this.#errors.misplacedText(cursor, parent);
      const start = Math.min(cursor.content + '| '.length, cursor.end);
      (parent.textLines ??= []).push(copySlice(cursor.text, start, cursor.end));
      // A string cannot hold a comment, so the comment moves above the string's key.
      for (const comment of this.#comments ?? EMPTY_ARRAY) (parent.comments ??= []).push(comment);
      this.#stack.push('text', 0);
    } else if (parent.textLines) throw this.#errors.inTextBlock(cursor);
    else if (isMarker(kind)) throw this.#errors.misplacedMarker(cursor, parent);
    else this.#readEntry(parent, kind === 'item' ? cursor.content : cursor.keyEnd(true));
  }

  #readInEntity(kind: LineKind, parent: OpenLine): void {
    const cursor = this.#cursor;
    if (kind === 'target') return this.#readTarget(parent);
    if (kind === 'link') return this.#readLink(parent);
    if (kind === 'item') throw this.#errors.itemInEntity(cursor, parent);
    if (kind === 'text') throw this.#errors.misplacedText(cursor, parent);
    if (parent.links || parent.targetLine > 0) this.#markDetached(parent.number);
    this.#readEntry(parent, cursor.keyEnd(true));
  }

  /** Parses a property or a list item. `colon` is the offset of the colon: -1 if none, the line's first for an item. */
  #readEntry(parent: OpenLine, colon: number): void {
    const cursor = this.#cursor;
    if (colon < 0)
      throw this.#errors.bareText(cursor, parent, this.#stack.depth === 1 && parent.key !== null);
    const key =
      colon === cursor.content ? null : this.#addKey(parent, parseNameAt(cursor.text, cursor.content, colon));
    if (key === null) parent.hasItems = true;
    const level = parent.kind === 'entry' ? parent.level + 1 : 1;
    if (level > MAX_DATA_DEPTH) throw this.#errors.at(cursor, DATA_TOO_DEEP);
    const line = this.#stack.push(colon + 1 < cursor.end ? 'scalar' : 'entry', level);
    line.key = key;
    line.comments = this.#comments;
    if (line.kind === 'scalar') this.#stack.addEntry(parent, line, this.#scalarFrom(colon + 1));
  }

  #addKey(parent: OpenLine, key: string): string {
    const cursor = this.#cursor;
    const firstLine = parent.keyLines.get(key);
    if (firstLine !== undefined) throw this.#errors.duplicateKey(cursor, key, firstLine);
    const shared = parent.keyLines.add(key, cursor.number);
    if (!parent.isEntity || !STRUCTURAL_KEYS.has(shared)) return shared;
    this.#hasStructuralKey = true;
    const shorthandLine = findShorthandLine(parent, key);
    if (shorthandLine) throw this.#errors.givenBothWays(cursor, key, shorthandLine);
    return shared;
  }

  #checkKeyAbsent(parent: OpenLine, key: string): void {
    const keyLine = parent.keyLines.get(key);
    if (keyLine !== undefined) throw this.#errors.givenBothWays(this.#cursor, key, keyLine);
  }

  #readLink(parent: OpenLine): void {
    const { text, content, end } = this.#cursor;
    const label = content + 1 < end ? this.#scalarFrom(content + 1) : undefined;
    const link = this.#addLink(parent, this.#comments, label, text.charCodeAt(content) === EQUALS);
    this.#markDetachedComments();
    this.#stack.push('link', parent.level + 1).link = link;
  }

  #addLink(parent: OpenLine, comments?: Comments, label?: Data, meta = false): LinkData {
    const cursor = this.#cursor;
    if (isTooDeep('link', parent.level + 1)) throw this.#errors.at(cursor, NODES_TOO_DEEP);
    const link = makeLinkData(comments, cursor.number, label, meta);
    if (parent.links) parent.links.push(link);
    else {
      this.#checkKeyAbsent(parent, '_links');
      parent.links = [link];
    }
    return link;
  }

  #readTarget(parent: OpenLine): void {
    const cursor = this.#cursor;
    let { link, level } = parent;
    if (link) {
      if (parent.targetLine > 0) throw this.#errors.secondTarget(cursor, parent);
      this.#checkKeyAbsent(parent, '_target');
      parent.targetLine = cursor.number;
    } else {
      link = this.#addLink(parent);
      level++;
      this.#stack.detector.countBareLink(true);
    }
    const nameStart = this.#nameStart();
    if (nameStart < 0) {
      link.target = this.#openNode(this.#scalarFrom(cursor.content + 1), level);
      return;
    }
    link.target = parseNameAt(cursor.text, nameStart, cursor.end);
    link.referenceComments = this.#comments;
    if (this.#comments || (parent.link && parent.links)) this.#markDetached(link.line!);
    this.#stack.push('reference', level);
  }

  /** Returns the offset just past the `@` of a `> @name` line, or -1. */
  #nameStart(): number {
    const { text, content, end } = this.#cursor;
    const at = skipSpaces(text, content + 1, end);
    return at < end && text.charCodeAt(at) === AT ? at + 1 : -1;
  }

  #openNode(value: Data, level: number): NodeData {
    const cursor = this.#cursor;
    if (++this.#nodeCount > MAX_NODES) throw this.#errors.at(cursor, TOO_MANY_NODES);
    if (isTooDeep('node', level)) throw this.#errors.at(cursor, NODES_TOO_DEEP);
    const node = makeNodeData(value, this.#comments, cursor.number);
    this.#markDetachedComments();
    this.#stack.push('node', level).node = node;
    return node;
  }

  #scalarFrom(start: number): Data {
    return parseScalarAt(this.#cursor.text, start, this.#cursor.end);
  }

  /** Marks comments that blank lines separate from their node or link. */
  #markDetachedComments(): void {
    const { number } = this.#cursor;
    if (this.#comments && this.#firstCommentLine + this.#comments.length < number) this.#markDetached(number);
  }

  #markDetached(entityLine: number): void {
    const line = this.#comments ? this.#firstCommentLine : this.#cursor.number;
    this.#detachedLines.push({ line, entityLine });
  }
}

function isMarker(kind: LineKind): boolean {
  return kind === 'link' || kind === 'target';
}

/** Returns the number of the shorthand line that already sets what a structural key would, if there is such a line. */
function findShorthandLine(line: OpenLine, key: string): number | undefined {
  if (key === '_links') return line.links?.[0].line;
  if (key === '_target') return line.targetLine;
  return impliesKey(line.node ?? line.link!, key) ? line.number : undefined;
}
