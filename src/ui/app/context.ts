import { createContext, use } from 'react';
import { useStore } from 'zustand';
import type { Editor } from '../../editor/editor.ts';
import type { EditorState } from '../../editor/state.ts';

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = use(EditorContext);
  if (!editor) throw new Error('No world is open');
  return editor;
}

/** Renders again only when what it selects has changed. */
export function useEditorState<Selected>(select: (state: EditorState) => Selected): Selected {
  return useStore(useEditor().store, select);
}
