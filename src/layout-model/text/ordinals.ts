/** The values of `numbering`. */
export type NumberingStyle = '1' | '1.1' | 'a' | 'A' | 'i' | 'I';

const ROMAN_DIGITS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const MAX_ROMAN = 3999;

/** Writes a position, counted from 1. After z comes aa, and Roman numerals give way to digits where they end. */
export function formatOrdinal(position: number, style: NumberingStyle): string {
  if (style === 'A' || style === 'I') return formatOrdinal(position, style === 'A' ? 'a' : 'i').toUpperCase();
  if (style === 'a') return toLetters(position);
  return style === 'i' && position <= MAX_ROMAN ? toRoman(position) : String(position);
}

function toLetters(position: number): string {
  const last = String.fromCharCode(97 + ((position - 1) % 26));
  return position > 26 ? toLetters(Math.floor((position - 1) / 26)) + last : last;
}

function toRoman(position: number): string {
  const digit = ROMAN_DIGITS.find(([, value]) => value <= position);
  return digit ? digit[0] + toRoman(position - digit[1]) : '';
}
