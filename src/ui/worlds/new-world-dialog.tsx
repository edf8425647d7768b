import './dialogs.css';
import {
  Box,
  GraduationCap,
  ListChecks,
  Milestone,
  Plus,
  RefreshCw,
  Sigma,
  Waypoints,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { startTyping } from '../../editor/actions/typing.ts';
import type { Dimensions } from '../../layout-model/layout-model.ts';
import { requestPersistence } from '../../storage/persistence.ts';
import type { App } from '../app/app.ts';
import { useApp } from '../app/context.ts';
import { closeDialog } from '../app/panels.ts';
import { Dialog } from '../kit/dialog.tsx';
import { useDialogTasks } from './async-hooks.tsx';
import { createWorld } from './opening.ts';
import { welcomeText } from './welcome.ts';

const BLANK_TITLE = 'Untitled';
const BLANK_SUMMARY = 'A world is a map of your ideas';

const EXAMPLE_LOADERS = import.meta.glob<string>('../../../assets/*.qtd', {
  query: '?raw',
  import: 'default',
});

interface Example {
  readonly label: string;
  /** The file's name in assets/, without the extension. */
  readonly file: string;
  readonly summary: string;
  readonly icon: LucideIcon;
  readonly dimensions?: Dimensions;
}

const EXAMPLES: readonly Example[] = [
  { label: 'Project plan', file: 'project-plan', summary: 'Tasks to tick, on two sides', icon: ListChecks },
  { label: 'Budget', file: 'budget', summary: 'Totals, and sizes from data', icon: Sigma },
  { label: 'Feedback loop', file: 'feedback-loop', summary: 'A web of labelled links', icon: RefreshCw },
  { label: 'Study notes', file: 'study-notes', summary: 'Formatted text and maths', icon: GraduationCap },
  { label: 'Timeline', file: 'timeline', summary: 'Events along an axis', icon: Milestone },
  { label: 'Tree of life', file: 'tree-of-life', summary: 'A large map, in 3D', icon: Box, dimensions: 3 },
  { label: 'Welcome', file: 'welcome', summary: 'The first steps', icon: Waypoints },
];

/** The dialog closes only once the new world is open, so that an early key cannot edit the previous world. */
async function create(app: App, text: string, name: string, dimensions?: Dimensions): Promise<boolean> {
  void requestPersistence();
  const isCreated = await createWorld(app, text, name, { dimensions });
  if (isCreated) flushSync(() => closeDialog(app));
  return isCreated;
}

async function createBlank(app: App): Promise<void> {
  const isCreated = await create(app, `${BLANK_TITLE}\n`, BLANK_TITLE);
  if (isCreated && app.editor) startTyping(app.editor, app.editor.world.title.id);
}

async function createExample(app: App, { label, file, dimensions }: Example): Promise<void> {
  const load = EXAMPLE_LOADERS[`../../../assets/${file}.qtd`];
  await create(app, file === 'welcome' ? welcomeText() : await load(), label, dimensions);
}

export default function NewWorldDialog(): ReactNode {
  const app = useApp();
  const { run, resultMessage } = useDialogTasks();
  return (
    <Dialog title="New world" className="new-world" onClose={() => closeDialog(app)}>
      <button
        type="button"
        className="tile blank"
        aria-label="Blank world"
        aria-description={BLANK_SUMMARY}
        data-autofocus
        onClick={() => run(() => createBlank(app))}
      >
        <Plus size={18} aria-hidden />
        <span>
          Blank world <small>{BLANK_SUMMARY}</small>
        </span>
      </button>
      <h3>Or start from an example</h3>
      <div className="tiles">
        {EXAMPLES.map((example) => (
          <button
            key={example.label}
            type="button"
            className="tile"
            aria-label={example.label}
            aria-description={example.summary}
            onClick={() => run(() => createExample(app, example))}
          >
            <example.icon size={18} aria-hidden />
            <span>
              {example.label} <small>{example.summary}</small>
            </span>
          </button>
        ))}
      </div>
      {resultMessage}
    </Dialog>
  );
}
