import type { EditOptions } from '../../../document/world-document.ts';
import { customPropertyNames } from '../../../editor/actions/meta-links.ts';
import type { PropertyRef } from '../../../editor/actions/properties.ts';
import type { Editor } from '../../../editor/editor.ts';
import { setFormula } from '../../../meta/formula/build.ts';
import { parseFormula } from '../../../meta/formula/parse.ts';
import { printReference } from '../../../meta/formula/print.ts';
import { FormulaError } from '../../../meta/formula/tokens.ts';
import { unplug } from '../../../meta/operations/plug.ts';
import { numberOf } from '../../../syntax/data.ts';
import { Refusal } from '../../../world/change.ts';
import { dropUnusedName, ensureName } from '../../../world/names.ts';
import type { Id } from '../../../world/records.ts';
import type { World } from '../../../world/world.ts';

/** The place that a typed formula is written to. */
export interface FormulaTarget {
  /** The entity that `self` refers to. */
  readonly owner: Id;
  /** The property that the formula drives. Empty for a meta link that has no label yet. */
  readonly name: string;
  /** Called inside a transaction, with a formula that parses or is empty. */
  readonly write: (world: World, formula: string) => void;
}

/** Writes to the property of every entity in the slot. An empty formula removes the meta link. */
export function formulaTargetOf({ ids, name }: PropertyRef): FormulaTarget {
  const write: FormulaTarget['write'] = (world, formula) =>
    ids.forEach((id) => (formula === '' ? unplug(world, id, name) : setFormula(world, id, name, formula)));
  return { owner: ids[0], name, write };
}

export function findSyntaxError(formula: string): FormulaError | undefined {
  try {
    if (formula.trim() !== '') parseFormula(formula);
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

/** Like `editor.edit`, labelled for the property `name`. A formula that cannot be built makes it a refused edit. */
export function editFormula(
  editor: Editor,
  name: string,
  edit: (world: World) => void,
  options: EditOptions,
): boolean {
  const editOrRefuse = (world: World): void => {
    try {
      edit(world);
    } catch (error) {
      throw error instanceof FormulaError ? new Refusal(error.message) : error;
    }
  };
  return editor.edit(`Set a formula for ${name || 'this link'}`, editOrRefuse, options);
}

/** Returns the formula that was typed for the target but is not in the world, if there is one. */
export function formulaDraftOf(editor: Editor, target: FormulaTarget): string | undefined {
  return editor.formulaDrafts.get(draftKeyOf(target));
}

function draftKeyOf({ owner, name }: FormulaTarget): string {
  return `${owner} ${name}`;
}

/** The typing in a formula's field, from the first key until it is applied or cancelled. It makes one undo step. */
export class FormulaSession {
  readonly #editor: Editor;
  readonly #target: FormulaTarget;
  readonly #merge = {};
  /** The names of the nodes that were clicked. Generated names that the formula ends up not using are removed. */
  readonly #referencedNames: string[] = [];

  constructor(editor: Editor, target: FormulaTarget) {
    this.#editor = editor;
    this.#target = target;
  }

  /** Defers the edit until the next flush: half a formula would delete nodes that the whole formula keeps. */
  type(formula: string): void {
    this.#setDraft(formula);
    this.#editor.defer(() => this.#build(formula));
  }

  cancel(): void {
    this.#setDraft(undefined);
    this.#editor.defer(undefined);
    this.#editor.doc.cancel(this.#merge);
  }

  /**
   * Returns a reference to a node or link, naming the entity if need be. It ends in a dot where a property is probably
   * meant.
   */
  referenceTo(id: Id): string {
    const editor = this.#editor;
    let name = 'self';
    editor.defer(undefined);
    if (id !== this.#target.owner) {
      const giveName = (world: World): void =>
        void this.#referencedNames.push((name = ensureName(world, id)));
      if (!editFormula(editor, this.#target.name, giveName, { merge: this.#merge })) return '';
    }
    const hasData =
      numberOf(editor.evaluator.get(id, 'value')) === undefined && customPropertyNames(editor, id).length > 0;
    return printReference(name) + (hasData ? '.' : '');
  }

  #build(formula: string): void {
    if (findSyntaxError(formula) || !this.#editor.world.get(this.#target.owner)) return;
    const build = (world: World): void => {
      this.#target.write(world, formula.trim());
      for (const name of this.#referencedNames) dropUnusedName(world, name);
    };
    if (editFormula(this.#editor, this.#target.name, build, { merge: this.#merge }))
      this.#setDraft(undefined);
  }

  #setDraft(formula: string | undefined): void {
    if (formula === undefined) this.#editor.formulaDrafts.delete(draftKeyOf(this.#target));
    else this.#editor.formulaDrafts.set(draftKeyOf(this.#target), formula);
  }
}
