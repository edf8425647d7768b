import { Box, ListChecks, Plus, RefreshCw, Sigma, Waypoints, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { startTyping } from '../../editor/actions/typing.ts';
import type { Dimensions } from '../../layout-model/layout-model.ts';
import { requestPersistence } from '../../storage/persistence.ts';
import { Dialog } from '../kit/dialog.ts';
import { closeDialog } from './dialogs.ts';
import { createWorld } from './opening.ts';
import { useActing } from './outcome.tsx';
import { useSession } from './session.ts';

const BLANK_TITLE = 'Untitled';

const TEXTS = import.meta.glob<string>('../../../assets/*.qtd', { query: '?raw', import: 'default' });

interface Example {
  readonly label: string;
  readonly about: string;
  readonly icon: LucideIcon;
  readonly dimensions?: Dimensions;
}

/** Each is the file in assets/ that is named after its label. */
const EXAMPLES: readonly Example[] = [
  { label: 'Project plan', about: 'Tasks to tick, on two sides', icon: ListChecks },
  { label: 'Budget', about: 'Totals, and sizes from data', icon: Sigma },
  { label: 'Feedback loop', about: 'A web of labelled links', icon: RefreshCw },
  { label: 'Tree of life', about: 'A large map, in 3D', icon: Box, dimensions: 3 },
  { label: 'Welcome', about: 'The first steps', icon: Waypoints },
];

/** The dialog stays until the world is there, so that no early key goes to the world before it. */
async function create(text: string, name: string, dimensions?: Dimensions): Promise<boolean> {
  void requestPersistence();
  const isMade = await createWorld(text, name, { dimensions });
  if (isMade) flushSync(closeDialog);
  return isMade;
}

async function createBlank(): Promise<void> {
  if (!(await create(`${BLANK_TITLE}\n`, BLANK_TITLE))) return;
  const editor = useSession.getState().session?.editor;
  if (editor) startTyping(editor, editor.world.title.id);
}

async function createExample({ label, dimensions }: Example): Promise<void> {
  const load = TEXTS[`../../../../assets/${label.toLowerCase().replaceAll(' ', '-')}.qtd`];
  await create(await load(), label, dimensions);
}

export default function NewDialog(): ReactNode {
  const { act, outcomeLine } = useActing();
  return (
    <Dialog title="New world" className="new-world" onClose={closeDialog}>
      <button type="button" className="tile blank" data-autofocus onClick={() => act(createBlank)}>
        <Plus size={18} aria-hidden />
        Blank world
      </button>
      <h3>Or start from an example</h3>
      <div className="tiles">
        {EXAMPLES.map((example) => (
          <button
            key={example.label}
            type="button"
            className="tile"
            aria-label={example.label}
            aria-description={example.about}
            onClick={() => act(() => createExample(example))}
          >
            <example.icon size={18} aria-hidden />
            <span>
              {example.label} <small>{example.about}</small>
            </span>
          </button>
        ))}
      </div>
      {outcomeLine}
    </Dialog>
  );
}
