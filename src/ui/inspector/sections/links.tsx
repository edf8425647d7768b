import { useState, type ReactNode } from 'react';
import { chooseLinkTarget } from '../../../editor/actions/choosing.ts';
import { goTo } from '../../../editor/actions/selection.ts';
import { Editor } from '../../../editor/editor.ts';
import { captionWords } from '../../../meta/caption-words.ts';
import { nameOf, type Entity, type Id, type LinkRecord } from '../../../world/records.ts';
import { parentLinkOf } from '../../../world/tree.ts';
import type { World } from '../../../world/world.ts';
import { useApp, useEditor } from '../../app/context.ts';
import { ActionButton, Section } from '../controls/primitives.tsx';
import { targetCaptionOf, shortCaptionOf } from '../short-caption.ts';

const FIRST_PAGE_SIZE = 4;

function* linksOf(world: World, entity: Entity): Generator<[link: Id, isOutgoing: boolean]> {
  const parentLink = entity.kind === 'node' ? parentLinkOf(world, entity.id) : undefined;
  if (parentLink) yield [parentLink.id, false];
  const name = nameOf(entity);
  const referrers = name !== undefined && world.resolveName(name) === entity.id ? world.referrers(name) : [];
  for (const link of referrers) if (!world.link(link).meta) yield [link, false];
  for (const link of entity.links) yield [link, true];
  // Incoming meta links come last, since there can be enough to push the entity's own links off the first page.
  for (const link of referrers) if (world.link(link).meta) yield [link, false];
}

function describeLink(editor: Editor, link: LinkRecord, isOutgoing: boolean): string {
  const label = captionWords(editor, link).slice(0, 60);
  if (link.meta) return `ƒ ${label}`;
  return label || (typeof link.target === 'string' ? 'link' : isOutgoing ? 'child' : 'parent');
}

/** Lists the links to and from an entity. A click on a row selects its link. */
export function LinksSection({ entity }: { readonly entity: Entity }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { world } = editor;
  const [limit, setLimit] = useState(FIRST_PAGE_SIZE);
  const rows: ReactNode[] = [];
  for (const [id, isOutgoing] of linksOf(world, entity)) {
    if (rows.length === limit) {
      rows.push(<ActionButton key="more" label="More links" onClick={() => setLimit(limit * 5)} />);
      break;
    }
    const link = world.link(id);
    const otherEnd = isOutgoing ? targetCaptionOf(editor, link) : shortCaptionOf(editor, link.owner);
    const description = describeLink(editor, link, isOutgoing);
    rows.push(
      <button
        key={`${id} ${isOutgoing}`}
        type="button"
        className="link-row"
        aria-label={`Link ${isOutgoing ? 'to' : 'from'} ${otherEnd}: ${description}`}
        onClick={() => {
          app.focusMap();
          goTo(editor, id);
        }}
      >
        <span>
          {isOutgoing ? '→' : '←'} <bdi>{otherEnd}</bdi>
        </span>
        <span className={link.meta ? 'is-meta' : 'muted'}>{description}</span>
      </button>,
    );
  }
  const choose = (): void => {
    app.focusMap();
    chooseLinkTarget(editor, entity.id);
  };
  return (
    <Section title="Links" aside={<ActionButton label="Link to…" isAdding onClick={choose} />}>
      {rows}
    </Section>
  );
}
