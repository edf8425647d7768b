import { useState, type ReactNode } from 'react';
import { captionWords } from '../../../meta/caption-words.ts';
import { scalarFromInput } from '../../../syntax/data.ts';
import { setCaption } from '../../../world/edits.ts';
import { captionOf, NO_ID, type Entity } from '../../../world/records.ts';
import { parentNodeOf } from '../../../world/tree.ts';
import { useEditor } from '../../app/context.ts';
import { Field } from '../controls/field.tsx';
import { shortCaptionOf } from '../short-caption.ts';

export function Heading({ title, detail }: { readonly title: string; readonly detail: string }): ReactNode {
  return (
    <div className="inspector-head">
      <h2>{title}</h2>
      <p>{detail}</p>
    </div>
  );
}

/** A field for the entity's caption and, for a node, breadcrumbs of its nearest ancestors. */
export function EntityHeading({ entity }: { readonly entity: Entity }): ReactNode {
  const editor = useEditor();
  const { world } = editor;
  // Marks show only while they can be edited.
  const [hasFocus, setHasFocus] = useState(false);
  const breadcrumbs: string[] = [];
  let ancestor = parentNodeOf(world, entity.id);
  for (; ancestor !== NO_ID && breadcrumbs.length < 2; ancestor = parentNodeOf(world, ancestor))
    breadcrumbs.unshift(shortCaptionOf(editor, ancestor));
  if (ancestor !== NO_ID) breadcrumbs.unshift('…');
  const isNode = entity.kind === 'node';
  const location =
    breadcrumbs.join(' › ') ||
    (entity.id === world.title.id ? 'The title of this world (your map)' : 'A free node');
  return (
    <div className="inspector-head" onFocus={() => setHasFocus(true)} onBlur={() => setHasFocus(false)}>
      <h2 className="visually-hidden">{isNode ? 'Node' : 'Link'}</h2>
      <Field
        label={isNode ? 'Text of the node' : 'Label'}
        field={isNode ? 'text' : 'label'}
        form="lines"
        className="caption"
        placeholder={isNode ? 'Untitled' : 'Add a label'}
        text={hasFocus ? captionOf(entity) : captionWords(editor, entity)}
        onType={(typed, merge) =>
          editor.edit('Edit text', () => setCaption(world, entity.id, scalarFromInput(typed)), { merge })
        }
      />
      <p dir="auto">{isNode ? location : entity.meta ? 'A meta link' : 'A link'}</p>
    </div>
  );
}
