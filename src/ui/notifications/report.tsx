import './report.css';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Notification } from '../../editor/notifications.ts';
import type { App } from '../app/app.ts';
import { useApp, useAppState } from '../app/context.ts';
import { useAbortableEffect } from '../kit/abort.ts';
import { Button } from '../kit/button.tsx';

const dismiss = (app: App): void => app.notifications.dismiss(({ kind }) => kind === 'report');

/** Does not consume the key, so Esc also has its usual effect. */
function dismissOnEscape(app: App, { key, target }: KeyboardEvent): void {
  const isInOtherControl =
    target instanceof Element && target.closest('[role=dialog], [role=menu], .panel, .search-bars');
  if (key === 'Escape' && !isInOtherControl && !app.editor?.state.typing) dismiss(app);
}

/** The report of an import or export. Unless it is an error, it starts collapsed to one line. */
export function ReportCard(): ReactNode {
  const app = useApp();
  const isPresenting = useAppState((state) => state.isPresenting);
  const report = useStore(app.notifications.store, () =>
    isPresenting ? undefined : app.notifications.find('report'),
  );
  const [expandedReport, setExpandedReport] = useState<Notification>();
  useAbortableEffect(
    [app, report],
    (signal) =>
      report && app.listen('keydown', (event) => dismissOnEscape(app, event), { capture: true, signal }),
  );
  if (!report) return null;
  const { isError, title, text, excerpt } = report;
  const lines = text.split('\n');
  const mayScroll = lines.length > 6;
  const isExpanded = isError || expandedReport === report;
  return (
    <div
      className={`card report ${isError ? 'error' : ''} ${isExpanded ? '' : 'collapsed'}`}
      role={isError ? 'alert' : 'log'}
      aria-label={title}
    >
      <h2>{title}</h2>
      {!isError && (
        <Button
          label="Details"
          aria-expanded={isExpanded}
          keepsFocus
          onClick={() => setExpandedReport(isExpanded ? undefined : report)}
        />
      )}
      <Button label="Dismiss" icon={X} iconOnly shortcut="Escape" keepsFocus onClick={() => dismiss(app)} />
      <div className="report-lines" tabIndex={isExpanded && mayScroll ? 0 : undefined}>
        {lines.map((line, index) => (
          <p key={index}>{line}</p>
        ))}
      </div>
      {excerpt && (
        <pre>
          <span className="muted">{excerpt.line} │ </span>
          {excerpt.text.slice(0, excerpt.column - 1)}
          <mark>{excerpt.text.slice(excerpt.column - 1) || ' '}</mark>
        </pre>
      )}
    </div>
  );
}
