import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { keepingInSight } from '../../editor/actions/whole-in-view.ts';
import { panCamera } from '../../render/camera-moves.ts';
import { useApp, useAppState, useEditor } from '../app/context.ts';
import { Inspector } from '../inspector/inspector.tsx';
import { Guard } from '../kit/guard.tsx';
import { lazyComponent } from '../kit/lazy.ts';
import { BAR_INSET, EDGE_INSET } from './map-insets.ts';

const TextPane = lazyComponent(() => import('../text-pane/text-pane.tsx'));
const Outline = lazyComponent(() => import('../outline/outline.tsx'));

const TOUCH_BAR_INSET = 62;

interface PanelsProps {
  readonly sessionKey: number;
  readonly children: ReactNode;
}

/** The panels, and between them the part of the map that they leave free, where the children go. */
export function Panels({ sessionKey: key, children }: PanelsProps): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const panels = useAppState((state) => state.panels);
  const free = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const { viewport } = editor;
    const element = free.current;
    if (!element) return undefined;
    let isFirst = true;
    const observer = new ResizeObserver(() => {
      const { left, right, bottom, width } = element.getBoundingClientRect();
      if (width === 0) return;
      const outer = app.root.getBoundingClientRect();
      const before = viewport.padding;
      const keepInSight = keepingInSight(editor);
      const padding = {
        left: Math.max(EDGE_INSET, left - outer.left),
        right: Math.max(EDGE_INSET, outer.right - right),
        top: BAR_INSET,
        bottom:
          Math.max(BAR_INSET, outer.bottom - bottom) +
          (matchMedia('(pointer: coarse)').matches ? TOUCH_BAR_INSET : 0),
      };
      if (JSON.stringify(padding) !== JSON.stringify({ ...padding, ...before }))
        viewport.configure({ padding });
      // A fitted map is fitted again. Otherwise what was in the middle of the free part stays in the middle of it.
      const x = (padding.left - before.left - padding.right + before.right) / 2;
      const y = (before.bottom - padding.bottom) / 2;
      if (!isFirst && (x !== 0 || y !== 0) && !viewport.refit(undefined, {})) {
        viewport.flyTo(panCamera(viewport.destination, viewport.size, { x, y }));
        keepInSight();
      }
      isFirst = false;
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [app, editor]);

  return (
    <div className="panels">
      <div className={`panes ${panels.outline && panels.text ? 'both' : ''}`}>
        {panels.outline && (
          <Panel name="The outline" className="outline-panel">
            <Outline key={key} />
          </Panel>
        )}
        {panels.text && (
          <Panel name="The text" className="text-panel">
            <TextPane key={key} />
          </Panel>
        )}
      </div>
      <div className="free-room" ref={free} key="free">
        {children}
      </div>
      <Panel name="The inspector" className={`inspector-panel ${panels.inspector ? '' : 'collapsed'}`}>
        <Inspector key={key} />
      </Panel>
    </div>
  );
}

function Panel({
  name,
  className,
  children,
}: {
  readonly name: string;
  readonly className: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className={`card panel ${className}`}>
      <Guard name={name} subject={useEditor()}>
        {children}
      </Guard>
    </div>
  );
}
