/** Changes to the world as a whole: its layout, its formatting, and whether it is plain data. */
import { DEFAULT_LAYOUT, type LayoutName } from '../../layout/layouts.ts';
import { setProperty } from '../../world/edits.ts';
import type { Editor } from '../editor.ts';
import { fitView } from './camera.ts';

/** Chooses how the text writes a link with no label: as `> text` alone, or with a `-` line above that. */
export function setCompactLinks(editor: Editor, compact: boolean): void {
  editor.edit(compact ? 'Write links compactly' : 'Write links in full', (world) =>
    world.put({ ...world.top, formatting: { ...world.top.formatting, compact } }),
  );
}

/** Sets the layout of the whole world, which is a property of its title. */
export function setLayout(editor: Editor, layout: LayoutName): void {
  const { id } = editor.world.title;
  requireNodeForm(editor, () => {
    // The default layout need not be stored, unless the world's protometa chooses another.
    const isDefault =
      layout === DEFAULT_LAYOUT && editor.evaluator.get(id, 'protometa.node.layout') === undefined;
    const store = (): void => setProperty(editor.world, id, 'layout', isDefault ? undefined : layout);
    if (editor.edit('Change the layout', store)) fitView(editor);
  });
}

/** Runs an action that needs nodes and links. For plain data, it first asks the user to make the data a world. */
export function requireNodeForm(editor: Editor, action: () => void): void {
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
