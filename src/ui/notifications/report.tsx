import './report.css';
import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useApp, type Message } from '../app/panels.ts';
import { Button } from '../kit/button.tsx';

const dismiss = (): void => useApp.setState({ message: undefined });

/** The key goes on to do what it otherwise would. */
function dismissOnEscape({ key, target }: KeyboardEvent): void {
  const { editor, isPresenting } = useApp.getState();
  const isForAnother =
    target instanceof Element && target.closest('[role=dialog], [role=menu], .panel, .finding');
  if (key === 'Escape' && !isForAnother && !isPresenting && !editor?.state.typing) dismiss();
}

/** An error, or a report, which starts as one line. It stays until it is dismissed or another world is shown. */
export function MessageCard(): ReactNode {
  const message = useApp((state) => (state.isPresenting ? undefined : state.message));
  const [opened, setOpened] = useState<Message>();
  useEffect(() => {
    if (!message) return undefined;
    addEventListener('keydown', dismissOnEscape, true);
    return () => removeEventListener('keydown', dismissOnEscape, true);
  }, [message]);
  if (!message) return null;
  const { kind, title, lines, excerpt } = message;
  const isOpen = kind === 'error' || opened === message;
  return (
    <div
      className={`card message ${kind} ${isOpen ? '' : 'closed'}`}
      role={kind === 'error' ? 'alert' : 'log'}
      aria-label={title}
    >
      <h2>{title}</h2>
      {kind === 'report' && (
        <Button
          label="Details"
          aria-expanded={isOpen}
          keepsFocus
          onClick={() => setOpened(isOpen ? undefined : message)}
        />
      )}
      <Button label="Dismiss" icon={X} iconOnly shortcut="Escape" keepsFocus onClick={dismiss} />
      <div className="message-lines" tabIndex={isOpen && lines.length > 6 ? 0 : undefined}>
        {lines.map((line, index) => (
          <p key={index}>{line}</p>
        ))}
      </div>
      {excerpt && (
        <pre>
          <span className="quiet">{excerpt.line} │ </span>
          {excerpt.text.slice(0, excerpt.column - 1)}
          <mark>{excerpt.text.slice(excerpt.column - 1) || ' '}</mark>
        </pre>
      )}
    </div>
  );
}
