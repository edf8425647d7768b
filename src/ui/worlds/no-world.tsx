import './dialogs.css';
import { useEffect, type ReactNode } from 'react';
import { Button } from '../kit/button.tsx';
import { showDialog } from './dialogs.ts';

export default function NoWorld(): ReactNode {
  useEffect(() => {
    document.title = 'Thinker';
  }, []);
  return (
    <div className="no-world">
      <p className="quiet">No world is open.</p>
      <Button label="Your worlds" look="outlined" onClick={() => showDialog('library')} />
      <Button label="New world" look="primary" onClick={() => showDialog('new')} />
    </div>
  );
}
