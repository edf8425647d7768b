import type { Editor } from '../editor/editor.ts';
import type { Id } from '../world/records.ts';

/** The entities that the selected entity's values depend on, and those that depend on it, through meta links. */
export interface DependencyHighlight {
  readonly dependencies: readonly Id[];
  readonly dependents: readonly Id[];
}

const MAX_FOUND = 300;

/** Finds what to highlight once for each selection and edit, and not on every frame or while the user types. */
export class DependencyHighlighter {
  readonly #initialSelection: readonly Id[] | undefined;
  #cached: (DependencyHighlight & { readonly revision: number; readonly id: Id }) | undefined;

  /** The selection that a world opens with highlights nothing, since the user did not make it. */
  constructor(initialSelection?: readonly Id[]) {
    this.#initialSelection = initialSelection;
  }

  highlightOf({ world, evaluator, state, viewport }: Editor): DependencyHighlight | undefined {
    const { selection, revision, typing } = state;
    const [id] = selection;
    if (selection === this.#initialSelection || typing || viewport.overlay.isDragging) return undefined;
    if (selection.length !== 1 || world.metaLinks.size === 0 || !world.get(id)) return undefined;
    if (this.#cached?.id !== id || this.#cached.revision !== revision) {
      const others = (ids: Iterable<Id>): Id[] => [...ids].filter((other) => other !== id);
      const dependencies = others(evaluator.dependencies(id, MAX_FOUND));
      this.#cached = { revision, id, dependencies, dependents: others(evaluator.dependents(id, MAX_FOUND)) };
    }
    return this.#cached;
  }
}
