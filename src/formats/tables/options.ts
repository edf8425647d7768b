import type { DecimalMark } from '../../meta/written-numbers.ts';

export const TABLE_SHAPES = ['parent', 'path', 'levels', 'edges', 'flat'] as const;
export type TableShape = (typeof TABLE_SHAPES)[number];

/** How to read a table. Whatever is left out is guessed. Columns go by their headers. */
export interface TableOptions {
  readonly shape?: TableShape;
  readonly text?: string;
  readonly groupBy?: readonly string[];
  readonly sheet?: string;
  readonly decimal?: DecimalMark;
}
