import type { Entry } from './data.ts';
import { KeyLines } from './key-lines.ts';
import type { LinkData, NodeData } from './syntax-tree.ts';
import type { Line } from './lines.ts';

/** `entry` is a `key:` or `:` line with no value, so a block may follow. The last three kinds can hold nothing. */
export type OpenLineKind = 'top' | 'node' | 'link' | 'entry' | 'scalar' | 'text' | 'reference';

/** A parsed line that may have more lines under it, with what was found there so far. Instances are reused. */
export class OpenLine implements Line {
  kind: OpenLineKind = 'top';
  number = 0;
  start = 0;
  content = 0;
  end = 0;
  /** For a node or link, its level as `isTooDeep` counts it. For an entry, its depth in the data. */
  level = 0;
  node: NodeData | undefined;
  link: LinkData | undefined;
  key: string | null = null;
  comments: string[] | undefined;
  entries: Entry[] | undefined;
  links: LinkData[] | undefined;
  textLines: string[] | undefined;
  readonly keyLines = new KeyLines();
  hasItems = false;
  /** The number of a link's `>` line, or 0. */
  targetLine = 0;

  reset(kind: OpenLineKind, line: Line, level: number): this {
    this.kind = kind;
    this.number = line.number;
    this.start = line.start;
    this.content = line.content;
    this.end = line.end;
    this.level = level;
    this.hasItems = false;
    this.node = this.link = this.comments = undefined;
    this.entries = this.links = this.textLines = undefined;
    this.keyLines.clear();
    this.key = null;
    this.targetLine = 0;
    return this;
  }

  get isEntity(): boolean {
    return this.kind === 'node' || this.kind === 'link';
  }
}
