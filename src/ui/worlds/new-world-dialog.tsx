import { Box, ListChecks, Plus, RefreshCw, Sigma, Waypoints, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { startTyping } from '../../editor/actions/typing.ts';
import type { Dimensions } from '../../layout-model/layout-model.ts';
import { requestPersistence } from '../../storage/persistence.ts';
import type { App } from '../app/app.ts';
import { useApp } from '../app/context.ts';
import { closeDialog } from '../app/panels.ts';
import { Dialog } from '../kit/dialog.tsx';
import { createWorld } from './opening.ts';
import { useActing } from './async-hooks.tsx';

const BLANK_TITLE = 'Untitled';

const TEXTS = import.meta.glob<string>('../../../assets/*.qtd', { query: '?raw', import: 'default' });

interface Example {
  readonly label: string;
  /** Its name in assets/, without the extension. */
  readonly file: string;
  readonly about: string;
  readonly icon: LucideIcon;
  readonly dimensions?: Dimensions;
}

const EXAMPLES: readonly Example[] = [
  { label: 'Project plan', file: 'project-plan', about: 'Tasks to tick, on two sides', icon: ListChecks },
  { label: 'Budget', file: 'budget', about: 'Totals, and sizes from data', icon: Sigma },
  { label: 'Feedback loop', file: 'feedback-loop', about: 'A web of labelled links', icon: RefreshCw },
  { label: 'Tree of life', file: 'tree-of-life', about: 'A large map, in 3D', icon: Box, dimensions: 3 },
  { label: 'Welcome', file: 'welcome', about: 'The first steps', icon: Waypoints },
];

/** The dialog stays until the world is there, so that no early key goes to the world before it. */
async function create(app: App, text: string, name: string, dimensions?: Dimensions): Promise<boolean> {
  void requestPersistence();
  const isMade = await createWorld(app, text, name, { dimensions });
  if (isMade) flushSync(() => closeDialog(app));
  return isMade;
}

async function createBlank(app: App): Promise<void> {
  if (!(await create(app, `${BLANK_TITLE}\n`, BLANK_TITLE))) return;
  const editor = app.editor;
  if (editor) startTyping(editor, editor.world.title.id);
}

async function createExample(app: App, { label, file, dimensions }: Example): Promise<void> {
  const load = TEXTS[`../../../assets/${file}.qtd`];
  await create(app, await load(), label, dimensions);
}

export default function NewDialog(): ReactNode {
  const app = useApp();
  const { act, outcomeLine } = useActing();
  return (
    <Dialog title="New world" className="new-world" onClose={() => closeDialog(app)}>
      <button type="button" className="tile blank" data-autofocus onClick={() => act(() => createBlank(app))}>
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
            onClick={() => act(() => createExample(app, example))}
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
