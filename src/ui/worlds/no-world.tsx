import './dialogs.css';
import type { ReactNode } from 'react';
import { useApp } from '../app/context.ts';
import { Button } from '../kit/button.tsx';

export default function NoWorld(): ReactNode {
  const app = useApp();
  return (
    <div className="no-world">
      <p className="muted">No world is open.</p>
      <Button label="Your worlds" variant="outlined" onClick={() => app.command('worlds').run()} />
      <Button label="New world" variant="primary" onClick={() => app.command('new-world').run()} />
    </div>
  );
}
