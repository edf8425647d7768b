/** One spell of typing in a formula's field, which is one undo step. */
import { dataKeysOf } from '../../../editor/actions/meta-links.ts';
import type { Editor } from '../../../editor/editor.ts';
import { parseFormula } from '../../../meta/formula/parse.ts';
import { printReference } from '../../../meta/formula/print.ts';
import { FormulaError } from '../../../meta/formula/tokens.ts';
import { numberOf } from '../../../syntax/data.ts';
import { Refusal } from '../../../world/change.ts';
import { dropUnusedName, ensureName } from '../../../world/names.ts';
import type { Id } from '../../../world/records.ts';
import type { World } from '../../../world/world.ts';

export interface FormulaTarget {
  /** What `self` stands for. */
  readonly owner: Id;
  /** What it drives. */
  readonly name: string;
  /** Inside a transaction. The line is either empty or can be read. */
  readonly write: (world: World, line: string) => void;
}

export function faultIn(line: string): FormulaError | undefined {
  try {
    if (line.trim() !== '') parseFormula(line);
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

/** An edit that writes formulas, and is refused with the reason if one cannot be built. */
export function refusingFaults(write: (world: World) => void): (world: World) => void {
  return (world) => {
    try {
      write(world);
    } catch (error) {
      throw error instanceof FormulaError ? new Refusal(error.message) : error;
    }
  };
}

export function unfinishedLine(
  editor: Editor,
  { owner, name }: Omit<FormulaTarget, 'write'>,
): string | undefined {
  return editor.formulaDrafts.get(`${owner} ${name}`);
}

export class FormulaSession {
  readonly #editor: Editor;
  readonly #target: FormulaTarget;
  readonly #merge = {};
  /** The names given to nodes that were pointed at. */
  readonly #names: string[] = [];

  constructor(editor: Editor, target: FormulaTarget) {
    this.#editor = editor;
    this.#target = target;
  }

  /** Half a formula would replace nodes that the whole one keeps, so it is built only when the editor settles. */
  type(line: string): void {
    this.#keep(line);
    this.#editor.defer(() => this.#build(line));
  }

  cancel(): void {
    this.#keep(undefined);
    this.#editor.defer(undefined);
    this.#editor.doc.cancel(this.#merge);
  }

  /** How the line can refer to a node or link. It ends in a dot where a property is more likely meant than the text. */
  refer(id: Id): string {
    const editor = this.#editor;
    let name = 'self';
    editor.defer(undefined);
    if (id !== this.#target.owner) {
      const giveName = (world: World): void => void this.#names.push((name = ensureName(world, id)));
      if (!editor.edit(`Drive ${this.#target.name}`, giveName, { merge: this.#merge })) return '';
    }
    const hasData =
      numberOf(editor.evaluator.get(id, 'value')) === undefined && dataKeysOf(editor, id).length > 0;
    return printReference(name) + (hasData ? '.' : '');
  }

  #build(line: string): void {
    if (faultIn(line) || !this.#editor.world.get(this.#target.owner)) return;
    const build = refusingFaults((world) => {
      this.#target.write(world, line.trim());
      for (const name of this.#names) dropUnusedName(world, name);
    });
    if (this.#editor.edit(`Drive ${this.#target.name}`, build, { merge: this.#merge })) this.#keep(undefined);
  }

  #keep(line: string | undefined): void {
    const lines = this.#editor.formulaDrafts;
    const key = `${this.#target.owner} ${this.#target.name}`;
    if (line === undefined) lines.delete(key);
    else lines.set(key, line);
  }
}
