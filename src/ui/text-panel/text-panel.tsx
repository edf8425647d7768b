import './text-panel.css';
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { setCompactLinks } from '../../editor/actions/world-settings.ts';
import { describeProblem, type Problem } from '../../syntax/problem.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { claimPanelFocus, PanelHeader, releasePanelFocus } from '../shell/panel-header.tsx';
import { TextSync } from './text-sync.ts';

const PROBLEM_DELAY_MS = 600;

/** Returns the draft's problem, but only once typing has paused, since most lines are wrong until finished. */
function useDelayedProblem(): Problem | undefined {
  const problem = useEditorState(({ draft }) => draft?.problem);
  const [isShown, setShown] = useState(problem !== undefined);
  if (isShown && !problem) setShown(false);
  useEffect(() => {
    const timer = problem && setTimeout(() => setShown(true), PROBLEM_DELAY_MS);
    return () => clearTimeout(timer);
  }, [problem]);
  return isShown ? problem : undefined;
}

export default function TextPanel(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const host = useRef<HTMLDivElement>(null);
  const sync = useRef<TextSync>(undefined);
  const [warning, setWarning] = useState<string>();
  const problem = useDelayedProblem();

  useLayoutEffect(() => {
    const element = host.current!;
    const created = (sync.current = new TextSync(element, editor, setWarning));
    if (claimPanelFocus(app, 'text')) created.focus();
    return () => {
      releasePanelFocus(app, element);
      created.destroy();
    };
  }, [app, editor]);

  const discard = (): void => {
    editor.doc.discardDraft();
    sync.current?.focus();
  };

  return (
    <>
      <PanelHeader panel="text" title="Text">
        <CompactLinksSwitch />
      </PanelHeader>
      <div className="text-host" ref={host} />
      <div className={`text-footer ${problem ? 'error' : warning ? 'warning' : ''}`}>
        <p aria-live="polite">
          {problem ? (
            <>
              <strong>Line {problem.line}.</strong> <InlineCode text={describeProblem(problem)} />.{' '}
              <span className="muted">The map keeps its last good state.</span>
            </>
          ) : (
            warning
          )}
        </p>
        {problem ? (
          <div className="text-actions">
            {problem.quickMend && (
              <Button label="Fix" variant="primary" onClick={() => sync.current?.applyQuickFix()} />
            )}
            <Button
              label={`Go to line ${problem.line}`}
              variant="outlined"
              onClick={() => sync.current?.goToProblem()}
            />
            <Button label="Discard" variant="outlined" onClick={discard} />
          </div>
        ) : (
          !warning && <p className="panel-hint">Tab indents · Esc then Tab leaves · Ctrl Space suggests</p>
        )}
      </div>
    </>
  );
}

/** Shows the parts of `text` that are between backticks as code. */
function InlineCode({ text }: { readonly text: string }): ReactNode {
  return text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}

function CompactLinksSwitch(): ReactNode {
  const editor = useEditor();
  const isCompact = useEditorState(({ world }) => world.top.formatting.compact);
  const isAllowed = useEditorState(({ world }) => world.top.form === 'world' && !editor.doc.readOnlyReason);
  return (
    <Button
      label="Compact links"
      title="Write a link with no label as “> text” alone, without a “-” line over it"
      className="text-switch"
      role="switch"
      aria-checked={isCompact}
      disabled={!isAllowed}
      keepsFocus
      onClick={() => setCompactLinks(editor, !isCompact)}
    />
  );
}
