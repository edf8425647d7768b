const TABLE_FORMATS = ['csv', 'tsv', 'xlsx'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export function isTableFormat(format: string): format is TableFormat {
  return TABLE_FORMATS.some((name) => name === format);
}

export type TableShape = NonNullable<TableOptions['shape']>;
export const TABLE_SHAPES: readonly TableShape[] = ['parent', 'path', 'levels', 'edges', 'flat'];

// The library publishes this, so it names no other type.
/** How to read a table. Whatever is left out is guessed. Columns go by their headers. */
export interface TableOptions {
  /** How the rows make a tree or a graph. */
  readonly shape?: 'parent' | 'path' | 'levels' | 'edges' | 'flat';
  /** The column that holds each node's text. */
  readonly text?: string;
  /** The columns that group the rows, the outermost first. */
  readonly groupBy?: readonly string[];
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  readonly decimal?: '.' | ',';
  /** Whether the table has a row of headers. */
  readonly header?: boolean;
}

/** All that the dialog can choose. */
export interface TableChoices extends TableOptions {
  /** The id and parent, the path, or the source and target. Levels are given by `groupBy`. */
  readonly keys?: readonly string[];
  /** Leaves out the rows that have another value in this column. */
  readonly only?: { readonly column: string; readonly value: string };
}
