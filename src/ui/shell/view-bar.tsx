import { ChevronDown, Minus, Plus, Redo2, Scan, SlidersHorizontal, Undo2 } from 'lucide-react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { isFlowBox } from '../../editor/actions/adding.ts';
import { setDimensions } from '../../editor/actions/camera.ts';
import { setTheme } from '../../editor/actions/styling.ts';
import { setLayout } from '../../editor/actions/world-settings.ts';
import { inheritedLayout } from '../../layout-model/placement-source.ts';
import { LAYOUT_LABELS } from '../../layout/layouts.ts';
import { useApp, useAppState, useEditor, useEditorState } from '../app/context.ts';
import { togglePanel } from '../app/panels.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { Button } from '../kit/button.tsx';
import { hasCoarsePointer } from '../kit/device.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';
import { Menu } from '../kit/menu.tsx';
import { layoutItems } from '../layouts/layout-items.tsx';
import { themeItems } from '../styling/picture-items.tsx';

/** The bar at the bottom: 2D or 3D, layout and theme, zoom and undo. */
export function ViewBar(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const dimensions = useEditorState((state) => state.dimensions);
  const isInspectorOpen = useAppState((state) => state.panels.inspector);
  return (
    <div className="chrome-bottom">
      <div className="card bar">
        {([2, 3] as const).map((count) => (
          <Button
            key={count}
            label={`${count}D`}
            keepsFocus
            aria-pressed={dimensions === count}
            onClick={() => void setDimensions(editor, count)}
          />
        ))}
        <span className="bar-divider" />
        <LayoutMenu />
        <span className="bar-divider hide-when-narrow" />
        <CommandButton command="zoom-out" icon={Minus} iconOnly className="hide-when-narrow" />
        <ZoomLevel />
        <CommandButton command="zoom-in" icon={Plus} iconOnly className="hide-when-narrow" />
        <CommandButton command="fit" icon={Scan} iconOnly="when narrow" />
        <span className="bar-divider" />
        <CommandButton command="undo" icon={Undo2} iconOnly />
        <CommandButton command="redo" icon={Redo2} iconOnly />
        <Button
          label="Show or hide the inspector"
          icon={SlidersHorizontal}
          iconOnly
          className="only-when-narrow"
          keepsFocus
          aria-pressed={isInspectorOpen}
          onClick={() => togglePanel(app, 'inspector')}
        />
      </div>
      <KeyHint />
    </div>
  );
}

function ZoomLevel(): ReactNode {
  const { viewport } = useEditor();
  const percent = useSyncExternalStore(viewport.subscribe, () => {
    const value = viewport.destination.zoom * 100;
    return `${value < 1 ? value.toPrecision(1) : Math.round(value)}%`;
  });
  return (
    <CommandButton
      command="actual-size"
      label={`${percent}. Zoom to 100%`}
      title="Zoom to 100%"
      className="zoom-level hide-when-narrow"
    >
      {percent}
    </CommandButton>
  );
}

function LayoutMenu(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const layout = useEditorState(({ world }) => inheritedLayout(editor.layoutModel, world.title.id));
  const choices = layoutItems(layout, (name) => setLayout(editor, name));
  const themes = (): MenuItem[] =>
    themeItems(editor.layoutModel.appearance.themeName, (name) => setTheme(editor, name));
  const tidyItem = { label: 'Tidy', hint: 'straightens up', run: () => app.command('tidy').run() };
  return (
    <Menu
      label="Layout"
      side="top"
      contents={() => ({ groups: [choices, [tidyItem], themes()] })}
      trigger={(props) => (
        <Button label={`Layout: ${LAYOUT_LABELS[layout]}`} {...props}>
          {LAYOUT_LABELS[layout]} <ChevronDown size={13} aria-hidden />
        </Button>
      )}
    />
  );
}

/** Names the keys that are most useful at the moment. */
function KeyHint(): ReactNode {
  const editor = useEditor();
  const { doc } = editor;
  const hint = useEditorState(({ typing, selection, world, choosing }) => {
    if (doc.lockReason ?? choosing) return '';
    if (hasCoarsePointer())
      return selection.length === 0 ? 'Double-tap for a free node · Press and hold for a menu' : '';
    const isStep = selection.length > 0 && isFlowBox(editor, selection[0]);
    const tab = isStep ? 'Tab next step' : 'Tab child';
    if (typing) return `Enter done · ${tab} · Shift+Enter new line · Esc cancel`;
    if (selection.length === 0) return 'Double-click for a free node · ? all keys';
    if (world.get(selection[0])?.kind === 'link') return 'Type to label · Drag the dot to bend · ? all keys';
    return `${tab} · Enter ${isStep ? 'alternative' : 'sibling'} · F2 edit · ? all keys`;
  });
  return <p className="key-hint">{hint}</p>;
}
