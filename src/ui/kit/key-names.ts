import { IS_APPLE } from './device.ts';

const KEY_LABELS: Readonly<Record<string, string>> = {
  ...(IS_APPLE ? { Mod: '⌘', Alt: '⌥', Shift: '⇧' } : { Mod: 'Ctrl' }),
  Escape: 'Esc',
  Left: '←',
  Right: '→',
  Up: '↑',
  Down: '↓',
};

/** Formats a command's key, such as `Mod+K`, as this platform writes it. A final `+` is the plus key. */
export function formatKey(key: string): string {
  return key
    .split(/\+(?!$)/)
    .map((part) => KEY_LABELS[part] ?? part)
    .join(IS_APPLE ? '' : '+');
}
