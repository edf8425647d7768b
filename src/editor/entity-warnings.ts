import { protometaOf } from '../meta/evaluation/inputs.ts';
import { validateProperties, validateProtometa } from '../meta/validation.ts';
import { isMetaLink } from '../meta/keywords.ts';
import type { Change } from '../world/change.ts';
import { nameOf, type Id, type Entity, type WorldRecord } from '../world/records.ts';
import { MultiMap } from '../collections/multi-map.ts';
import { structureWarnings } from '../world/text/warnings.ts';
import type { Editor } from './editor.ts';

export interface EntityWarning {
  readonly message: string;
  /** How the line at fault starts, where that is not the node's or link's own line. */
  readonly lineStart?: string;
}

/** What is amiss with one node or link, so that only those in view need be asked about. */
export class EntityWarnings {
  readonly #editor: Editor;
  #ofNames: MultiMap<Id, EntityWarning> | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** To be called with every change. */
  update(change: Change): void {
    for (const { before, after } of change.values()) {
      if (namingOf(before) !== namingOf(after)) this.#ofNames = undefined;
    }
  }

  of(id: Id): EntityWarning[] {
    const { world } = this.#editor;
    // The keys of plain data only happen to look like Thinker's own.
    if (world.top.form !== 'world') return [];
    const entity = world.entity(id);
    return [...this.#aboutNames(entity), ...this.#aboutValues(entity)];
  }

  #aboutNames(entity: Entity): EntityWarning[] {
    if (!this.#ofNames) {
      this.#ofNames = new MultiMap();
      for (const { id, kind, message } of structureWarnings(this.#editor.world))
        this.#ofNames.add(id, { message, lineStart: kind === 'broken-reference' ? '>' : '_id:' });
    }
    return [...this.#ofNames.get(entity.id)];
  }

  #aboutValues({ id, kind, props, owner }: Entity): EntityWarning[] {
    const { world, evaluator } = this.#editor;
    const warnings: EntityWarning[] = props.flatMap((entry) =>
      validateProperties(kind, [entry]).map((message) => ({ message, lineStart: `${entry.key}:` })),
    );
    for (const message of id === world.title.id ? validateProtometa(protometaOf(world)) : []) {
      warnings.push({ message, lineStart: 'protometa:' });
    }
    // The link that a function hangs from reports its error.
    const error = kind === 'node' && isMetaLink(world.get(owner)) ? undefined : evaluator.errorOf(id);
    return error ? [...warnings, { message: error.message }] : warnings;
  }
}

/** The name that it bears and the one that it refers to; and its owner, since of two bearers the first wins. */
function namingOf(record: WorldRecord | undefined): string | undefined {
  if (!record || record.kind === 'top') return undefined;
  const target = record.kind === 'link' && typeof record.target === 'string' ? record.target : undefined;
  const name = nameOf(record);
  return (name ?? target) === undefined ? undefined : JSON.stringify([name, target, record.owner]);
}
