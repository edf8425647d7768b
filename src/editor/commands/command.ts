import type { Editor } from '../editor.ts';

export const COMMAND_GROUPS = ['Add', 'Edit', 'Link', 'Select', 'Arrange', 'Find', 'View', 'World'] as const;
export type CommandGroup = (typeof COMMAND_GROUPS)[number];

/** Something that the user can do. One definition feeds shortcuts, menus, the palette and the key sheet. */
export interface Command<Target = Editor> {
  readonly id: string;
  readonly label: string;
  readonly group: CommandGroup;
  /** Modifiers in the order Mod, Alt, Shift, then the key: `Mod+Shift+Z`. Mod is Ctrl or Cmd. */
  readonly keys?: readonly string[];
  /** Whether its keys also work while a panel has the focus. */
  readonly isGlobal?: boolean;
  /** Whether it makes sense only as a key, and so stays out of menus and the palette. */
  readonly isKeyOnly?: boolean;
  /** Whether the browser handles the keys itself, and answers with a clipboard event. */
  readonly isKeyNative?: boolean;
  /** A row of the key sheet that similar commands share, in place of their own labels and keys. */
  readonly inKeySheet?: { readonly label: string; readonly keys: readonly string[] };
  /** Whether the command can run now. If this is absent, it always can. */
  applies?(target: Target): boolean;
  run(target: Target): void;
}

export function applies<Target>(command: Command<Target>, target: Target): boolean {
  return command.applies?.(target) ?? true;
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'> &
  Partial<Pick<KeyboardEvent, 'getModifierState'>>;

/** Returns the shortcuts that a key press can match, written as in `Command.keys`, the most exact first. */
export function shortcutsForKeyPress(press: KeyPress): string[] {
  const { key, code, ctrlKey, metaKey, altKey, shiftKey } = press;
  // Windows reports AltGr as Ctrl with Alt, and a character typed with it, such as ć, is no shortcut.
  if (ctrlKey && altKey && key.length === 1 && press.getModifierState?.('AltGraph'))
    return [key.toUpperCase()];
  const modifiers = `${ctrlKey || metaKey ? 'Mod+' : ''}${altKey ? 'Alt+' : ''}`;
  const shift = shiftKey ? 'Shift+' : '';
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '');
  const shortcuts = [modifiers + shift + name];
  // Which symbols need Shift depends on the keyboard layout, so they also match without it.
  if (name.length === 1 && !/\p{L}/u.test(name)) shortcuts.push(modifiers + name);
  // On a non-Latin keyboard layout, shortcuts go by the physical key.
  const physicalKey = /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  if (modifiers && physicalKey && !/^[A-Z]$/.test(name)) shortcuts.push(modifiers + shift + physicalKey);
  return shortcuts;
}

export function inGroup(group: CommandGroup, commands: readonly Omit<Command, 'group'>[]): Command[] {
  return commands.map((command) => ({ ...command, group }));
}
