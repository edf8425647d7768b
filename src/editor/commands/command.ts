import type { Editor } from '../editor.ts';

export const GROUPS = ['Add', 'Edit', 'Link', 'Select', 'Arrange', 'Find', 'View', 'World'] as const;
export type CommandGroup = (typeof GROUPS)[number];

/** Defined once, for keys, menus, the palette and the sheet of keys. */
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
  /** Whether its keys go on to the browser, which answers with a clipboard event. */
  readonly isKeyNative?: boolean;
  /** A row of the key sheet that it shares with its like, in place of its own label and keys. */
  readonly inKeySheet?: { readonly label: string; readonly keys: readonly string[] };
  /** Absent if it always does. */
  applies?(target: Target): boolean;
  run(target: Target): void;
}

export function applies<Target>(command: Command<Target>, target: Target): boolean {
  return command.applies?.(target) ?? true;
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** The names that a key press may go by, the most exact first. */
export function namesOfKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string[] {
  const held = `${ctrlKey || metaKey ? 'Mod+' : ''}${altKey ? 'Alt+' : ''}`;
  const shift = shiftKey ? 'Shift+' : '';
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '');
  const names = [held + shift + name];
  // Which signs take Shift depends on the keyboard's layout.
  if (name.length === 1 && !/\p{L}/u.test(name)) names.push(held + name);
  // On a layout with other letters, shortcuts go by where the key lies.
  const place = /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  if (held && place && !/^[A-Z]$/.test(name)) names.push(held + shift + place);
  return names;
}

export function inGroup(group: CommandGroup, commands: readonly Omit<Command, 'group'>[]): Command[] {
  return commands.map((command) => ({ ...command, group }));
}
