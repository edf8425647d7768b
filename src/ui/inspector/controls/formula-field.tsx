import {
  useEffect,
  useEffectEvent,
  useId,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
} from 'react';
import { completeFormula, expectsOperand, type Completion } from '../../../meta/formula/complete.ts';
import { useApp, useEditor, useEditorState } from '../../app/context.ts';
import { isComposing } from '../../app/keys.ts';
import { hasCoarsePointer } from '../../kit/device.ts';
import { useGrowingField } from '../../kit/growing-field.ts';
import { entityAtPointer } from '../entity-at-pointer.ts';
import { formulaFieldId } from '../field-ids.ts';
import { formulaScrubHandlers } from './formula-scrubbing.ts';
import { findSyntaxError, formulaDraftOf, FormulaSession, type FormulaTarget } from './formula-session.ts';
import { ProblemMessage } from './primitives.tsx';

export interface FormulaHandle {
  /** Focuses the field, and replaces its text unless `text` is empty. */
  begin(text: string): void;
}

interface FormulaFieldProps {
  readonly target: FormulaTarget;
  /** The formula that is in the world now, as text. */
  readonly formula: string;
  readonly ref?: Ref<FormulaHandle>;
  /** Called when the formula has been applied or cancelled, by a key or by leaving the field. */
  readonly onEnd?: (byKey: boolean) => void;
}

const MAX_OPTIONS = 30;
/** How many characters to show on each side of a syntax error. */
const EXCERPT_LENGTH = 18;

/** A formula's field, with completion. While it has the focus, a click on a node inserts a reference to the node. */
export function FormulaField({ target, formula, ref, onEnd }: FormulaFieldProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const isLocked = useEditorState(() => editor.doc.lockReason !== undefined);
  const id = useId();
  const input = useRef<HTMLTextAreaElement>(null);
  const listbox = useRef<HTMLDivElement>(null);
  const session = useRef<FormulaSession>(undefined);
  const [draft, setDraft] = useState(() => formulaDraftOf(editor, target));
  const [hasFocus, setHasFocus] = useState(false);
  const [showsError, setShowsError] = useState(true);
  /** The caret's place, set only while completions are offered there. */
  const [caret, setCaret] = useState<{ readonly offset: number }>();
  /** The option that the arrow keys have moved to. */
  const [arrowedIndex, setArrowedIndex] = useState<number>();
  const text = draft ?? formula;
  useGrowingField(input);

  const completions =
    caret && completeFormula(editor.world, editor.evaluator, target.owner, text, caret.offset);
  const options = completions?.options.slice(0, MAX_OPTIONS) ?? [];
  // The first option is preselected, for Enter to accept, only after a dot or part of a word.
  const prefix = completions ? text.slice(completions.from, completions.to) : '';
  const preselects =
    (prefix !== '' || text[(caret?.offset ?? 0) - 1] === '.') &&
    !options.some((option) => option.text === prefix);
  const activeIndex = options.length === 0 ? undefined : (arrowedIndex ?? (preselects ? 0 : undefined));
  const error = showsError && draft !== undefined ? findSyntaxError(draft) : undefined;

  const ensureSession = (): FormulaSession => (session.current ??= new FormulaSession(editor, target));
  const type = (typed: string, offset: number): void => {
    setDraft(typed);
    setCaret({ offset });
    setArrowedIndex(undefined);
    setShowsError(false);
    ensureSession().type(typed);
  };
  const replace = (from: number, to: number, by: string): void =>
    type(text.slice(0, from) + by + text.slice(to), from + by.length);
  const complete = ({ kind, text: word }: Completion): void => {
    const dot = kind === 'scope' && completions && text[completions.to] !== '.' ? '.' : '';
    if (completions) replace(completions.from, completions.to, word + dot);
  };
  const finish = (byKey: boolean): void => {
    editor.doc.applyPendingEdit();
    setCaret(undefined);
    setShowsError(true);
    const remainingDraft = formulaDraftOf(editor, target);
    setDraft(remainingDraft);
    if (remainingDraft !== undefined) return;
    session.current = undefined;
    onEnd?.(byKey);
  };

  const begin = (typed: string): void => {
    input.current?.focus();
    if (typed !== '') type(typed, typed.length);
    else if (text === '') setCaret({ offset: 0 });
    else input.current?.select();
  };
  useImperativeHandle(ref, () => ({ begin }));
  useLayoutEffect(() => {
    if (caret && input.current?.selectionStart !== caret.offset)
      input.current?.setSelectionRange(caret.offset, caret.offset);
  }, [caret]);
  useLayoutEffect(() => {
    if (activeIndex !== undefined)
      listbox.current?.children[activeIndex]?.scrollIntoView({ block: 'nearest' });
  }, [activeIndex]);
  useEffect(() => () => session.current && editor.doc.applyPendingEdit(), [editor]);

  const insertClickedReference = useEffectEvent((event: PointerEvent): void => {
    const { selectionStart: from = 0, selectionEnd: to = 0 } = input.current ?? {};
    const clicked =
      event.button === 0 && expectsOperand(text, from) ? entityAtPointer(app, editor, event) : undefined;
    if (clicked === undefined || isLocked) return;
    event.stopPropagation();
    replace(from, to, ensureSession().referenceTo(clicked));
  });
  useEffect(() => {
    if (!hasFocus) return undefined;
    const listener = (event: PointerEvent): void => insertClickedReference(event);
    addEventListener('pointerdown', listener, true);
    return () => removeEventListener('pointerdown', listener, true);
  }, [hasFocus]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (isComposing(event.nativeEvent)) return;
    const count = options.length;
    if (key === 'ArrowDown' && count > 0) setArrowedIndex(((activeIndex ?? -1) + 1) % count);
    else if (key === 'ArrowUp' && count > 0) setArrowedIndex((activeIndex || count) - 1);
    else if ((key === 'Enter' || key === 'Tab') && activeIndex !== undefined) complete(options[activeIndex]);
    else if (key === 'Enter') finish(true);
    else if (key === 'Escape' && activeIndex !== undefined) setCaret(undefined);
    else if (key === 'Escape' && (draft !== undefined || caret)) {
      ensureSession().cancel();
      finish(true);
    } else {
      if (/^(Arrow|Home|End)/.test(key)) setCaret(undefined);
      return;
    }
    event.preventDefault();
  };

  return (
    <div className="formula">
      <textarea
        ref={input}
        aria-label={`Formula for ${target.name || 'this link'}`}
        role="combobox"
        data-field={formulaFieldId(target.name)}
        aria-expanded={options.length > 0}
        aria-autocomplete="list"
        aria-controls={options.length > 0 ? id : undefined}
        aria-activedescendant={activeIndex === undefined ? undefined : `${id}-${activeIndex}`}
        aria-invalid={error !== undefined}
        data-typing={draft === undefined ? undefined : ''}
        rows={1}
        value={text}
        placeholder="such as 2 * self.cost"
        readOnly={isLocked}
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        onChange={({ target: { value, selectionStart } }) => {
          const typed = value.replace(/^=/, '');
          type(typed, Math.max(0, selectionStart - (value.length - typed.length)));
        }}
        onKeyDown={onKeyDown}
        onClick={() => setCaret(undefined)}
        {...(draft === undefined && !isLocked && formulaScrubHandlers(editor, target))}
        onFocus={() => setHasFocus(true)}
        onBlur={({ currentTarget }) => {
          if (document.activeElement === currentTarget) return;
          setHasFocus(false);
          finish(false);
        }}
      />
      {error && (
        <ProblemMessage>
          {error.message}{' '}
          <code>
            {error.offset > EXCERPT_LENGTH && '…'}
            {text.slice(Math.max(0, error.offset - EXCERPT_LENGTH), error.offset)}
            <mark>{text.slice(error.offset, error.offset + EXCERPT_LENGTH) || ' '}</mark>
          </code>
        </ProblemMessage>
      )}
      {options.length > 0 && (
        <div
          ref={listbox}
          className="completions"
          id={id}
          role="listbox"
          aria-label="Completions"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {options.map((option, index) => (
            <div
              key={`${option.kind} ${option.label}`}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === activeIndex}
              title={option.detail}
              onClick={() => complete(option)}
            >
              <code>{option.kind === 'reference' ? option.text : option.label}</code>{' '}
              <span>{option.detail}</span>
            </div>
          ))}
        </div>
      )}
      {hasFocus && !error && caret && (
        <p className="row-hint">{hasCoarsePointer() ? 'Tap' : 'Click'} a node to use it. Enter applies.</p>
      )}
    </div>
  );
}
