import './text-pane.css';
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { setCompactLinks } from '../../editor/actions/world-settings.ts';
import { describeProblem, type Problem } from '../../syntax/problem.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { claimFocus, PanelHeader, returnFocus } from '../shell/panel-header.tsx';
import { LiveText } from './live-text.ts';

const GRACE_MS = 600;

/** Most lines are wrong until they are finished, so a problem is not shown before the typing pauses. */
function useLastingProblem(): Problem | undefined {
  const problem = useEditorState(({ draft }) => draft?.problem);
  const [isShown, setShown] = useState(problem !== undefined);
  if (isShown && !problem) setShown(false);
  useEffect(() => {
    const timer = problem && setTimeout(() => setShown(true), GRACE_MS);
    return () => clearTimeout(timer);
  }, [problem]);
  return isShown ? problem : undefined;
}

export default function TextPane(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const host = useRef<HTMLDivElement>(null);
  const live = useRef<LiveText>(undefined);
  const [warning, setWarning] = useState<string>();
  const problem = useLastingProblem();

  useLayoutEffect(() => {
    const element = host.current!;
    const text = new LiveText(element, editor, setWarning);
    live.current = text;
    if (claimFocus(app, 'text')) text.focus();
    return () => {
      returnFocus(app, element);
      text.destroy();
    };
  }, [app, editor]);

  const discard = (): void => {
    editor.doc.discardDraft();
    live.current?.focus();
  };

  return (
    <>
      <PanelHeader panel="text" title="Text">
        <CompactSwitch />
      </PanelHeader>
      <div className="text-host" ref={host} />
      <div className={`text-foot ${problem ? 'error' : warning ? 'warning' : ''}`}>
        <p aria-live="polite">
          {problem ? (
            <>
              <strong>Line {problem.line}.</strong> <WithCode text={describeProblem(problem)} />.{' '}
              <span className="quiet">The map keeps its last good state.</span>
            </>
          ) : (
            warning
          )}
        </p>
        {problem ? (
          <div className="text-actions">
            {problem.quickMend && <Button label="Mend" look="primary" onClick={() => live.current?.mend()} />}
            <Button
              label={`Go to line ${problem.line}`}
              look="outlined"
              onClick={() => live.current?.goToProblem()}
            />
            <Button label="Discard" look="outlined" onClick={discard} />
          </div>
        ) : (
          !warning && <p className="pane-hint">Tab indents · Esc then Tab leaves · Ctrl Space suggests</p>
        )}
      </div>
    </>
  );
}

function WithCode({ text }: { readonly text: string }): ReactNode {
  return text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}

function CompactSwitch(): ReactNode {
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
