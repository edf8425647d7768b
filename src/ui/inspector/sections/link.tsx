import { Crosshair } from 'lucide-react';
import type { ReactNode } from 'react';
import { chooseLinkEnd } from '../../../editor/actions/choosing.ts';
import { setHierarchical } from '../../../editor/actions/linking.ts';
import { setLinkMeta } from '../../../editor/actions/meta-links.ts';
import { goTo } from '../../../editor/actions/selection.ts';
import { reverseLink } from '../../../world/link-edits.ts';
import type { Id, LinkRecord } from '../../../world/records.ts';
import { targetOf } from '../../../world/tree.ts';
import { useApp, useEditor } from '../../app/context.ts';
import { inspectProperty } from '../../app/panels.ts';
import { ActionButton, IconButton, LabelledRow, Section } from '../controls/primitives.tsx';
import { FIELD_IDS } from '../field-ids.ts';
import { targetCaptionOf, shortCaptionOf } from '../short-caption.ts';

const END_LABELS = { source: 'start', target: 'end' };

function segment(label: string, tooltip: string, isPressed: boolean, onClick: () => void): ReactNode {
  return (
    <button type="button" title={tooltip} aria-pressed={isPressed} onClick={onClick}>
      {label}
    </button>
  );
}

/** The selected link's ends, and switches for its kind. */
export function LinkSection({ link }: { readonly link: LinkRecord }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { world } = editor;
  const { id } = link;
  const isHierarchical = typeof link.target !== 'string';
  const choose = (end: 'source' | 'target'): void => {
    app.focusMap();
    chooseLinkEnd(editor, id, end);
  };
  const endRow = (end: 'source' | 'target', entityId: Id | undefined, title: string): ReactNode => (
    <LabelledRow name={end === 'source' ? 'from' : 'to'}>
      <button
        type="button"
        className="row-field"
        aria-label={`Go to its ${END_LABELS[end]}, ${title}`}
        disabled={entityId === undefined}
        onClick={() => entityId !== undefined && goTo(editor, entityId)}
      >
        {title}
      </button>
      <IconButton label={`Choose another ${END_LABELS[end]}`} onClick={() => choose(end)}>
        <Crosshair size={13} aria-hidden />
      </IconButton>
    </LabelledRow>
  );
  const reverse = (): void => {
    if (editor.edit('Reverse link', () => reverseLink(world, id))) goTo(editor, id);
  };
  const setChild = (isChild: boolean): unknown => setHierarchical(editor, id, isChild);
  const setMeta = (isMeta: boolean): void => {
    if (setLinkMeta(editor, id, isMeta) && isMeta) inspectProperty(app, FIELD_IDS.drives);
  };
  return (
    <Section title="Link" aside={<ActionButton label="Reverse" onClick={reverse} />}>
      {endRow('source', link.owner, shortCaptionOf(editor, link.owner))}
      {endRow('target', targetOf(world, link), targetCaptionOf(editor, link))}
      <div className="segmented">
        {segment('Child link', 'Joins a parent to its child', isHierarchical, () => setChild(true))}
        {segment('Cross link', 'Points anywhere, and moves nothing', !isHierarchical, () => setChild(false))}
      </div>
      <div className="segmented">
        {segment('Ordinary link', 'Only shows a relationship', !link.meta, () => setMeta(false))}
        {segment('Meta link', 'Sets a property of its start from its end', link.meta, () => setMeta(true))}
      </div>
      {!link.meta && (
        <p className="row-hint">A meta link takes a property’s value from another node or a formula.</p>
      )}
    </Section>
  );
}
