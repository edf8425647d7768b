/** The QTD parser's errors. Each has a cause, advice and, where only one fix makes sense, a patch that applies it. */
import { TAB } from './characters.ts';
import type { OpenLine } from './open-line.ts';
import { sharedIndentWidth, indentWidth, type Line } from './lines.ts';
import { ReadError } from './problem.ts';

const MAX_QUOTED_LENGTH = 40;

export function truncate(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

export class ParseErrors {
  readonly #text: string;
  readonly #canPatch: boolean;

  /** `canPatch` is false for a text in which a lone CR ends a line, because patches count lines by LF. */
  constructor(text: string, canPatch: boolean) {
    this.#text = text;
    this.#canPatch = canPatch;
  }

  at(line: Line, cause: string, mend?: string, fixedLine?: string): ReadError {
    const problem = { line: line.number, column: indentWidth(line) + 1, cause, mend };
    if (fixedLine === undefined || !this.#canPatch) return new ReadError(problem);
    const quickMend = { from: line.number - 1, to: line.number, lines: [fixedLine] };
    return new ReadError({ ...problem, quickMend });
  }

  /** For a line that lines up with none of the `open` lines, which are listed outermost first. */
  indentation(line: Line, open: readonly Line[]): ReadError {
    const shared = sharedIndentWidth(this.#text, line, open[open.length - 1]);
    const index = open.findIndex((other) => indentWidth(other) > shared);
    const deeper = open[index];
    if (shared < indentWidth(line)) {
      const isTab = this.#text.charCodeAt(line.start + shared) === TAB;
      const cause = `The indentation has ${isTab ? 'a tab here, spaces' : 'spaces here, a tab'} on line ${deeper.number}`;
      if (index === open.length - 1) return this.#alignWith(line, deeper, cause);
      return this.at(line, cause, `indent with ${isTab ? 'spaces' : 'tabs'} here too`);
    }
    if (index === 0) {
      const cause = `This line is indented less than line ${deeper.number}, at the top level`;
      return this.#alignWith(line, deeper, cause);
    }
    const outer = open[index - 1];
    const cause = `This line is indented more than line ${outer.number} but less than line ${deeper.number}`;
    const offCentre = 2 * shared - indentWidth(outer) - indentWidth(deeper);
    if (offCentre === 0) return this.at(line, cause, 'line it up with one of them');
    return this.#alignWith(line, offCentre < 0 ? outer : deeper, cause);
  }

  blockUnderLeaf(line: Line, leaf: OpenLine): ReadError {
    if (leaf.kind === 'reference') {
      const cause = `The reference on line ${leaf.number} cannot hold anything`;
      return this.at(line, cause, 'put this in the link above it, or in what it refers to');
    }
    const reason = leaf.kind === 'text' ? 'is a line of text' : 'has a value already';
    return this.#alignWith(line, leaf, `Line ${leaf.number} ${reason}, so nothing can be inside it`);
  }

  bareText(line: Line, parent: OpenLine, isInTopKey: boolean): ReadError {
    const cause = 'This line has neither a marker nor a key';
    const text = this.#contentOf(line);
    if (parent.kind === 'link' && parent.targetLine > 0) {
      return this.at(line, cause, 'write `key: value`, or indent it under the target and start it with `>`');
    }
    const isLikelyChild = parent.isEntity || (isInTopKey && !parent.entries);
    if (isLikelyChild) return this.#suggestMarker(line, cause, '>', text);
    if (parent.hasItems) return this.#suggestMarker(line, cause, ':', text);
    const advice = 'write `key: value` for a property, `: value` for an item or `| text` for text';
    return this.at(line, cause, advice);
  }

  inTextBlock(line: Line): ReadError {
    const text = this.#contentOf(line).replace(/^\|/, '');
    return this.#suggestMarker(line, 'A block of `|` lines holds nothing else', '|', text);
  }

  misplacedText(line: Line, parent: OpenLine): ReadError {
    const cause = parent.isEntity
      ? `A ${parent.kind} cannot hold \`|\` lines`
      : 'A `|` line cannot stand beside properties or items';
    return this.at(line, cause, 'indent the text under a key, such as `note:`');
  }

  itemInEntity(line: Line, parent: OpenLine): ReadError {
    const cause = `A ${parent.kind} cannot hold list items`;
    if (parent.targetLine > 0) return this.at(line, cause, 'indent the list under a key');
    return this.#suggestMarker(line, cause, '>', this.#afterMarker(line), ', or indent the list under a key');
  }

  misplacedMarker(line: Line, parent: OpenLine): ReadError {
    const marker = this.#text[line.content];
    const rest = this.#afterMarker(line);
    if (parent.kind === 'top' && !parent.entries) {
      const cause = 'A link needs a node to start from';
      return this.#suggestMarker(line, cause, '>', rest, ', or indent it under a node');
    }
    const cause = `A \`${marker}\` line belongs directly in a node or link, not in plain data`;
    return this.#suggestMarker(line, cause, ':', rest, ' for a list item');
  }

  referenceAtTop(line: Line): ReadError {
    const text = JSON.stringify(this.#afterMarker(line));
    return this.#suggestMarker(line, 'A reference needs a node to start from', '>', text, ' if it is text');
  }

  noTarget(link: OpenLine, source: OpenLine): ReadError {
    const cause = 'This link has no target';
    const advice = 'indent a `> text` line under it';
    if (link.link?.meta || source.targetLine > 0) return this.at(link, cause, advice);
    return this.#suggestMarker(link, cause, '>', this.#afterMarker(link), `, or ${advice}`);
  }

  secondTarget(line: Line, link: OpenLine): ReadError {
    const cause = `This link has a target already, on line ${link.targetLine}`;
    return this.at(line, cause, 'give each target a `-` line of its own');
  }

  duplicateKey(line: Line, key: string, firstLine: number): ReadError {
    const cause = `The key “${truncate(key)}” is given twice, on lines ${firstLine} and ${line.number}`;
    return this.at(line, cause, 'rename or remove one');
  }

  givenBothWays(line: Line, key: string, otherLine: number): ReadError {
    const cause = `\`${key}\` is given both by shorthand and by key, on lines ${otherLine} and ${line.number}`;
    return this.at(line, cause, 'keep only one of them');
  }

  nodeBesideData(line: Line, other: Line): ReadError {
    const cause = `Nodes and plain data cannot stand side by side, as on lines ${other.number} and ${line.number}`;
    return this.at(line, cause, 'indent a property under its node, or start each node with `>`');
  }

  #suggestMarker(line: Line, cause: string, marker: string, rest: string, suffix = ''): ReadError {
    const content = rest === '' ? marker : `${marker} ${rest}`;
    return this.at(line, cause, `write \`${truncate(content)}\`${suffix}`, this.#indentOf(line) + content);
  }

  #alignWith(line: Line, other: Line, cause: string): ReadError {
    const fixedLine = this.#indentOf(other) + this.#contentOf(line);
    return this.at(line, cause, `line it up with line ${other.number}`, fixedLine);
  }

  #indentOf(line: Line): string {
    return this.#text.slice(line.start, line.content);
  }

  #contentOf(line: Line): string {
    return this.#text.slice(line.content, line.end);
  }

  #afterMarker(line: Line): string {
    return this.#contentOf(line).slice(1).trimStart();
  }
}
