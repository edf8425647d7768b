/** Whether any character is of a script that is written from right to left. */
export function hasRightToLeft(text: string): boolean {
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/.test(text);
}

/** Whether the first letter is. */
export function isRightToLeft(text: string): boolean {
  return hasRightToLeft(text) && hasRightToLeft(/\p{L}/u.exec(text)?.[0] ?? '');
}
