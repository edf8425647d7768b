import './shell.css';
import { useEffect, useReducer, type ReactNode } from 'react';
import { captionOf } from '../../world/records.ts';
import { useApp } from '../app/panels.ts';
import { FilesLayer } from '../files/drop-target.tsx';
import { EditorContext, useEditorState } from '../app/context.ts';
import { Guard } from '../kit/guard.tsx';
import { NavigationLayer } from '../navigation/layer.tsx';
import { SelectionAnnouncer } from '../stage/announcer.tsx';
import { PresentingLayer } from '../presenting/layer.tsx';
import { Stage } from '../stage/stage.tsx';
import { hasWebGl, NoWebGl } from '../stage/without-webgl.tsx';
import { WorldsLayer } from '../worlds/layer.tsx';
import { WorldBar } from '../worlds/world-bar.tsx';
import { MessageCard } from '../notifications/report.tsx';
import { Notices, ProgressCard, QuestionDialog } from '../notifications/toasts.tsx';
import { Panels } from './panels.tsx';
import { ToolBar } from './tool-bar.tsx';
import { ViewBar } from './view-bar.tsx';

export function App(): ReactNode {
  const editor = useApp((state) => state.editor);
  const isPresenting = useApp((state) => state.isPresenting);
  const progress = useApp((state) => state.progress);
  // React keeps each component's render before last, which would keep the whole last world in memory.
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useEffect(renderAgain, [editor, renderAgain]);
  return (
    <EditorContext value={editor}>
      <main className="app">
        {editor && <Stage />}
        <div className="chrome" hidden={isPresenting}>
          <div className="chrome-top">
            <WorldBar />
            <ToolBar />
          </div>
          {editor && <OpenWorld />}
        </div>
        {editor && <PresentingLayer />}
        <WorldsLayer />
        <FilesLayer />
        {progress && <ProgressCard progress={progress} />}
        <MessageCard />
      </main>
    </EditorContext>
  );
}

function OpenWorld(): ReactNode {
  const title = useEditorState(({ world }) => captionOf(world.title));
  useEffect(() => {
    document.title = title.trim() === '' ? 'Thinker' : `${title} – Thinker`;
  }, [title]);
  return (
    <>
      <Panels>
        <Guard name="Finding your way" className="card">
          <NavigationLayer />{' '}
        </Guard>
        {!hasWebGl() && <NoWebGl />}
        <Guard name="The notice area" className="card">
          <Notices />
          <SelectionAnnouncer />
          <QuestionDialog />
        </Guard>
      </Panels>
      <Guard name="The view bar" className="card">
        <ViewBar />
      </Guard>
    </>
  );
}
