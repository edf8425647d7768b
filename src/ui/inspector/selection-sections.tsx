import type { ReactNode } from 'react';
import { propertyRefAt } from '../../editor/actions/properties.ts';
import { goTo } from '../../editor/actions/selection.ts';
import type { PropertyNode } from '../../layout-model/shown/members.ts';
import { pathOf } from '../../layout-model/shown/property-nodes.ts';
import type { Id } from '../../world/records.ts';
import { useEditor } from '../app/context.ts';
import { ActionButton, Section } from './controls/primitives.tsx';
import { DataRow } from './data-row.tsx';
import { PropertyRow } from './property-row.tsx';
import { AlignSection } from './sections/align.tsx';
import { BuiltInSection } from './sections/built-in.tsx';
import { ChartSection } from './sections/charts.tsx';
import { DataSection } from './sections/data.tsx';
import { EntityHeading, Heading } from './sections/heading.tsx';
import { LinkSection } from './sections/link.tsx';
import { LinksSection } from './sections/links.tsx';
import { MetaLinkSection } from './sections/meta-link.tsx';
import { NoteSection } from './sections/note.tsx';
import { BoundarySection, SummarySection } from './sections/spans.tsx';
import { WorldSections } from './sections/world.tsx';
import { shortCaptionOf } from './short-caption.ts';

/** The inspector's sections. Of a selection of both nodes and links, only those of the last one's kind are edited. */
export function SelectionSections({ selection }: { readonly selection: readonly Id[] }): ReactNode {
  const editor = useEditor();
  const { world, layoutModel } = editor;
  const last = selection.at(-1);
  const propertyNode = last === undefined ? undefined : layoutModel.tree.propertyNodes.get(last);
  if (propertyNode) return <PropertyNodeSections property={propertyNode} />;
  if (world.top.form !== 'world') {
    return (
      <>
        <Heading title={shortCaptionOf(editor, world.title.id)} detail="Plain data" />
        <DataSection ids={[world.title.id]} />
      </>
    );
  }
  if (last === undefined || !world.get(last)) return <WorldSections />;

  const entity = world.entity(last);
  const ids = selection.filter((id) => world.get(id)?.kind === entity.kind);
  const isSingle = ids.length === 1;
  const ignoredCount = selection.length - ids.length;
  const ignoredNote = `and ${ignoredCount.toLocaleString('en')} more, left as they are`;
  return (
    <>
      {isSingle ? (
        <EntityHeading entity={entity} />
      ) : (
        <Heading
          title={`${ids.length.toLocaleString('en')} ${entity.kind}s`}
          detail={ignoredCount > 0 ? ignoredNote : 'A change applies to each'}
        />
      )}
      {isSingle && entity.kind === 'link' && <LinkSection link={entity} />}
      {isSingle && entity.kind === 'link' && entity.meta && <MetaLinkSection link={entity} />}
      {!isSingle && entity.kind === 'node' && <AlignSection />}
      {isSingle && entity.kind === 'node' && <BoundarySection node={entity.id} />}
      {isSingle && entity.kind === 'node' && <SummarySection node={entity.id} />}
      <BuiltInSection title="Look" kind={entity.kind} ids={ids} />
      <DataSection ids={ids} />
      {isSingle && <ChartSection entity={entity} />}
      {isSingle && <LinksSection entity={entity} />}
      {entity.kind === 'node' && <NoteSection ids={ids} />}
    </>
  );
}

function PropertyNodeSections({ property }: { readonly property: PropertyNode }): ReactNode {
  const editor = useEditor();
  const { world } = editor;
  const slot = propertyRefAt(world, [property.owner], pathOf(property));
  const owner = shortCaptionOf(editor, property.owner);
  return (
    <>
      <Heading title={slot.name} detail={`A property of ${owner}`} />
      <Section title="Property">
        {slot.builtIn ? <PropertyRow slot={slot} /> : <DataRow slot={slot} depth={0} />}
        <ActionButton label={`Select ${owner}`} onClick={() => goTo(editor, property.owner)} />
      </Section>
      {slot.builtIn?.name === 'note' && <NoteSection ids={slot.ids} />}
    </>
  );
}
