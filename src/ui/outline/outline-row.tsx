import {
  ArrowRight,
  ChevronDown,
  ExternalLink,
  Square,
  SquareCheck,
  StickyNote,
  TriangleAlert,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Row } from '../../editor/outline-rows.ts';
import { inWords, type Summary } from '../../editor/summary.ts';
import type { Id } from '../../world/records.ts';

/** What a click in a row can land on, besides the row. */
export type RowPart = 'twisty' | 'done' | 'label' | 'follow' | 'meta' | 'note' | 'url';

interface RowProps {
  readonly elementId: string;
  readonly row: Row;
  readonly summary: Summary;
  readonly top: number;
  readonly indent: number;
  readonly isActive: boolean;
  readonly isExpanded: boolean | undefined;
  readonly canFold: boolean;
  readonly selection: ReadonlySet<Id>;
  readonly edited: Id | undefined;
}

function part(name: RowPart): { 'data-part': RowPart; className: string } {
  return { 'data-part': name, className: `row-${name}` };
}

export function OutlineRow(props: RowProps): ReactNode {
  const { row, summary, top, indent, isActive, isExpanded, canFold, selection, edited } = props;
  const { text, isLink, link, label, value, done, hidden } = summary;
  const isLinkSelected = link !== undefined && selection.has(link.id);
  const isLabelEdited = link !== undefined && link.id === edited;
  const classes = { active: isActive, link: isLink, meta: link?.meta, top: row.level === 1, done };
  return (
    <div
      role="treeitem"
      id={props.elementId}
      className={['row', ...Object.entries(classes).flatMap(([name, is]) => (is ? `is-${name}` : []))].join(
        ' ',
      )}
      data-index={row.index}
      aria-label={inWords(summary)}
      aria-level={row.level}
      aria-posinset={row.position}
      aria-setsize={row.setSize}
      aria-expanded={isExpanded}
      aria-selected={isLinkSelected || selection.has(row.id)}
      style={{ top, paddingLeft: indent }}
    >
      {canFold ? (
        <span {...part('twisty')}>
          <ChevronDown size={14} />
        </span>
      ) : (
        <span className="row-bullet">{isLink && <ArrowRight size={13} />}</span>
      )}
      {(label !== '' || isLabelEdited || (isLinkSelected && !isLink)) && (
        <span
          {...part('label')}
          dir="auto"
          data-selected={isLinkSelected || undefined}
          data-editing={isLabelEdited || undefined}
        >
          {label || 'link'}
        </span>
      )}
      {done !== undefined && (
        <span {...part('done')}>{done ? <SquareCheck size={14} /> : <Square size={14} />}</span>
      )}
      {isLink ? (
        <span {...part('follow')} dir="auto" title="Go there">
          {text || 'Empty'}
        </span>
      ) : (
        <span className="row-text" dir="auto" data-editing={row.id === edited || undefined}>
          {text}
        </span>
      )}
      {value !== undefined && <span className="row-value">{value}</span>}
      {Boolean(hidden) && (
        <span {...part('twisty')} className="row-count">
          {hidden?.toLocaleString('en')}
        </span>
      )}
      <Marks summary={summary} />
    </div>
  );
}

function Marks({ summary }: { readonly summary: Summary }): ReactNode {
  const { tags, note, url, driven, metaLinks, error } = summary;
  return (
    <>
      {tags.length > 0 && <span className="row-tags">{tags.map((tag) => `#${tag}`).join(' ')}</span>}
      {note && (
        <span {...part('note')} title={note}>
          <StickyNote size={13} />
        </span>
      )}
      {url && (
        <span {...part('url')} title={url}>
          <ExternalLink size={13} />
        </span>
      )}
      {driven.length > 0 && (
        <span className="row-driven" title={driven.join(', ')}>
          {driven.join(', ')}
        </span>
      )}
      {error && (
        <span className="row-error" title={error}>
          <TriangleAlert size={13} />
        </span>
      )}
      {metaLinks && (
        <span
          {...part('meta')}
          data-shown={metaLinks === 'shown' || undefined}
          title="Show or hide meta links"
        >
          ƒ
        </span>
      )}
    </>
  );
}
