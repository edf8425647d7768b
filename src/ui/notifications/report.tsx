import './report.css';
import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Notification } from '../../editor/notifications.ts';
import type { App } from '../app/app.ts';
import { useApp, useAppState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';

const dismiss = (app: App): void => app.notifications.dismiss(({ kind }) => kind === 'report');

/** The key goes on to do what it otherwise would. */
function dismissOnEscape(app: App, { key, target }: KeyboardEvent): void {
  const isForAnother =
    target instanceof Element && target.closest('[role=dialog], [role=menu], .panel, .finding');
  if (key === 'Escape' && !isForAnother && !app.editor?.state.typing) dismiss(app);
}

/** The report of an import or export. Unless it is an error, it starts collapsed to one line. */
export function ReportCard(): ReactNode {
  const app = useApp();
  const isPresenting = useAppState((state) => state.isPresenting);
  const report = useStore(app.notifications.store, () =>
    isPresenting ? undefined : app.notifications.find('report'),
  );
  const [expanded, setExpanded] = useState<Notification>();
  useEffect(() => {
    const listening = new AbortController();
    if (report)
      app.listen('keydown', (event) => dismissOnEscape(app, event), {
        capture: true,
        signal: listening.signal,
      });
    return () => listening.abort();
  }, [app, report]);
  if (!report) return null;
  const { isError, title, text, excerpt } = report;
  const lines = text.split('\n');
  const isOpen = isError || expanded === report;
  return (
    <div
      className={`card message ${isError ? 'error' : 'report'} ${isOpen ? '' : 'closed'}`}
      role={isError ? 'alert' : 'log'}
      aria-label={title}
    >
      <h2>{title}</h2>
      {!isError && (
        <Button
          label="Details"
          aria-expanded={isOpen}
          keepsFocus
          onClick={() => setExpanded(isOpen ? undefined : report)}
        />
      )}
      <Button label="Dismiss" icon={X} iconOnly shortcut="Escape" keepsFocus onClick={() => dismiss(app)} />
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
