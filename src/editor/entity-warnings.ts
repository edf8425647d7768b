import { protometaOf } from '../meta/evaluation/inputs.ts';
import { validateProperties, validateProtometa } from '../meta/validation.ts';
import { isMetaLink } from '../meta/keywords.ts';
import type { Change } from '../world/change.ts';
import { nameOf, type Id, type Entity, type WorldRecord } from '../world/records.ts';
import { MultiMap } from '../util/multi-map.ts';
import { structureWarnings } from '../world/text/warnings.ts';
import type { Editor } from './editor.ts';

export interface EntityWarning {
  readonly message: string;
  /** How the line at fault starts, if it is not the entity's own line. */
  readonly lineStart?: string;
}

/** Finds warnings for one entity at a time, so that a caller need ask only about those on the screen. */
export class EntityWarnings {
  readonly #editor: Editor;
  #nameWarnings: MultiMap<Id, EntityWarning> | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** Call this with every change, to keep the cached warnings about names valid. */
  update(change: Change): void {
    for (const { before, after } of change.values()) {
      if (nameKeyOf(before) !== nameKeyOf(after)) this.#nameWarnings = undefined;
    }
  }

  of(id: Id): EntityWarning[] {
    const { world } = this.#editor;
    // The keys of plain data are not Thinker's properties, whatever they are called.
    if (world.top.form !== 'world') return [];
    const entity = world.entity(id);
    return [...this.#findNameWarnings(entity), ...this.#findValueWarnings(entity)];
  }

  #findNameWarnings(entity: Entity): EntityWarning[] {
    if (!this.#nameWarnings) {
      this.#nameWarnings = new MultiMap();
      for (const { id, kind, message } of structureWarnings(this.#editor.world))
        this.#nameWarnings.add(id, { message, lineStart: kind === 'broken-reference' ? '>' : '_id:' });
    }
    return [...this.#nameWarnings.get(entity.id)];
  }

  #findValueWarnings({ id, kind, props, owner }: Entity): EntityWarning[] {
    const { world, evaluator } = this.#editor;
    const warnings: EntityWarning[] = props.flatMap((entry) =>
      validateProperties(kind, [entry]).map((message) => ({ message, lineStart: `${entry.key}:` })),
    );
    for (const message of id === world.title.id ? validateProtometa(protometaOf(world)) : []) {
      warnings.push({ message, lineStart: 'protometa:' });
    }
    // A function's error is reported on its parent link.
    const error = kind === 'node' && isMetaLink(world.get(owner)) ? undefined : evaluator.errorOf(id);
    return error ? [...warnings, { message: error.message }] : warnings;
  }
}

/** Returns a key for all that name warnings depend on. The owner counts, since the first of two equal names wins. */
function nameKeyOf(record: WorldRecord | undefined): string | undefined {
  if (!record || record.kind === 'top') return undefined;
  const target = record.kind === 'link' && typeof record.target === 'string' ? record.target : undefined;
  const name = nameOf(record);
  return (name ?? target) === undefined ? undefined : JSON.stringify([name, target, record.owner]);
}
