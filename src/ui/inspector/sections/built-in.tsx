import { useState, type ReactNode } from 'react';
import { canFold } from '../../../editor/actions/folding.ts';
import {
  propertyRefAt,
  readProperty,
  setName,
  type PropertyRef,
} from '../../../editor/actions/properties.ts';
import { valueAt } from '../../../editor/actions/property-paths.ts';
import type { PathStep } from '../../../layout-model/shown/members.ts';
import { KNOWN_PROPERTIES, knownProperty } from '../../../meta/appearance-properties.ts';
import type { BuiltInProperty } from '../../../meta/built-in.ts';
import { nameOf, type Entity, type Id } from '../../../world/records.ts';
import type { World } from '../../../world/world.ts';
import { useApp, useAppState, useEditor } from '../../app/context.ts';
import { Field } from '../controls/field.tsx';
import { ActionButton, LabelledRow, Section } from '../controls/primitives.tsx';
import { chooseDriver } from '../controls/socket.tsx';
import { PropertyRow } from '../property-row.tsx';

/** The properties that are listed even when they are not set. */
const COMMON_PROPERTIES: ReadonlySet<string> = new Set([
  'radius',
  'color',
  'shape',
  'width',
  'line',
  'arrow',
]);
/** The properties that make no sense as a default for every node. */
const NEVER_DEFAULTS: ReadonlySet<string> = new Set([
  'position',
  'note',
  'url',
  'image',
  'tags',
  'icons',
  'folded',
  'color slot',
  'theme',
]);

/** Returns the slot of one of the world's defaults for nodes or links. */
export function protometaSlot(world: World, kind: Entity['kind'], step: PathStep): PropertyRef {
  const path = ['protometa', kind, step];
  const builtIn = knownProperty(kind, String(step), valueAt(world.title.props, path));
  return { ...propertyRefAt(world, [world.title.id], path), builtIn, canDrive: false };
}

interface BuiltInSectionProps {
  readonly title: string;
  readonly kind: Entity['kind'];
  /** The entities to edit. Without them, the section edits the world's protometa. */
  readonly ids?: readonly Id[];
  readonly children?: ReactNode;
}

/** Lists the built-in properties that are common or set, and the rest after a click on More. */
export function BuiltInSection({ title, kind, ids, children }: BuiltInSectionProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { world } = editor;
  const sectionId = ids ? 'selection' : `protometa ${kind}`;
  const expanded = useAppState((state) => state.expandedSections);
  const showsAll = expanded[sectionId] ?? false;
  const requested = useAppState((state) => state.inspectRequest?.property);
  // A row stays once it has been shown, so that emptying its field does not take it away.
  const [shown] = useState(() => new Set<string>());
  const isShown = (name: string, isRelevant: boolean): boolean => {
    if (isRelevant || name === requested) shown.add(name);
    return showsAll || shown.has(name);
  };
  const slotOf = (builtIn: BuiltInProperty): PropertyRef =>
    ids ? propertyRefAt(world, ids, [builtIn.name]) : protometaSlot(world, kind, builtIn.name);
  const single = ids?.length === 1 ? world.entity(ids[0]) : undefined;
  const isMetaLink = single?.kind === 'link' && single.meta;
  const isBranch = single?.kind === 'node' && canFold(editor, single.id);

  const rows = KNOWN_PROPERTIES[kind].map((builtIn) => {
    const slot = slotOf(builtIn);
    // The key holds the user's own data here, which the Data section shows.
    if (!slot.builtIn) return null;
    const reading = readProperty(editor, slot);
    const isSet =
      reading.source !== 'built in' ||
      [reading.stored, reading.driver, reading.error].some((part) => part !== undefined);
    if (
      !ids &&
      NEVER_DEFAULTS.has(builtIn.name) &&
      !isSet &&
      !shown.has(slot.name) &&
      slot.name !== requested
    )
      return null;
    // A stored note has its own section. Its row is only for a note that is inherited or driven.
    const isPlainNote = !isSet || (reading.source === 'stored' && reading.driver === undefined);
    if (ids && builtIn.name === 'note' && isPlainNote && !showsAll) return null;
    const isCommon =
      builtIn.name === 'layout' ? isBranch : COMMON_PROPERTIES.has(builtIn.name) && !isMetaLink;
    if (!isShown(slot.name, isCommon || isSet)) return null;
    return <PropertyRow key={slot.name} slot={slot} reading={reading} />;
  });
  const name = single && nameOf(single);
  const moreButton = (
    <ActionButton
      label={showsAll ? 'Less' : 'More'}
      aria-label={`${showsAll ? 'Less' : 'More'}: ${title}`}
      aria-expanded={showsAll}
      onClick={() => app.store.setState({ expandedSections: { ...expanded, [sectionId]: !showsAll } })}
    />
  );
  return (
    <Section title={title} aside={moreButton}>
      {!ids && kind === 'node' && (
        <p className="row-hint">The world’s defaults for every node and link are called its protometa.</p>
      )}
      {rows}
      {single && isShown('_id', name !== undefined && !name.startsWith('_')) && (
        <LabelledRow name="id">
          <Field
            label="id"
            field="_id"
            text={name ?? ''}
            placeholder="none"
            isDeferred
            onType={(typed, merge) =>
              editor.edit('Set id', () => setName(world, single.id, typed.trim()), { merge })
            }
          />
        </LabelledRow>
      )}
      {ids && showsAll && (
        <ActionButton
          label="Use a template…"
          isAdding
          title="Take another node’s properties and formulas"
          onClick={() => chooseDriver(app, editor, { ids, name: 'like' })}
        />
      )}
      {children}
    </Section>
  );
}
