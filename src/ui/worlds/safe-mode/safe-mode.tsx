import './safe-mode.css';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useApp } from '../../app/context.ts';
import type { SafeModeSession } from '../../app/state.ts';
import { Button } from '../../kit/button.tsx';
import { Menu } from '../../kit/menu.tsx';
import { downloadOpenWorld } from '../downloads.ts';
import { openWorld } from '../opening.ts';
import { mountPlainTextEditor } from './plain-text-editor.ts';

/** Shows a world as plain text in place of the map. See TextSession. */
export default function SafeMode({ session }: { readonly session: SafeModeSession }): ReactNode {
  const app = useApp();
  const { saver, reason } = session;
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const takesFocus = app.isActive && !app.root.querySelector('[role=dialog]');
    return host.current ? mountPlainTextEditor(host.current, session, takesFocus) : undefined;
  }, [app, session]);

  const tryAgain = (): void =>
    app.attempt('The world was not opened', () => openWorld(app, saver.id, { as: 'map' }));
  const exportText = { label: 'Thinker text', hint: '.qtd', run: () => downloadOpenWorld(app) };
  return (
    <section className="card safe-mode" aria-label="Safe mode">
      <div className="safe-mode-head">
        <div>
          <h2>Safe mode</h2>
          <p>{reason}</p>
          <p className="muted">This is its text, with no layout or formulas. What you change is saved.</p>
        </div>
        <Menu
          label="Export"
          align="end"
          trigger={(props) => <Button label="Export" variant="outlined" {...props} />}
          contents={() => ({ groups: [[exportText]] })}
        />
        <Button label="Try the map again" variant="primary" onClick={tryAgain} />
      </div>
      <div className="safe-mode-text" ref={host} />
    </section>
  );
}
