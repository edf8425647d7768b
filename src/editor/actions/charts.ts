import type { Editor } from '../editor.ts';
import { prepareKeepInView } from './keep-in-view.ts';

/** Makes an edit of meta/operations/charts.ts. It may resize every node, so the view follows. */
export function editChart(editor: Editor, label: string, edit: () => void): void {
  const keepInView = prepareKeepInView(editor);
  if (editor.edit(label, edit)) keepInView();
}
