import { useState, type ReactNode } from 'react';
import { chooseLinkTarget } from '../../../editor/actions/choosing.ts';
import { goTo } from '../../../editor/actions/selection.ts';
import { captionOf, nameOf, type Entity, type Id, type LinkRecord } from '../../../world/records.ts';
import { parentLinkOf } from '../../../world/tree.ts';
import type { World } from '../../../world/world.ts';
import { useApp, useEditor } from '../../app/context.ts';
import { Action, Section } from '../controls/layout.tsx';
import { targetTitleOf, titleOf } from '../names.ts';

const FIRST_PAGE = 4;

function* linksOf(world: World, entity: Entity): Generator<[link: Id, isOut: boolean]> {
  const above = entity.kind === 'node' ? parentLinkOf(world, entity.id) : undefined;
  if (above) yield [above.id, false];
  const name = nameOf(entity);
  const referrers = name !== undefined && world.resolveName(name) === entity.id ? world.referrers(name) : [];
  for (const link of referrers) if (!world.link(link).meta) yield [link, false];
  for (const link of entity.links) yield [link, true];
  // The many formulas that read a node would push its own links off the first page.
  for (const link of referrers) if (world.link(link).meta) yield [link, false];
}

function roleOf(link: LinkRecord, isOut: boolean): string {
  const label = captionOf(link).slice(0, 60);
  if (link.meta) return `ƒ ${label}`;
  return label || (typeof link.target === 'string' ? 'link' : isOut ? 'child' : 'parent');
}

/** The links in and out. Each row selects its link. */
export function LinksSection({ entity }: { readonly entity: Entity }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { world } = editor;
  const [limit, setLimit] = useState(FIRST_PAGE);
  const rows: ReactNode[] = [];
  for (const [id, isOut] of linksOf(world, entity)) {
    if (rows.length === limit) {
      rows.push(<Action key="more" label="More links" onClick={() => setLimit(limit * 5)} />);
      break;
    }
    const link = world.link(id);
    const [end, role] = [
      isOut ? targetTitleOf(world, link) : titleOf(world, link.owner),
      roleOf(link, isOut),
    ];
    rows.push(
      <button
        key={`${id} ${isOut}`}
        type="button"
        className="link-row"
        aria-label={`Link ${isOut ? 'to' : 'from'} ${end}: ${role}`}
        onClick={() => {
          app.focusMap();
          goTo(editor, id);
        }}
      >
        <span>
          {isOut ? '→' : '←'} <bdi>{end}</bdi>
        </span>
        <span className={link.meta ? 'is-meta' : 'quiet'}>{role}</span>
      </button>,
    );
  }
  const choose = (): void => {
    app.focusMap();
    chooseLinkTarget(editor, entity.id);
  };
  return (
    <Section title="Links" aside={<Action label="Link to…" isAdding onClick={choose} />}>
      {rows}
    </Section>
  );
}
