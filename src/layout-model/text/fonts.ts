/** The typefaces. The page brings the first of each family, and the others stand in where it is missing. */

export type Font = 'sans' | 'serif' | 'mono' | 'hand';

interface Typeface {
  readonly family: string;
  /** At weight 500, in thousandths of an em, from the space to the tilde. */
  readonly asciiWidths: Uint16Array;
  /** How many times wider it is in bold. */
  readonly boldWidening: number;
}

/** How much heavier bold is than the text round it. */
export const BOLD_EXTRA_WEIGHT = 300;

export const FONTS: Readonly<Record<Font, Typeface>> = {
  sans: {
    family: '"Inter Variable", Inter, system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", sans-serif',
    asciiWidths: new Uint16Array([
      267, 304, 494, 639, 646, 993, 653, 313, 369, 369, 521, 667, 303, 462, 303, 370, 646, 415, 616, 627, 656,
      603, 630, 571, 629, 630, 303, 315, 667, 667, 667, 527, 982, 709, 657, 733, 722, 603, 589, 748, 745, 272,
      575, 688, 565, 913, 756, 767, 642, 769, 648, 646, 653, 740, 709, 1003, 701, 696, 641, 369, 370, 369,
      477, 463, 337, 568, 618, 577, 618, 587, 379, 620, 602, 252, 252, 559, 252, 888, 602, 604, 618, 618, 387,
      539, 340, 602, 575, 829, 557, 575, 559, 440, 346, 440, 667,
    ]),
    boldWidening: 1.045,
  },
  serif: {
    family: '"Source Serif 4 Variable", "Source Serif 4", Georgia, "Noto Serif", serif',
    asciiWidths: new Uint16Array([
      233, 302, 402, 535, 528, 941, 733, 194, 373, 373, 458, 541, 304, 327, 304, 353, 538, 538, 538, 538, 538,
      538, 538, 538, 538, 538, 304, 304, 541, 541, 541, 422, 851, 712, 661, 663, 742, 636, 611, 724, 811, 382,
      387, 718, 617, 933, 763, 740, 629, 740, 699, 552, 641, 758, 708, 1012, 675, 667, 589, 345, 353, 345,
      541, 521, 400, 548, 625, 524, 619, 536, 372, 565, 646, 332, 308, 605, 333, 958, 647, 585, 627, 607, 466,
      470, 364, 634, 580, 843, 577, 589, 494, 362, 296, 362, 541,
    ]),
    boldWidening: 1.03,
  },
  mono: {
    family: '"JetBrains Mono Variable", "JetBrains Mono", Menlo, "DejaVu Sans Mono", Consolas, monospace',
    asciiWidths: new Uint16Array(95).fill(600),
    boldWidening: 1,
  },
  hand: {
    family:
      '"Shantell Sans Variable", "Shantell Sans", "Comic Sans MS", "Comic Neue", "Chalkboard SE", sans-serif',
    asciiWidths: new Uint16Array([
      342, 283, 471, 964, 700, 942, 645, 268, 452, 430, 494, 700, 269, 495, 275, 380, 700, 430, 700, 700, 700,
      617, 700, 700, 700, 700, 290, 289, 700, 700, 700, 482, 878, 740, 601, 613, 675, 639, 573, 771, 728, 554,
      610, 658, 548, 982, 773, 727, 596, 737, 704, 561, 619, 673, 685, 971, 651, 609, 618, 476, 380, 477, 610,
      700, 356, 642, 601, 513, 653, 577, 376, 626, 640, 291, 275, 600, 316, 878, 630, 621, 574, 598, 495, 506,
      453, 597, 573, 881, 538, 587, 612, 528, 303, 529, 700,
    ]),
    boldWidening: 1.08,
  },
};

/** Returns a value for the `font` of CSS or a canvas. `size` is in pixels. */
export function cssFont(
  { font = 'sans', weight, isItalic }: Readonly<{ font?: Font; weight: number; isItalic?: boolean }>,
  size: number,
): string {
  return `${isItalic ? 'italic ' : ''}${weight} ${size}px ${FONTS[font].family}`;
}
