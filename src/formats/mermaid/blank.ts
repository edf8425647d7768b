/** White space, a directive, which may span lines, or a comment. The search for a directive's end stops at the next `%%`. */
export const BLANK = /\s+|%%\{(?:(?!%%)[^]){0,50000}?\}%%|%%[^\n]*/y;
