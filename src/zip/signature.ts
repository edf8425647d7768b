/** Whether bytes start as a zip file does. Kept out of zip.ts so that asking does not load fflate. */
export function isZip([first, second, third, fourth]: Uint8Array): boolean {
  // "PK", then 3 4 for a file's header, or 5 6 for the end record of an empty archive.
  return first === 0x50 && second === 0x4b && (third === 3 || third === 5) && fourth === third + 1;
}
