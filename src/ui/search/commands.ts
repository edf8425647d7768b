import { chooseEnd, chooseLinkTarget } from '../../editor/actions/choosing.ts';
import type { Command } from '../../editor/commands/command.ts';
import { isAnything, isReal, isRealLink, onCurrent } from '../../editor/commands/on-selection.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Id } from '../../world/records.ts';
import { openUrl } from '../stage/pointer-events.ts';
import { surfaces } from '../navigation/parts.ts';

export function openPalette(): void {
  surfaces.use(({ showPalette }) => showPalette());
}

/** The field that searches for the other end has to be there before the next key. */
function choosing(start: (editor: Editor, id: Id) => void): (editor: Editor, id: Id) => void {
  return (editor, id) => surfaces.use(({ atOnce }) => atOnce(() => start(editor, id)));
}

const CLIPBOARD_COMMANDS: readonly Command[] = [
  ...(['Copy', 'Cut'] as const).map((label): Command => {
    const id = label === 'Copy' ? 'copy' : 'cut';
    return {
      id,
      label,
      group: 'Edit',
      keys: [id === 'copy' ? 'Mod+C' : 'Mod+X'],
      isKeyNative: true,
      ...onCurrent(isAnything, (editor) => surfaces.use(({ toClipboard }) => toClipboard(editor, id))),
    };
  }),
  {
    id: 'paste',
    label: 'Paste',
    group: 'Edit',
    keys: ['Mod+V'],
    isKeyNative: true,
    run: (editor) => surfaces.use(({ pasteFromClipboard }) => void pasteFromClipboard(editor)),
  },
  {
    id: 'duplicate',
    label: 'Duplicate',
    group: 'Edit',
    keys: ['Mod+D'],
    ...onCurrent(isReal, (editor) => surfaces.use(({ duplicate }) => duplicate(editor))),
  },
];

const LINKING_COMMANDS: readonly Command[] = [
  {
    id: 'link-to',
    label: 'Link to…',
    group: 'Link',
    keys: ['Mod+L'],
    ...onCurrent(isReal, choosing(chooseLinkTarget)),
  },
  ...(['source', 'target'] as const).map((end): Command => ({
    id: `move-${end}`,
    label: `Move the link’s ${end === 'source' ? 'start' : 'end'}…`,
    group: 'Link',
    ...onCurrent(
      isRealLink,
      choosing((editor, id) => chooseEnd(editor, id, end)),
    ),
  })),
  {
    id: 'switch-meta',
    label: 'Switch between plain and meta',
    group: 'Link',
    ...onCurrent(isRealLink, (editor, id) => surfaces.use(({ toggleMeta }) => toggleMeta(editor, id))),
  },
  {
    id: 'open-url',
    label: 'Open its web address',
    group: 'Link',
    ...onCurrent(({ id }, { layoutModel }) => layoutModel.looks.property(id, 'url') !== undefined, openUrl),
  },
];

/** It comes before the map's own Esc. */
export const CLOSE_FIND: Command = {
  id: 'close-find',
  label: 'Close Find',
  group: 'Find',
  keys: ['Escape'],
  isKeyOnly: true,
  applies: ({ state }) => !state.choosing && surfaces.ready?.isFinding() === true,
  run: () => surfaces.use(({ closeFind }) => closeFind()),
};

export const FINDING_COMMANDS: readonly Command[] = [
  ...CLIPBOARD_COMMANDS,
  ...LINKING_COMMANDS,
  {
    id: 'find',
    label: 'Find and replace',
    group: 'Find',
    keys: ['Mod+F'],
    isGlobal: true,
    run: () => surfaces.use(({ showFind }) => showFind()),
  },
  ...([1, -1] as const).map((way): Command => ({
    id: way === 1 ? 'find-next' : 'find-previous',
    label: way === 1 ? 'Find next' : 'Find previous',
    group: 'Find',
    keys: way === 1 ? ['Mod+G', 'F3'] : ['Mod+Shift+G', 'Shift+F3'],
    isGlobal: true,
    isKeyOnly: true,
    run: (editor) => surfaces.use(({ findAgain }) => findAgain(editor, way)),
  })),
  {
    id: 'filter',
    label: 'Filter…',
    group: 'Find',
    run: (editor) => surfaces.use(({ showFilter }) => showFilter(editor)),
  },
  {
    id: 'palette',
    label: 'Search or run a command',
    group: 'Find',
    keys: ['Mod+K'],
    isGlobal: true,
    isKeyOnly: true,
    run: openPalette,
  },
  {
    id: 'menu',
    label: 'Menu of what applies',
    group: 'Find',
    keys: ['Shift+F10', 'ContextMenu'],
    isKeyOnly: true,
    run: (editor) => surfaces.use(({ showMenu }) => showMenu(editor, 'key')),
  },
  {
    id: 'keys',
    label: 'Keys and gestures',
    group: 'Find',
    keys: ['?'],
    run: () => surfaces.use(({ showKeys }) => showKeys()),
  },
  {
    id: 'minimap',
    label: 'Show or hide the minimap',
    group: 'View',
    run: () => surfaces.use(({ toggleMinimap }) => toggleMinimap()),
  },
];
