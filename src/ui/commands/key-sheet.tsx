import './key-sheet.css';
import type { ReactNode } from 'react';
import { COMMAND_GROUPS, type CommandGroup } from '../../editor/commands/command.ts';
import type { App } from '../app/app.ts';
import { useApp } from '../app/context.ts';
import { closeOverlay } from '../app/focus.ts';
import { hasCoarsePointer } from '../kit/device.ts';
import { Dialog } from '../kit/dialog.tsx';
import { formatKey } from '../kit/key-names.ts';

type Row = readonly [label: string, keysOrGesture: readonly string[] | string];

const WHILE_TYPING: readonly Row[] = [
  ['Finish', ['Enter']],
  ['Finish, and add a child', ['Tab']],
  ['New line', ['Shift+Enter']],
  ['Cancel', ['Escape']],
];

/** Keys that work but are not listed, since their commands have a better-known key that is. */
const UNLISTED_KEYS = ['Mod++', 'ContextMenu'];

const GESTURES: readonly Row[] = [
  ['Pan', 'Drag the background, or scroll with two fingers'],
  ['Zoom', 'Turn the wheel, or pinch'],
  ['Orbit in 3D', 'Drag the background; a right or two-finger drag pans'],
  ['Select several', 'Shift+click, or Shift+drag the background'],
  ['Edit a text', 'Double-click it, or select it and type'],
  ['Add a free node', 'Double-click the background'],
  ['Add a child', 'Click the +, or drag it to empty space'],
  ['Link', 'Drag the + to a node or link'],
  ['Move a branch', 'Drag it; drop it on a node to make it a child'],
  ['Fold', 'Point at a node and click its −; click the count to unfold'],
  ['Resize', 'Drag the edge of a selected node'],
  ['Bend a link', 'Drag its dot'],
  ['Context menu', 'Right-click, or press and hold'],
];

const TOUCH_GESTURES: readonly Row[] = [
  ['Select', 'Tap a node or link'],
  ['Add a child', 'Tap the +, or drag it to empty space'],
  ['Edit a text', 'Double-tap it'],
  ['Move a branch', 'Drag it between two siblings, or onto a node'],
  ['Fold', 'Tap the node, then its −; tap the count to unfold'],
  ['Link', 'Drag the + to a node or link'],
  ['Context menu', 'Press and hold'],
  ['Pan and zoom', 'Drag the background; pinch'],
  ['Orbit in 3D', 'Drag the background; two fingers pan'],
  ['Add a free node', 'Double-tap the background'],
  ['Select several', 'Choose Select several in the context menu'],
  ['Resize', 'Drag the dot at a selected node’s corner'],
  ['Bend a link', 'Tap it, then drag its dot'],
];

/** Commands that have the same label in the sheet share one row. */
function rowsOf(app: App, group: CommandGroup): Row[] {
  const rows = new Map<string, readonly string[]>();
  for (const command of app.commands) {
    const { label, keys } = command.inKeySheet ?? command;
    const listedKeys = keys?.filter((key) => !UNLISTED_KEYS.includes(key));
    if (command.group === group && listedKeys) rows.set(label, listedKeys);
  }
  return [...rows];
}

/** The help dialog that lists every key and gesture. */
export function KeySheet(): ReactNode {
  const app = useApp();
  const close = (): void => closeOverlay(app, { isKeySheetOpen: false });
  return (
    <Dialog title="Keys and gestures" className="key-sheet" onClose={close}>
      <div
        className="key-sections"
        role="group"
        aria-label="All keys and gestures"
        tabIndex={0}
        data-autofocus
      >
        <div className="key-columns">
          {COMMAND_GROUPS.map((group) => (
            <Section key={group} heading={group} rows={rowsOf(app, group)} />
          ))}
          <Section heading="While typing" rows={WHILE_TYPING} />
        </div>
        {hasCoarsePointer() ? (
          <Section heading="Touch" rows={TOUCH_GESTURES} className="gestures" />
        ) : (
          <Section heading="Pointer and touch" rows={GESTURES} className="gestures" />
        )}
      </div>
    </Dialog>
  );
}

function Section(props: { heading: string; rows: readonly Row[]; className?: string }): ReactNode {
  const renderKey = (key: string): ReactNode => <kbd key={key}>{formatKey(key)}</kbd>;
  return (
    <section className={props.className}>
      <h3>{props.heading}</h3>
      <dl>
        {props.rows.map(([label, how]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd className="muted">{typeof how === 'string' ? how : how.map(renderKey)}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
