import {
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { useEditor, useEditorState } from '../../app/context.ts';
import { isComposing } from '../../app/keys.ts';
import { useGrowingField } from '../../kit/growing-field.ts';
import { scrub, stepNumber, type ScrubbableNumber } from './number-scrubbing.ts';

type FieldElement = HTMLInputElement | HTMLTextAreaElement;

interface FieldProps {
  readonly label: string;
  readonly text: string;
  /** The id by which `inspectProperty` finds the field. */
  readonly field?: string;
  readonly className?: string;
  readonly placeholder?: string;
  readonly describedBy?: string;
  /** The id of a `datalist` of suggestions. */
  readonly list?: string;
  readonly autoFocus?: boolean;
  /** In `lines`, Shift+Enter adds a line. In `prose`, Enter adds one, and Esc does not revert the text. */
  readonly form?: 'line' | 'lines' | 'prose';
  /** Calls `onType` only when typing ends or the document is flushed, for text that would do harm half typed. */
  readonly isDeferred?: boolean;
  /** Without it the field is read-only. `merge` stays the same until typing ends, to make one undo step. */
  readonly onType?: (text: string, merge: object) => void;
  /** Called in place of `onType` when the text starts with =, with the rest of the text. */
  readonly onFormula?: (line: string) => void;
  /** Sends whatever is typed to `onFormula`, with or without a leading =. */
  readonly isFormulaOnly?: boolean;
  /** Once something has been typed, Tab acts as Enter. */
  readonly tabIsEnter?: boolean;
  readonly onEnd?: (by: 'enter' | 'escape' | 'blur', text: string) => void;
  /** Lets arrow keys and sideways drags change the number. */
  readonly scrubbable?: ScrubbableNumber;
}

function focusAndSelect(input: FieldElement | null): void {
  input?.focus();
  input?.select();
}

function focusAtEnd(input: FieldElement | null): void {
  if (!input || document.activeElement === input) return;
  input.focus();
  input.setSelectionRange(input.value.length, input.value.length);
}

/** A text field that edits the world as the user types, so that nothing typed can be lost. Esc reverts the typing. */
export function Field(props: FieldProps): ReactNode {
  const { label, text, form = 'line', autoFocus, isDeferred, onType, onFormula, onEnd, scrubbable } = props;
  const editor = useEditor();
  const isLocked = useEditorState(() => editor.doc.lockReason !== undefined);
  const [draft, setDraft] = useState<string>();
  const canScrub = scrubbable !== undefined && !isLocked && draft === undefined;
  const merge = useRef({});
  // An `input` would drop the line breaks.
  const [Tag] = useState<'input' | 'textarea'>(form !== 'line' || text.includes('\n') ? 'textarea' : 'input');
  const element = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  useGrowingField(element);
  useLayoutEffect(() => {
    if (autoFocus) (form === 'line' ? focusAndSelect : focusAtEnd)(element.current);
  }, [autoFocus, form]);
  useEffect(() => (isDeferred ? () => editor.doc.applyPendingEdit() : undefined), [editor, isDeferred]);

  const finish = (): void => {
    if (isDeferred) editor.doc.applyPendingEdit();
    setDraft(undefined);
    merge.current = {};
  };
  const revert = (): void => {
    if (isDeferred) editor.defer(undefined);
    editor.doc.cancel(merge.current);
    finish();
  };
  const type = (typed: string): void => {
    if (onFormula && (props.isFormulaOnly ?? (typed.startsWith('=') && !text.startsWith('=')))) {
      revert();
      return onFormula(typed.replace(/^=/, ''));
    }
    const currentMerge = merge.current;
    setDraft(typed);
    if (isDeferred) editor.defer(() => onType?.(typed, currentMerge));
    else onType?.(typed, currentMerge);
  };
  const onKeyDown = (event: KeyboardEvent<FieldElement>): void => {
    const { key, shiftKey } = event;
    if (isComposing(event.nativeEvent) || form === 'prose') return;
    if (key === 'Escape') {
      revert();
      return onEnd?.('escape', text);
    }
    const isTab = key === 'Tab' && props.tabIsEnter && !shiftKey && draft !== undefined;
    if (isTab || (key === 'Enter' && !(shiftKey && Tag === 'textarea'))) {
      finish();
      event.currentTarget.select();
      onEnd?.('enter', draft ?? text);
    } else if (scrubbable && (key === 'ArrowUp' || key === 'ArrowDown')) {
      const count = (key === 'ArrowUp' ? 1 : -1) * (shiftKey ? 10 : 1);
      setDraft(undefined);
      scrubbable.set(stepNumber(scrubbable.number, count, 'key', scrubbable.builtIn), {
        merge: merge.current,
      });
    } else if (key === '=' && onFormula && (!onType || canScrub) && !event.ctrlKey && !event.metaKey)
      onFormula('');
    else return;
    event.preventDefault();
  };
  const onPointerDown = (start: PointerEvent<FieldElement>): void => {
    const input = start.currentTarget;
    if (!canScrub || start.button !== 0) return;
    const hadFocus = document.activeElement === input;
    scrub(editor, start, scrubbable, () => {
      input.focus();
      // A second click puts the caret after the digits.
      input.setSelectionRange(hadFocus ? input.value.length : 0, input.value.length);
    });
  };

  return (
    <Tag
      className={`row-field ${props.className ?? ''} ${canScrub ? 'scrubbable' : ''}`}
      aria-label={label}
      aria-describedby={props.describedBy}
      data-field={props.field}
      data-typing={draft === undefined ? undefined : ''}
      list={props.list}
      rows={Tag === 'textarea' ? 1 : undefined}
      value={draft ?? text}
      placeholder={props.placeholder}
      title={scrubbable && 'Drag sideways to change'}
      readOnly={isLocked || !(onType ?? props.isFormulaOnly)}
      ref={element}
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
        // Switching windows also fires blur, but leaves the field active, and typing goes on afterwards.
        if (document.activeElement === currentTarget) return;
        finish();
        onEnd?.('blur', draft ?? text);
      }}
    />
  );
}
