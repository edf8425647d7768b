import type { Editor } from '../editor.ts';

/** Runs an action that needs nodes and links. For plain data, it first asks the user to make the data a world. */
export function requireWorld(editor: Editor, action: () => void): void {
  const { world, store } = editor;
  if (world.top.form === 'world' || editor.doc.lockReason) return action();
  const confirm = (): void => {
    if (!editor.edit('Make it a world', () => world.put({ ...world.top, form: 'world' }))) return;
    // The data is now the title's properties. If those were hidden, it would seem to be lost.
    const propertiesShownFor = new Set(editor.state.visibility.propertiesShownFor).add(world.title.id);
    editor.setVisibility({ propertiesShownFor });
    action();
  };
  const confirmation = {
    title: 'Make this data a world?',
    message:
      'This file is plain data, and is saved and exported as such. With nodes and links it becomes a world, whose title holds the data as its properties. To add to the data instead, add a sibling to one of its values.',
    confirmLabel: 'Make it a world',
    confirm,
  };
  store.setState({ confirmation });
}
