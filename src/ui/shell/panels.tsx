import { useLayoutEffect, useRef, type PropsWithChildren, type ReactNode } from 'react';
import { prepareKeepInView } from '../../editor/actions/keep-in-view.ts';
import type { Editor } from '../../editor/editor.ts';
import { panCamera } from '../../render/camera-moves.ts';
import { useApp, useAppState, useEditor } from '../app/context.ts';
import { Inspector } from '../inspector/inspector.tsx';
import { hasCoarsePointer } from '../kit/device.ts';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { lazyComponent } from '../kit/lazy.ts';
import { BAR_INSET, EDGE_INSET } from './map-insets.ts';

const TextPanel = lazyComponent(() => import('../text-panel/text-panel.tsx'));
const Outline = lazyComponent(() => import('../outline/outline.tsx'));
const TablePanel = lazyComponent(() => import('../table/table-panel.tsx'));

/** The height of the touch bar and its gap, as in touch-bar.css. */
const TOUCH_BAR_INSET = 62;

/** The panels, with the children in the map area: the part of the map between them. */
export function Panels({ sessionKey, children }: PropsWithChildren<{ sessionKey: number }>): ReactNode {
  const { root } = useApp();
  const editor = useEditor();
  const panels = useAppState((state) => state.panels);
  const mapArea = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => (mapArea.current ? trackMapArea(editor, mapArea.current, root) : undefined),
    [editor, root],
  );
  return (
    <>
      <div className="panels">
        <div className={`left-panels ${panels.outline && panels.text ? 'both-open' : ''}`}>
          {panels.outline && (
            <Panel name="The outline" className="outline-panel">
              <Outline key={sessionKey} />
            </Panel>
          )}
          {panels.text && (
            <Panel name="The Text panel" className="text-panel">
              <TextPanel key={sessionKey} />
            </Panel>
          )}
        </div>
        <div className="map-area" ref={mapArea}>
          {children}
        </div>
        <Panel name="The inspector" className={`inspector-panel ${panels.inspector ? '' : 'collapsed'}`}>
          <Inspector key={sessionKey} />
        </Panel>
      </div>
      {panels.table && (
        <Panel name="The table" className="table-panel">
          <TablePanel key={sessionKey} />
        </Panel>
      )}
    </>
  );
}

function Panel({
  name,
  className,
  children,
}: PropsWithChildren<{ name: string; className: string }>): ReactNode {
  return (
    <div className={`card panel ${className}`}>
      <ErrorBoundary name={name} resetKey={useEditor()}>
        {children}
      </ErrorBoundary>
    </div>
  );
}

/** Keeps the viewport's padding equal to what surrounds the map area. Returns a function that stops. */
function trackMapArea(editor: Editor, mapArea: HTMLElement, root: HTMLElement): () => void {
  const { viewport } = editor;
  let isFirstMeasurement = true;
  const observer = new ResizeObserver(() => {
    const inner = mapArea.getBoundingClientRect();
    if (inner.width === 0) return;
    const outer = root.getBoundingClientRect();
    const before = viewport.padding;
    const keepInSight = prepareKeepInView(editor);
    const padding = {
      left: Math.max(EDGE_INSET, inner.left - outer.left),
      right: Math.max(EDGE_INSET, outer.right - inner.right),
      top: BAR_INSET,
      bottom: Math.max(BAR_INSET, outer.bottom - inner.bottom) + (hasCoarsePointer() ? TOUCH_BAR_INSET : 0),
    };
    const sides = ['left', 'right', 'top', 'bottom'] as const;
    if (sides.some((side) => padding[side] !== before[side])) viewport.configure({ padding });
    // A fitted map is fitted again. Otherwise the point in the middle of the map area stays in the middle.
    const x = (padding.left - before.left - padding.right + before.right) / 2;
    const y = (before.bottom - padding.bottom) / 2;
    if (!isFirstMeasurement && (x !== 0 || y !== 0) && !viewport.refit(undefined, {})) {
      viewport.flyTo(panCamera(viewport.destination, viewport.size, { x, y }));
      keepInSight();
    }
    isFirstMeasurement = false;
  });
  observer.observe(mapArea);
  return () => observer.disconnect();
}
