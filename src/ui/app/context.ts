import { createContext, use } from 'react';
import { useStore } from 'zustand';
import type { Editor } from '../../editor/editor.ts';
import type { EditorState } from '../../editor/state.ts';
import type { App } from './app.ts';
import type { AppState } from './state.ts';

export const AppContext = createContext<App | undefined>(undefined);
export const EditorContext = createContext<Editor | undefined>(undefined);

export function useApp(): App {
  const app = use(AppContext);
  if (!app) throw new Error('This component needs an app');
  return app;
}

/** The component renders again only when the selected value changes. */
export function useAppState<Selected>(select: (state: AppState) => Selected): Selected {
  return useStore(useApp().store, select);
}

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error('No world is open');
  return editor;
}

export function useEditorState<Selected>(select: (state: EditorState) => Selected): Selected {
  return useStore(useEditor().store, select);
}
