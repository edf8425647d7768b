import './format-bar.css';
import {
  Bold,
  Braces,
  CornerDownRight,
  Group,
  Italic,
  MoveUpRight,
  Palette,
  Shapes,
  Smile,
  Spline,
  SquareDashed,
  type LucideIcon,
} from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { canEmphasize, isEmphasized } from '../../editor/actions/emphasis.ts';
import { canAddSummary } from '../../editor/actions/grouping.ts';
import { ROUTES } from '../../editor/commands/diagrams.ts';
import { routeOf, type Route } from '../../layout-model/style/link-style.ts';
import type { Emphasis } from '../../markup/runs.ts';
import { useEditorState, useApp, useAppState, useEditor } from '../app/context.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { toggleIconPicker } from '../icons/commands.ts';
import { Button } from '../kit/button.tsx';
import { followSelection } from './follow-selection.ts';
import { ColorPicker, ShapePicker } from './selection-pickers.tsx';

const ROUTE_ICONS: Readonly<Record<Route, LucideIcon>> = {
  curve: Spline,
  straight: MoveUpRight,
  elbow: CornerDownRight,
};

/** A small bar by the selection, for what people do most. It answers the pointer, and keeps out of the way of typing. */
export function FormatBar(): ReactNode {
  const editor = useEditor();
  const isPointing = useIsPointing();
  const kind = useEditorState(({ world, selection, typing, choosing }) => {
    const isEditable = world.top.form === 'world' && !editor.doc.lockReason && !choosing;
    if (!isEditable || selection.length === 0) return undefined;
    if (typing) return canEmphasize(editor) ? 'text' : undefined;
    return world.get(selection[selection.length - 1])?.kind;
  });
  const isMenuOpen = useAppState(({ contextMenu }) => contextMenu !== undefined);
  if (!isPointing || !kind || isMenuOpen) return null;
  return (
    <Bar key={kind}>
      {kind === 'text' && <EmphasisButton emphasis="bold" icon={Bold} />}
      {kind === 'text' && <EmphasisButton emphasis="italic" icon={Italic} />}
      {kind === 'node' && <NodeButtons />}
      {kind === 'link' && <LinkButtons />}
    </Bar>
  );
}

/** Whether this world was last used by pointer. A shortcut changes nothing, so the bar stays through Mod+B or undo. */
function useIsPointing(): boolean {
  const { root } = useApp();
  const editor = useEditor();
  const [isPointing, setPointing] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    const options = { capture: true, signal: controller.signal };
    const isOnMap = ({ target }: Event): boolean =>
      target instanceof Element && target.closest('.stage') !== null;
    const isShortcut = ({ key, ctrlKey, metaKey }: KeyboardEvent): boolean =>
      ctrlKey || metaKey || ['Shift', 'Alt'].includes(key);
    root.addEventListener('pointerup', (event) => isOnMap(event) && setPointing(true), options);
    root.addEventListener(
      'keydown',
      (event) => isOnMap(event) && !isShortcut(event) && setPointing(false),
      options,
    );
    root.addEventListener('input', (event) => isOnMap(event) && setPointing(false), options);
    return () => {
      controller.abort();
      setPointing(false);
    };
  }, [root, editor]);
  return isPointing;
}

function Bar({ children }: { readonly children: ReactNode }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const bar = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => followSelection(app, editor, bar.current!), [app, editor]);
  return (
    <div ref={bar} className="card bar format-bar" role="toolbar" aria-label="Format">
      {children}
    </div>
  );
}

function EmphasisButton({
  emphasis,
  icon,
}: {
  readonly emphasis: Emphasis;
  readonly icon: LucideIcon;
}): ReactNode {
  const editor = useEditor();
  const isOn = useEditorState(() => isEmphasized(editor, emphasis));
  return <CommandButton command={emphasis} icon={icon} iconOnly aria-pressed={isOn} />;
}

function ColorButton(): ReactNode {
  return <ColorPicker trigger={(props) => <Button label="Colour" icon={Palette} iconOnly {...props} />} />;
}

function NodeButtons(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const isInTree = useEditorState(() => canAddSummary(editor));
  const isPickerOpen = useAppState(({ iconPicker }) => iconPicker !== undefined);
  return (
    <>
      <EmphasisButton emphasis="bold" icon={Bold} />
      <ColorButton />
      <ShapePicker trigger={(props) => <Button label="Shape" icon={Shapes} iconOnly {...props} />} />
      <Button
        label="Icon"
        icon={Smile}
        iconOnly
        aria-haspopup="dialog"
        aria-expanded={isPickerOpen}
        onClick={({ currentTarget }) => toggleIconPicker(app, currentTarget)}
      />
      <span className="bar-divider" />
      <CommandButton command="add-boundary" icon={SquareDashed} iconOnly />
      {/* Free nodes have no summary, and it is they that are most often grouped. */}
      {isInTree ? (
        <CommandButton command="add-summary" icon={Braces} iconOnly />
      ) : (
        <CommandButton command="group" icon={Group} iconOnly />
      )}
    </>
  );
}

function LinkButtons(): ReactNode {
  const editor = useEditor();
  const current = useEditorState(({ selection }) =>
    routeOf(editor.layoutModel, selection[selection.length - 1]),
  );
  return (
    <>
      {ROUTES.map((route) => (
        <CommandButton
          key={route}
          command={`route-${route}`}
          icon={ROUTE_ICONS[route]}
          iconOnly
          aria-pressed={route === current}
        />
      ))}
      <span className="bar-divider" />
      <ColorButton />
    </>
  );
}
