import './shell.css';
import { useEffect, useReducer, type ReactNode } from 'react';
import { EditorContext, useApp, useAppState } from '../app/context.ts';
import type { MapSession } from '../app/state.ts';
import { DropTarget } from '../files/drop-target.tsx';
import { ErrorBoundary } from '../kit/error-boundary.tsx';
import { ReportCard } from '../notifications/report.tsx';
import { ProgressCard, Toasts } from '../notifications/toasts.tsx';
import { PresentationMode } from '../presenting/presentation-mode.tsx';
import { SelectionAnnouncer } from '../stage/announcer.tsx';
import { Stage } from '../stage/stage.tsx';
import { NoWebGl } from '../stage/no-webgl.tsx';
import { WorldOverlays } from '../worlds/world-overlays.tsx';
import { WorldBar } from '../worlds/world-bar.tsx';
import { ConfirmationDialog } from './confirmation-dialog.tsx';
import { Overlays } from './overlays.tsx';
import { Panels } from './panels.tsx';
import { ToolBar } from './tool-bar.tsx';
import { ViewBar } from './view-bar.tsx';

/** The root component of an app. */
export function Shell(): ReactNode {
  const session = useAppState((state) => state.session);
  const isPresenting = useAppState((state) => state.isPresenting);
  const progress = useAppState((state) => state.progress);
  // React keeps each component's previous render, and with it the previous world. One more render frees that.
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useEffect(renderAgain, [session, renderAgain]);
  const map = session?.mode === 'map' ? session : undefined;
  return (
    <EditorContext value={map?.editor}>
      <main className="app">
        {map && <Stage session={map} />}
        <div className="chrome" hidden={isPresenting}>
          <div className="chrome-top">
            <WorldBar />
            <ToolBar />
          </div>
          {map && <EditorChrome session={map} />}
        </div>
        {map && <PresentationMode />}
        <WorldOverlays />
        <DropTarget />
        {progress && <ProgressCard progress={progress} />}
        <ReportCard />
      </main>
    </EditorContext>
  );
}

/** The panels and bars that float over an open map. */
function EditorChrome({ session }: { readonly session: MapSession }): ReactNode {
  const app = useApp();
  return (
    <>
      <Panels sessionKey={session.key}>
        <ErrorBoundary name="A menu, the search or the minimap" className="card">
          <Overlays finder={session.finder} />
        </ErrorBoundary>
        {!app.surface && <NoWebGl />}
        <ErrorBoundary name="The message area" className="card">
          <Toasts />
          <SelectionAnnouncer />
          <ConfirmationDialog />
        </ErrorBoundary>
      </Panels>
      <ErrorBoundary name="The bottom toolbar" className="card">
        <ViewBar />
      </ErrorBoundary>
    </>
  );
}
