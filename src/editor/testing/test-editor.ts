import { expect } from 'vitest';
import { applyPatches } from '../../syntax/line-patch.ts';
import { runToEnd } from '../../scheduler/coroutine.ts';
import { captionOf, TOP } from '../../world/records.ts';
import { readWorld } from '../../world/text/load.ts';
import { writeWorld } from '../../world/text/write.ts';
import { branchOf } from '../../world/tree.ts';
import { commandForKey, COMMANDS } from '../commands/commands.ts';
import { opening } from '../open.ts';

/** A headless editor on a text, with nodes and links named by their captions. */
export function testEditor(text: string) {
  const editor = runToEnd(opening(text));
  let saved = text;
  editor.onEdit(({ patches }) => (saved = applyPatches(saved, patches)));

  const idOf = (caption: string) => {
    const entity = [...branchOf(editor.world, TOP)].find((one) => captionOf(one) === caption);
    if (!entity) throw new Error(`Nothing is called “${caption}”`);
    return entity.id;
  };

  /** The patches add up to the text, and that text reads back as this world. */
  const checkText = () => {
    expect(saved).toBe(editor.text.whole());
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
      expect(editor.text.whole()).toBe(expected);
      checkText();
      let undone = 0;
      for (; editor.state.undoLabel; undone++) editor.undo();
      expect(editor.text.whole()).toBe(text);
      if (steps !== undefined) expect(undone).toBe(steps);
      checkText();
      while (undone--) editor.redo();
      expect(editor.text.whole()).toBe(expected);
      checkText();
    },
  };
}
