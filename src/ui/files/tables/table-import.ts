/** Opens the dialog that asks how a table is read. The dialog itself is loaded on first use. */
import type { Grid } from '../../../formats/tables/grid.ts';
import type { TableChoices, TableFormat } from '../../../formats/tables/options.ts';
import type { ConvertedFile } from '../converter.worker.ts';

/** A table that waits for the user to say how it is read: a file, or cells that were just pasted. */
export type TableImport =
  | {
      readonly file: File;
      readonly format: TableFormat;
      /** The file as it was guessed, which is ready to open. */
      readonly guessed: ConvertedFile;
    }
  | { readonly grid: Grid; readonly redo: (choices: TableChoices) => void };

/** The part of an app that this needs. The app's own type depends on this file. */
interface DialogHost {
  readonly store: { setState(changes: { tableImport: TableImport }): void };
}

/** For the action of a paste's toast. `redo` is called if the user confirms, and should replace the first paste. */
export function chooseHowToPaste(app: DialogHost, grid: Grid, redo: (choices: TableChoices) => void): void {
  app.store.setState({ tableImport: { grid, redo } });
}
