import {
  ArrowRight,
  ChevronDown,
  ExternalLink,
  Square,
  SquareCheck,
  StickyNote,
  TriangleAlert,
} from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { canFold } from '../../editor/actions/folding.ts';
import type { Row } from '../../editor/outline-rows.ts';
import { describeSummary, summarizeEntity } from '../../editor/entity-summary.ts';
import type { Id } from '../../world/records.ts';
import { useEditor } from '../app/context.ts';
import { IconView } from '../icons/icon-view.tsx';

/** More would crowd out the text. */
const MAX_ICONS = 4;

/** The parts of a row that have a click action of their own. */
export type RowPart = 'fold' | 'done' | 'label' | 'target' | 'meta' | 'note' | 'url';

interface OutlineRowProps {
  readonly elementId: string;
  readonly row: Row;
  readonly style: CSSProperties;
  readonly isActive: boolean;
  readonly isDragged: boolean;
  /** Whether the dragged rows would go under this one. */
  readonly isDropTarget: boolean;
  readonly hasRowsUnder: boolean;
  readonly selection: ReadonlySet<Id>;
  readonly editedId: Id | undefined;
}

function partProps(name: RowPart): { 'data-part': RowPart; className: string } {
  return { 'data-part': name, className: `row-${name}` };
}

export function OutlineRow(props: OutlineRowProps): ReactNode {
  const { row, isActive, selection, editedId } = props;
  const editor = useEditor();
  const summary = summarizeEntity(editor.layoutModel, row.id);
  const { text, isLink, link, label, value, done, hiddenCount, tags, note, url, driven, metaLinks, error } =
    summary;
  const isLinkSelected = link !== undefined && selection.has(link.id);
  const isLabelEdited = link !== undefined && link.id === editedId;
  const states = {
    active: isActive,
    link: isLink,
    meta: link?.meta,
    root: row.level === 1,
    done,
    dragged: props.isDragged,
    'drop-target': props.isDropTarget,
  };
  const classes = Object.entries(states).flatMap(([state, isOn]) => (isOn ? `is-${state}` : []));
  return (
    <div
      role="treeitem"
      id={props.elementId}
      className={['row', ...classes].join(' ')}
      data-index={row.index}
      aria-label={describeSummary(summary)}
      aria-level={row.level}
      aria-posinset={row.position}
      aria-setsize={row.setSize}
      aria-expanded={hiddenCount === undefined ? props.hasRowsUnder || undefined : false}
      aria-selected={isLinkSelected || selection.has(row.id)}
      style={props.style}
    >
      {canFold(editor, row.id) ? (
        <span {...partProps('fold')} className="row-fold-arrow">
          <ChevronDown size={14} />
        </span>
      ) : (
        <span className="row-bullet">{isLink && <ArrowRight size={13} />}</span>
      )}
      {(label !== '' || isLabelEdited || (isLinkSelected && !isLink)) && (
        <span
          {...partProps('label')}
          dir="auto"
          data-selected={isLinkSelected || undefined}
          data-editing={isLabelEdited || undefined}
        >
          {label || 'link'}
        </span>
      )}
      {done !== undefined && (
        <span {...partProps('done')}>{done ? <SquareCheck size={14} /> : <Square size={14} />}</span>
      )}
      {summary.icons.length > 0 && (
        <span className="icon-row">
          {summary.icons.slice(0, MAX_ICONS).map((name, index) => (
            <IconView key={index} name={name} />
          ))}
          {summary.icons.length > MAX_ICONS && '…'}
        </span>
      )}
      {summary.number && <span className="row-number">{summary.number}</span>}
      {isLink ? (
        <span {...partProps('target')} dir="auto" title="Go there">
          {text || 'Empty'}
        </span>
      ) : (
        <span className="row-text" dir="auto" data-editing={row.id === editedId || undefined}>
          {text}
        </span>
      )}
      {value !== undefined && <span className="row-value">{value}</span>}
      {Boolean(hiddenCount) && (
        <span {...partProps('fold')} className="row-count">
          {hiddenCount?.toLocaleString('en')}
        </span>
      )}
      {tags.length > 0 && <span className="row-tags">{tags.map((tag) => `#${tag}`).join(' ')}</span>}
      {note && (
        <span {...partProps('note')} title={note}>
          <StickyNote size={13} />
        </span>
      )}
      {url && (
        <span {...partProps('url')} title={url}>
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
          {...partProps('meta')}
          data-shown={metaLinks === 'shown' || undefined}
          title="Show or hide meta links"
        >
          ƒ
        </span>
      )}
    </div>
  );
}
