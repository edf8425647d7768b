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
import { expectsOperand, completeFormula, type Completion } from '../../../meta/formula/complete.ts';
import { useApp, useEditor, useEditorState } from '../../app/context.ts';
import { isComposing } from '../../app/keys.ts';
import { entityUnder } from '../pointing.ts';
import { scrubbingHandlers } from './formula-scrubbing.ts';
import { faultIn, FormulaSession, unfinishedLine, type FormulaTarget } from './formula-session.ts';
import { Problem } from './layout.tsx';

export interface FormulaHandle {
  /** Takes the focus, and this text if it is not empty. */
  begin(text: string): void;
}

interface FormulaFieldProps {
  readonly target: FormulaTarget;
  /** The formula that the nodes spell now. */
  readonly line: string;
  readonly ref?: Ref<FormulaHandle>;
  /** The line was built or taken back, by a key or by leaving the field. */
  readonly onEnd?: (byKey: boolean) => void;
}

const MOST_OPTIONS = 30;
/** How many characters to show on each side of a fault. */
const EXCERPT = 18;

/** A formula's line, with completion. While it has the focus, a click on a node refers to that node. */
export function FormulaField({ target, line, ref, onEnd }: FormulaFieldProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const isLocked = useEditorState(() => editor.doc.lockReason !== undefined);
  const id = useId();
  const input = useRef<HTMLTextAreaElement>(null);
  const session = useRef<FormulaSession>(undefined);
  const [draft, setDraft] = useState(() => unfinishedLine(editor, target));
  const [hasFocus, setHasFocus] = useState(false);
  const [showsFault, setShowsFault] = useState(true);
  /** Where the caret was put, for as long as completions are offered there. */
  const [caret, setCaret] = useState<{ readonly offset: number }>();
  const [moved, setMoved] = useState<number>();
  const text = draft ?? line;

  const completions =
    caret && completeFormula(editor.world, editor.evaluator, target.owner, text, caret.offset);
  const options = completions?.options.slice(0, MOST_OPTIONS) ?? [];
  // Enter completes only what has been begun, and is not whole yet.
  const begun = completions ? text.slice(completions.from, completions.to) : '';
  const isWanted =
    (begun !== '' || text[(caret?.offset ?? 0) - 1] === '.') &&
    !options.some((option) => option.text === begun);
  const active = options.length === 0 ? undefined : (moved ?? (isWanted ? 0 : undefined));
  const fault = showsFault && draft !== undefined ? faultIn(draft) : undefined;

  const sessionNow = (): FormulaSession => (session.current ??= new FormulaSession(editor, target));
  const type = (typed: string, offset: number): void => {
    setDraft(typed);
    setCaret({ offset });
    setMoved(undefined);
    setShowsFault(false);
    sessionNow().type(typed);
  };
  const replace = (from: number, to: number, by: string): void =>
    type(text.slice(0, from) + by + text.slice(to), from + by.length);
  const complete = ({ kind, text: word }: Completion): void => {
    if (completions)
      replace(
        completions.from,
        completions.to,
        kind === 'scope' && text[completions.to] !== '.' ? `${word}.` : word,
      );
  };
  const finish = (byKey: boolean): void => {
    editor.doc.flush();
    setCaret(undefined);
    setShowsFault(true);
    const left = unfinishedLine(editor, target);
    setDraft(left);
    if (left !== undefined) return;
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
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, active]);
  useEffect(() => () => session.current && editor.doc.flush(), [editor]);

  const onPress = useEffectEvent((event: PointerEvent): void => {
    const { selectionStart: from = 0, selectionEnd: to = 0 } = input.current ?? {};
    const pointed =
      event.button === 0 && expectsOperand(text, from) ? entityUnder(app, editor, event) : undefined;
    if (pointed === undefined || isLocked) return;
    event.stopPropagation();
    replace(from, to, sessionNow().refer(pointed));
  });
  useEffect(() => {
    if (!hasFocus) return undefined;
    const listener = (event: PointerEvent): void => onPress(event);
    addEventListener('pointerdown', listener, true);
    return () => removeEventListener('pointerdown', listener, true);
  }, [hasFocus]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (isComposing(event.nativeEvent)) return;
    if ((key === 'ArrowDown' || key === 'ArrowUp') && options.length > 0) {
      setMoved(key === 'ArrowDown' ? ((active ?? -1) + 1) % options.length : (active || options.length) - 1);
    } else if ((key === 'Enter' || key === 'Tab') && active !== undefined) complete(options[active]);
    else if (key === 'Enter') finish(true);
    else if (key === 'Escape' && active !== undefined) setCaret(undefined);
    else if (key === 'Escape' && (draft !== undefined || caret)) {
      sessionNow().cancel();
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
        aria-label={`Formula for ${target.name}`}
        role="combobox"
        aria-expanded={options.length > 0}
        aria-autocomplete="list"
        aria-controls={options.length > 0 ? id : undefined}
        aria-activedescendant={active === undefined ? undefined : `${id}-${active}`}
        aria-invalid={fault !== undefined}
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
        {...(draft === undefined && !isLocked && scrubbingHandlers(editor, target))}
        onFocus={() => setHasFocus(true)}
        onBlur={({ currentTarget }) => {
          if (document.activeElement === currentTarget) return;
          setHasFocus(false);
          finish(false);
        }}
      />
      {fault && (
        <Problem>
          {fault.message}{' '}
          <code>
            {fault.offset > EXCERPT && '…'}
            {text.slice(Math.max(0, fault.offset - EXCERPT), fault.offset)}
            <mark>{text.slice(fault.offset, fault.offset + EXCERPT) || ' '}</mark>
          </code>
        </Problem>
      )}
      {options.length > 0 && (
        <div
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
              aria-selected={index === active}
              title={option.detail}
              onClick={() => complete(option)}
            >
              <code>{option.kind === 'reference' ? option.text : option.label}</code>{' '}
              <span>{option.detail}</span>
            </div>
          ))}
        </div>
      )}
      {hasFocus && !fault && caret && <p className="row-hint">Click a node to use it. Enter applies.</p>}
    </div>
  );
}
