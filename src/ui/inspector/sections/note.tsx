import { useMemo, useState, type ReactNode } from 'react';
import { readSlot, slotAt, storeValue } from '../../../editor/actions/properties.ts';
import { textOf } from '../../../syntax/data.ts';
import type { Id } from '../../../world/records.ts';
import { useEditor } from '../../app/context.ts';
import { lazyModule, useLazyModule } from '../../kit/lazy.ts';
import { Field } from '../controls/field.tsx';
import { Action, Section } from '../controls/layout.tsx';

const NOTE_HTML = lazyModule(() => import('../controls/note-html.ts'));

/** Shows the source as it is until the Markdown parser has loaded. */
function Markdown({ source }: { readonly source: string }): ReactNode {
  const parser = useLazyModule(NOTE_HTML);
  const html = useMemo(() => parser && { __html: parser.htmlOfNote(source) }, [parser, source]);
  return html ? <div dangerouslySetInnerHTML={html} /> : <p>{source}</p>;
}

/** Shown as it reads, and edited as Markdown. */
export function NoteSection({ ids }: { readonly ids: readonly Id[] }): ReactNode {
  const editor = useEditor();
  const slot = slotAt(editor.world, ids, ['note']);
  const reading = readSlot(editor, slot);
  const text = textOf(reading.value);
  const [isEditing, setEditing] = useState(false);
  const isRead = (!isEditing || reading.source === 'driven') && text.trim() !== '';
  const edit = isRead && reading.source !== 'driven' && (
    <Action label="Edit" aria-label="Edit the note" data-field="note" onClick={() => setEditing(true)} />
  );
  return (
    <Section title="Note" aside={edit}>
      {isRead ? (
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
