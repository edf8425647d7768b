import './world-bar.css';
import { Menu as MenuIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { applies } from '../../editor/commands/command.ts';
import { Button } from '../kit/button.tsx';
import type { MenuContents } from '../kit/menu-popup.tsx';
import { Menu } from '../kit/menu.tsx';
import { commandById } from '../all-commands.ts';
import { WORLD_COMMANDS } from './commands.ts';
import { useOpenTitle, useSaveState } from './save-state.ts';
import { useSession } from './session.ts';
import { shownTitle } from './wording.ts';

const STATE_WORDS = { saved: 'Saved', saving: 'Saving', failed: 'Not saved' };
/** Exports have a menu of their own. */
const OTHER_COMMANDS = ['import', 'copy-link', 'present', 'keys'];

export function WorldBar(): ReactNode {
  const title = useOpenTitle();
  return (
    <div className="card bar world-bar">
      <Menu
        label="Menu"
        trigger={(props) => <Button label="Menu" icon={MenuIcon} iconOnly {...props} />}
        contents={menuContents}
      />
      <h1 dir="auto">{title === undefined ? 'Thinker' : shownTitle(title)}</h1>
      <SaveStatus />
    </div>
  );
}

/** It changes with every edit, so it is not read out. A failure is, by its own alert. */
function SaveStatus(): ReactNode {
  const status = useSaveState()?.status;
  if (!status) return null;
  return (
    <span className={`save-state ${status}`} role="status" aria-label="Save state" aria-live="off">
      {STATE_WORDS[status]}
    </span>
  );
}

function menuContents(): MenuContents {
  const { session, tiedFile } = useSession.getState();
  const editor = session?.editor;
  const others = OTHER_COMMANDS.map(commandById).filter((command) => editor && applies(command, editor));
  const ours = WORLD_COMMANDS.filter((command) => command.applies?.() ?? true).map((command) => ({
    label: command.id === 'save-file' && tiedFile ? `Save to ${tiedFile.name}` : command.label,
    shortcut: command.keys?.[0],
    run: () => command.run(),
  }));
  const theirs = others.map((command) => ({
    label: command.label,
    shortcut: command.keys?.[0],
    run: () => editor && command.run(editor),
  }));
  return { groups: [ours, theirs] };
}
