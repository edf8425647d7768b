import { expect } from 'vitest';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { applyPatches } from '../../syntax/line-patch.ts';
import { captionOf, TOP } from '../../world/records.ts';
import { readWorld } from '../../world/text/load.ts';
import { writeWorld } from '../../world/text/write.ts';
import { branchOf } from '../../world/tree.ts';
import { commandForKey, COMMANDS } from '../commands/commands.ts';
import { openEditor } from '../editor.ts';

/** A headless editor on a text, with nodes and links named by their captions. */
export function testEditor(text: string) {
  const editor = runToEnd(openEditor(text));
  let saved = text;
  editor.doc.onChange(({ patches }) => (saved = applyPatches(saved, patches)));

  const idOf = (caption: string) => {
    const entity = [...branchOf(editor.world, TOP)].find((one) => captionOf(one) === caption);
    if (!entity) throw new Error(`Nothing is called “${caption}”`);
    return entity.id;
  };

  /** The patches add up to the text, and that text reads back as this world. */
  const checkText = () => {
    expect(saved).toBe(editor.doc.text.whole());
    expect(writeWorld(readWorld(saved))).toBe(writeWorld(editor.world));
  };

  return {
    editor,
    idOf,
    checkText,
    select: (...captions: string[]) => editor.select(captions.map(idOf)),
    selected: () => editor.state.selection.map((id) => captionOf(editor.layoutModel.tree.entity(id))),
    /** Such as `Mod+Z`. */
    press: (key: string) => commandForKey(COMMANDS, editor, [key])?.run(editor),

    run: (id: string) => COMMANDS.find((command) => command.id === id)!.run(editor),

    /** Checks the result, and that undo leads back to the start and redo forward again. */
    expectText: (expected: string, steps?: number) => {
      expect(editor.doc.text.whole()).toBe(expected);
      checkText();
      let undone = 0;
      for (; editor.state.undoLabel; undone++) editor.doc.undo();
      expect(editor.doc.text.whole()).toBe(text);
      if (steps !== undefined) expect(undone).toBe(steps);
      checkText();
      while (undone--) editor.doc.redo();
      expect(editor.doc.text.whole()).toBe(expected);
      checkText();
    },
  };
}
