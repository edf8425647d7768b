/** A typeset formula. Lengths are in ems, from its top left corner. */
export interface Formula {
  /** SVG path data, to be filled, in `PATH_UNITS` to the em. */
  readonly path: string;
  readonly width: number;
  readonly height: number;
  /** From the top down to the baseline. */
  readonly ascent: number;
  /** The characters that the maths font lacks, such as Chinese ones. Each text starts at `x`, on the baseline `y`. */
  readonly texts: readonly FormulaText[];
}

export type FormulaText = Readonly<{ text: string; x: number; y: number; size: number; width: number }>;

/** Why TeX could not be typeset. */
export interface TexError {
  readonly cause: string;
}

export const PATH_UNITS = 1000;
/** The width of a stroke round the path, in its units. TeX's hairlines are too faint for a screen without it. */
export const EMBOLDENING = 14;
/** TeX's letters are small for their em, so a formula is set this much larger than the text around it. */
export const MATHS_SCALE = 1.15;
