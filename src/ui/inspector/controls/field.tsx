import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { useEditor, useEditorState } from '../../app/context.ts';
import { isComposing } from '../../app/keys.ts';
import { scrub, stepped, type Scrubbing } from './steps.ts';

interface FieldProps {
  readonly label: string;
  readonly text: string;
  /** What `inspectProperty` knows it by. */
  readonly field?: string;
  readonly className?: string;
  readonly placeholder?: string;
  readonly describedBy?: string;
  /** The id of a list of suggestions. */
  readonly list?: string;
  readonly autoFocus?: boolean;
  /** In `prose` Enter breaks the line, and Esc keeps the text. In `lines` Shift+Enter breaks it. */
  readonly form?: 'line' | 'lines' | 'prose';
  /** For a text of which half would do harm: it is handed over only when the typing ends. */
  readonly waits?: boolean;
  /** All of one spell of typing has the same `merge`. Without this it cannot be typed in. */
  readonly onType?: (text: string, merge: object) => void;
  /** The text was begun with =, and this is the rest. */
  readonly onFormula?: (line: string) => void;
  /** Whatever is typed is the start of a formula, with or without its =. */
  readonly isFormulaOnly?: boolean;
  readonly tabIsEnter?: boolean;
  readonly onEnd?: (by: 'enter' | 'escape' | 'leaving', text: string) => void;
  readonly scrubbing?: Scrubbing;
}

function focusAll(input: HTMLInputElement | HTMLTextAreaElement | null): void {
  input?.focus();
  input?.select();
}

function focusEnd(input: HTMLInputElement | HTMLTextAreaElement | null): void {
  if (!input || document.activeElement === input) return;
  input.focus();
  input.setSelectionRange(input.value.length, input.value.length);
}

/** A text field whose every key reaches the world, so that nothing typed waits to be lost. */
export function Field(props: FieldProps): ReactNode {
  const { label, text, form = 'line', waits, onType, onFormula, onEnd, scrubbing } = props;
  const editor = useEditor();
  const isLocked = useEditorState(() => editor.doc.lockReason !== undefined);
  const [draft, setDraft] = useState<string>();
  const merge = useRef({});
  // An `input` would drop the line breaks.
  const [Tag] = useState<'input' | 'textarea'>(form !== 'line' || text.includes('\n') ? 'textarea' : 'input');
  useEffect(() => (waits ? () => editor.doc.flush() : undefined), [editor, waits]);

  const finish = (): void => {
    if (waits) editor.doc.flush();
    setDraft(undefined);
    merge.current = {};
  };
  const takeBack = (): void => {
    if (waits) editor.defer(undefined);
    editor.doc.cancel(merge.current);
    finish();
  };
  const type = (typed: string): void => {
    if (onFormula && (props.isFormulaOnly ?? (typed.startsWith('=') && !text.startsWith('=')))) {
      takeBack();
      return onFormula(typed.replace(/^=/, ''));
    }
    const step = merge.current;
    setDraft(typed);
    if (waits) editor.defer(() => onType?.(typed, step));
    else onType?.(typed, step);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement | HTMLTextAreaElement>): void => {
    const { key, shiftKey } = event;
    if (isComposing(event.nativeEvent) || form === 'prose') return;
    if (key === 'Escape') {
      takeBack();
      return onEnd?.('escape', text);
    }
    const isTab = key === 'Tab' && props.tabIsEnter && !shiftKey && draft !== undefined;
    if (isTab || (key === 'Enter' && !(shiftKey && Tag === 'textarea'))) {
      finish();
      event.currentTarget.select();
      onEnd?.('enter', draft ?? text);
    } else if (scrubbing && (key === 'ArrowUp' || key === 'ArrowDown')) {
      const count = (key === 'ArrowUp' ? 1 : -1) * (shiftKey ? 10 : 1);
      setDraft(undefined);
      scrubbing.set(stepped(scrubbing.number, count, 'key', scrubbing.builtIn), { merge: merge.current });
    } else if (key === '=' && onFormula && (!onType || canScrub) && !event.ctrlKey && !event.metaKey)
      onFormula('');
    else return;
    event.preventDefault();
  };
  const canScrub = scrubbing !== undefined && !isLocked && draft === undefined;
  const onPointerDown = (start: PointerEvent<HTMLInputElement | HTMLTextAreaElement>): void => {
    const input = start.currentTarget;
    if (!canScrub || start.button !== 0) return;
    const hadFocus = document.activeElement === input;
    scrub(editor, start, scrubbing, () => {
      input.focus();
      // A second click puts the caret after the digits.
      input.setSelectionRange(hadFocus ? input.value.length : 0, input.value.length);
    });
  };

  return (
    <Tag
      className={`row-field ${props.className ?? ''} ${canScrub ? 'scrubs' : ''}`}
      aria-label={label}
      aria-describedby={props.describedBy}
      data-field={props.field}
      data-typing={draft === undefined ? undefined : ''}
      list={props.list}
      rows={Tag === 'textarea' ? Math.min(8, (draft ?? text).split('\n').length) : undefined}
      value={draft ?? text}
      placeholder={props.placeholder}
      title={scrubbing && 'Drag sideways to change'}
      readOnly={isLocked || !(onType ?? props.isFormulaOnly)}
      ref={props.autoFocus ? (form === 'line' ? focusAll : focusEnd) : undefined}
      autoComplete="off"
      autoCapitalize={form === 'line' ? 'off' : undefined}
      spellCheck={form === 'prose'}
      dir={form === 'line' ? undefined : 'auto'}
      onChange={({ target }) => type(target.value)}

      onKeyDown={onKeyDown}
      onPointerDown={onPointerDown}
      // Without this a drag would select the digits.
      onMouseDown={(event) => canScrub && event.preventDefault()}
      onBlur={({ currentTarget }) => {
        // Going to another window blurs it too, and typing goes on afterwards.
        if (document.activeElement === currentTarget) return;
        finish();
        onEnd?.('leaving', draft ?? text);
      }}
    />
  );
}
