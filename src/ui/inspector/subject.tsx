import type { ReactNode } from 'react';
import { slotAt } from '../../editor/actions/properties.ts';
import { goTo } from '../../editor/actions/selection.ts';
import { pathOf, type PropertyNode } from '../../layout-model/shown/property-nodes.ts';
import type { Id } from '../../world/records.ts';
import { useEditor } from '../app/context.ts';
import { Action, Section } from './controls/layout.tsx';
import { DataRow } from './data-row.tsx';
import { titleOf } from './names.ts';
import { PropertyRow } from './property-row.tsx';
import { BuiltInSection } from './sections/built-in.tsx';
import { ChartSection } from './sections/charts.tsx';
import { DataSection } from './sections/data.tsx';
import { Heading, EntityHeading } from './sections/heading.tsx';
import { LinkSection } from './sections/link.tsx';
import { LinksSection } from './sections/links.tsx';
import { MetaLinkSection } from './sections/meta-link.tsx';
import { NoteSection } from './sections/note.tsx';
import { WorldSections } from './sections/world.tsx';

/** What the inspector shows for a selection. */
export function Subject({ selection }: { readonly selection: readonly Id[] }): ReactNode {
  const { world, layoutModel } = useEditor();
  const last = selection.at(-1);
  const standIn = last === undefined ? undefined : layoutModel.tree.propertyNodes.get(last);
  if (standIn) return <StandIn property={standIn} />;
  if (world.top.form !== 'world') {
    return (
      <>
        <Heading title={titleOf(world, world.title.id)} detail="Plain data" />
        <DataSection ids={[world.title.id]} />
      </>
    );
  }
  if (last === undefined || !world.get(last)) return <WorldSections />;

  const entity = world.entity(last);
  const ids = selection.filter((id) => world.get(id)?.kind === entity.kind);
  const isAlone = ids.length === 1;
  const others = selection.length - ids.length;
  return (
    <>
      {isAlone ? (
        <EntityHeading entity={entity} />
      ) : (
        <Heading
          title={`${ids.length.toLocaleString('en')} ${entity.kind}s`}
          detail={
            others > 0
              ? `and ${others.toLocaleString('en')} more, left as they are`
              : 'A change applies to each'
          }
        />
      )}
      {isAlone && entity.kind === 'link' && <LinkSection link={entity} />}
      {isAlone && entity.kind === 'link' && entity.meta && <MetaLinkSection link={entity} />}
      <BuiltInSection title="Look" kind={entity.kind} ids={ids} />
      <DataSection ids={ids} />
      {isAlone && entity.kind === 'node' && <ChartSection node={entity} />}
      {isAlone && <LinksSection entity={entity} />}
      {entity.kind === 'node' && <NoteSection ids={ids} />}
    </>
  );
}

/** A property that is open as a node. */
function StandIn({ property }: { readonly property: PropertyNode }): ReactNode {
  const editor = useEditor();
  const { world } = editor;
  const slot = slotAt(world, [property.owner], pathOf(property));
  const owner = titleOf(world, property.owner);
  return (
    <>
      <Heading title={slot.name} detail={`A property of ${owner}`} />
      <Section title="Property">
        {slot.builtIn ? <PropertyRow slot={slot} /> : <DataRow slot={slot} depth={0} />}
        <Action label={`Select ${owner}`} onClick={() => goTo(editor, property.owner)} />
      </Section>
      {slot.builtIn?.name === 'note' && <NoteSection ids={slot.ids} />}
    </>
  );
}
