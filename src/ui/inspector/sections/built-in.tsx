import { useState, type ReactNode } from 'react';
import { readSlot, setName, slotAt, type Slot } from '../../../editor/actions/properties.ts';
import type { PathStep } from '../../../layout-model/shown/property-nodes.ts';
import { BUILT_IN, builtInProperty, type BuiltInProperty } from '../../../meta/built-in.ts';
import { nameOf, type Entity, type Id } from '../../../world/records.ts';
import type { World } from '../../../world/world.ts';
import { useApp, useAppState, useEditor } from '../../app/context.ts';
import { Field } from '../controls/field.tsx';
import { Action, Line, Section } from '../controls/layout.tsx';
import { chooseDriver } from '../controls/socket.tsx';
import { PropertyRow } from '../property-row.tsx';

const COMMON: ReadonlySet<string> = new Set(['radius', 'color', 'shape', 'width', 'line', 'arrow']);
/** What makes no sense as a default for every node. */
const ONLY_OWN: ReadonlySet<string> = new Set(['position', 'note', 'url', 'image', 'tags', 'folded']);

export function protometaSlot(world: World, kind: Entity['kind'], step: PathStep): Slot {
  const builtIn = builtInProperty(kind, String(step));
  return { ...slotAt(world, [world.title.id], ['protometa', kind, step]), builtIn, canDrive: false };
}

interface BuiltInSectionProps {
  readonly title: string;
  readonly kind: Entity['kind'];
  /** Absent for the world's protometa. */
  readonly ids?: readonly Id[];
  readonly children?: ReactNode;
}

/** The common properties and those that are set, and the rest behind More. */
export function BuiltInSection({ title, kind, ids, children }: BuiltInSectionProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { world } = editor;
  const sectionId = ids ? 'selection' : `protometa ${kind}`;
  const showsAll = useAppState((state) => state.expandedSections[sectionId] ?? false);
  const wanted = useAppState((state) => state.inspect?.property);
  // A row stays once it has been shown, so that emptying its field does not take it away.
  const [shown] = useState(() => new Set<string>());
  const isShown = (name: string, hasReason: boolean): boolean => {
    if (hasReason || name === wanted) shown.add(name);
    return showsAll || shown.has(name);
  };
  const slotOf = (builtIn: BuiltInProperty): Slot =>
    ids ? slotAt(world, ids, [builtIn.name]) : protometaSlot(world, kind, builtIn.name);
  const single = ids?.length === 1 ? world.entity(ids[0]) : undefined;
  const isMetaLink = single?.kind === 'link' && single.meta;

  const rows = BUILT_IN[kind].map((builtIn) => {
    const slot = slotOf(builtIn);
    const reading = readSlot(editor, slot);
    const isSet =
      reading.source !== 'built in' ||
      [reading.stored, reading.driver, reading.error].some((part) => part !== undefined);
    if (!ids && ONLY_OWN.has(builtIn.name) && !isSet && !shown.has(slot.name) && slot.name !== wanted)
      return null;
    // A stored note has its own section, and its row is only for where else it may come from.
    if (
      ids &&
      builtIn.name === 'note' &&
      !showsAll &&
      (!isSet || (reading.source === 'stored' && reading.driver === undefined))
    )
      return null;
    const isCommon = COMMON.has(builtIn.name) && !isMetaLink;
    return (
      isShown(slot.name, isCommon || isSet) && <PropertyRow key={slot.name} slot={slot} reading={reading} />
    );
  });
  const name = single && nameOf(single);
  const more = (
    <Action
      label={showsAll ? 'Less' : 'More'}
      aria-label={`${showsAll ? 'Less' : 'More'}: ${title}`}
      aria-expanded={showsAll}
      onClick={() =>
        app.store.setState({ expandedSections: { ...app.state.expandedSections, [sectionId]: !showsAll } })
      }
    />
  );
  return (
    <Section title={title} aside={more}>
      {rows}
      {single && isShown('_id', name !== undefined && !name.startsWith('_')) && (
        <Line name="id">
          <Field
            label="id"
            field="_id"
            text={name ?? ''}
            placeholder="none"
            waits
            onType={(typed, merge) =>
              editor.edit('Set id', () => setName(world, single.id, typed.trim()), { merge })
            }
          />
        </Line>
      )}
      {ids && showsAll && (
        <Action
          label="Use a prototype…"
          isAdding
          title="Take another node’s properties and formulas"
          onClick={() => chooseDriver(app, editor, { ids, name: 'like' })}
        />
      )}
      {children}
    </Section>
  );
}
