import type { ReactNode } from 'react';
import { scalarFromInput } from '../../../syntax/data.ts';
import { setCaption } from '../../../world/edits.ts';
import { captionOf, NO_ID, type Entity } from '../../../world/records.ts';
import { parentNodeOf } from '../../../world/tree.ts';
import { useEditor } from '../../app/context.ts';
import { Field } from '../controls/field.tsx';
import { titleOf } from '../names.ts';

export function Heading({ title, detail }: { readonly title: string; readonly detail: string }): ReactNode {
  return (
    <div className="inspector-head">
      <h2>{title}</h2>
      <p>{detail}</p>
    </div>
  );
}

/** A node's text or a link's label, and where it is. */
export function EntityHeading({ entity }: { readonly entity: Entity }): ReactNode {
  const editor = useEditor();
  const { world } = editor;
  const trail: string[] = [];
  let above = parentNodeOf(world, entity.id);
  for (; above !== NO_ID && trail.length < 2; above = parentNodeOf(world, above))
    trail.unshift(titleOf(world, above));
  if (above !== NO_ID) trail.unshift('…');
  const isNode = entity.kind === 'node';
  const place = trail.join(' › ') || (entity.id === world.title.id ? 'The world’s title' : 'A free node');
  return (
    <div className="inspector-head">
      <h2 className="unseen">{isNode ? 'Node' : 'Link'}</h2>
      <Field
        label={isNode ? 'Node’s words' : 'Label'}
        field={isNode ? 'text' : 'label'}
        form="lines"
        className="caption"
        placeholder={isNode ? 'Untitled' : 'Add a label'}
        text={captionOf(entity)}
        onType={(typed, merge) =>
          editor.edit('Edit text', () => setCaption(world, entity.id, scalarFromInput(typed)), { merge })
        }
      />
      <p dir="auto">{isNode ? place : entity.meta ? 'A meta link' : 'A link'}</p>
    </div>
  );
}
