import { isLink, type EntityFields } from './entity-fields.ts';
import type { LineOutput } from './line-output.ts';
import { isLinkLineOmitted, writeLink, writeNode, writeReference } from './write-lines.ts';

/** The kind of an entity's owner; or `reference`, for a link's second visit, which writes its `> @name` line. */
type Context = 'top' | 'node' | 'link' | 'reference';

/** Writes nodes and links with their branches. It keeps its own stack, so it can pause and go to any depth. */
export class BranchWriter<Handle> {
  readonly #output: LineOutput;
  readonly #compact: boolean;
  readonly #resolve: (handle: Handle) => EntityFields<Handle>;
  readonly #handles: Handle[] = [];
  readonly #depths: number[] = [];
  readonly #contexts: Context[] = [];

  constructor(output: LineOutput, compact: boolean, resolve: (handle: Handle) => EntityFields<Handle>) {
    this.#output = output;
    this.#compact = compact;
    this.#resolve = resolve;
  }

  /** Schedules branches to be written next, in their order. */
  queue(handles: readonly Handle[], depth: number, context: Context): this {
    for (let index = handles.length - 1; index >= 0; index--) this.#push(handles[index], depth, context);
    return this;
  }

  /** Writes up to `count` nodes and links, and returns whether there are more. */
  write(count = Infinity): boolean {
    for (let done = 0; done < count && this.#handles.length > 0; done++) {
      this.#writeOne(this.#handles.pop()!, this.#depths.pop()!, this.#contexts.pop()!);
    }
    return this.#handles.length > 0;
  }

  #writeOne(handle: Handle, depth: number, context: Context): void {
    const entity = this.#resolve(handle);
    if (!isLink(entity)) {
      writeNode(this.#output, entity, depth, context === 'top');
      this.queue(entity.links, depth + 1, 'node');
      return;
    }
    if (context === 'reference') return writeReference(this.#output, entity, depth);
    const innerDepth = isLinkLineOmitted(entity, this.#compact, context === 'node') ? depth : depth + 1;
    if (innerDepth > depth) writeLink(this.#output, entity, depth);
    if (typeof entity.target === 'string') this.#push(handle, innerDepth, 'reference');
    else this.#push(entity.target, innerDepth, 'link');
    this.queue(entity.links, innerDepth, 'link');
  }

  #push(handle: Handle, depth: number, context: Context): void {
    this.#handles.push(handle);
    this.#depths.push(depth);
    this.#contexts.push(context);
  }
}
