import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { propertyRefAt, readProperty, storeValue } from '../../../editor/actions/properties.ts';
import { onLibraryLoad, TYPESETTER } from '../../../markup/libraries.ts';
import { lazyModule } from '../../../scheduler/lazy-module.ts';
import { textOf } from '../../../syntax/data.ts';
import type { Id } from '../../../world/records.ts';
import { useEditor } from '../../app/context.ts';
import { useLazyModule } from '../../kit/lazy.ts';
import { Field } from '../controls/field.tsx';
import { ActionButton, Section } from '../controls/primitives.tsx';

const NOTE_HTML = lazyModule(() => import('../controls/note-html.ts'));

/** Shows the source as it is until the Markdown parser has loaded. */
function Markdown({ source }: { readonly source: string }): ReactNode {
  const parser = useLazyModule(NOTE_HTML);
  // Formulas show as TeX until the typesetter has loaded, which then renders this again.
  useSyncExternalStore(onLibraryLoad, () => TYPESETTER.loaded);
  const html = parser && { __html: parser.renderNote(source) };
  return html ? <div dangerouslySetInnerHTML={html} /> : <p>{source}</p>;
}

/** A note, rendered from Markdown until it is clicked for editing. */
export function NoteSection({ ids }: { readonly ids: readonly Id[] }): ReactNode {
  const editor = useEditor();
  const slot = propertyRefAt(editor.world, ids, ['note']);
  const reading = readProperty(editor, slot);
  const text = textOf(reading.value);
  const [isEditing, setEditing] = useState(false);
  const isRendered = (!isEditing || reading.source === 'driven') && text.trim() !== '';
  const editButton = isRendered && reading.source !== 'driven' && (
    <ActionButton
      label="Edit"
      aria-label="Edit the note"
      data-field="note"
      onClick={() => setEditing(true)}
    />
  );
  return (
    <Section title="Note" aside={editButton}>
      {isRendered ? (
        <div
          className="note"
          dir="auto"
          onClick={({ target }) =>
            !(target as Element).closest('a') && getSelection()?.isCollapsed && setEditing(true)
          }
        >
          <Markdown source={text} />
        </div>
      ) : (
        <Field
          label="note"
          field="note"
          form="prose"
          className="note-field"
          text={text}
          placeholder={reading.isMixed ? 'mixed' : 'Add a note, in Markdown'}
          autoFocus={isEditing}
          onType={(typed, merge) => {
            setEditing(true);
            storeValue(editor, slot, typed || undefined, { merge });
          }}
          onEnd={() => setEditing(false)}
        />
      )}
    </Section>
  );
}
