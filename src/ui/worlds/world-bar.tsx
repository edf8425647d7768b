import './world-bar.css';
import { Menu as MenuIcon } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { applies } from '../../editor/commands/command.ts';
import type { App, AppCommand } from '../app/app.ts';
import { useApp, useAppState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import type { MenuContents, MenuItem } from '../kit/menu-popup.tsx';
import { Menu } from '../kit/menu.tsx';
import { useOpenTitle, useSaveState } from './session-hooks.ts';
import { formatTitle } from './display-text.ts';

const SAVE_STATUS_LABELS = { saved: 'Saved', saving: 'Saving', failed: 'Not saved' };
/** Command ids, in groups. Exports have a menu of their own. */
const MENU_GROUPS = [
  ['worlds', 'new-world', 'versions', 'save-file', 'tie-file', 'untie-file', 'back-up'],
  ['import', 'copy-link', 'present', 'keys'],
];

/** The bar at the top left: the main menu, the world's title and its save status. */
export function WorldBar(): ReactNode {
  const app = useApp();
  const title = useOpenTitle();
  const isSafeMode = useAppState((state) => state.session?.mode === 'safe');
  useEffect(() => {
    const name = isSafeMode ? `${formatTitle(title ?? '')} (safe mode)` : title;
    if (app.ownsPage) document.title = name?.trim() ? `${name} – Thinker` : 'Thinker';
  }, [app, title, isSafeMode]);
  return (
    <div className="card bar world-bar">
      <Menu
        label="Menu"
        trigger={(props) => <Button label="Menu" icon={MenuIcon} iconOnly {...props} />}
        contents={() => menuContents(app)}
      />
      <h1 dir="auto">{title === undefined ? 'Thinker' : formatTitle(title)}</h1>
      <SaveStatus />
    </div>
  );
}

/** Screen readers do not announce this, since it changes with every edit. A failure has an alert of its own. */
function SaveStatus(): ReactNode {
  const status = useSaveState()?.status;
  if (!status) return null;
  return (
    <span className={`save-state ${status}`} role="status" aria-label="Save state" aria-live="off">
      {SAVE_STATUS_LABELS[status]}
    </span>
  );
}

function menuContents(app: App): MenuContents {
  const { diskFile } = app.state;
  const toItem = (command: AppCommand): MenuItem | false =>
    applies(command, undefined) && {
      label: command.id === 'save-file' && diskFile ? `Save to ${diskFile.name}` : command.label,
      shortcut: command.keys?.[0],
      run: () => command.run(),
    };
  return { groups: MENU_GROUPS.map((ids) => ids.map((id) => toItem(app.command(id)))) };
}
