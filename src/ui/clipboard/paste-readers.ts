import { pasteForeign, type PastePlace, type PasteReaders } from '../../editor/clipboard/paste.ts';
import { readGrid, readPasted } from '../../formats/pasted/read.ts';
import type { Grid } from '../../formats/tables/grid.ts';
import type { App } from '../app/app.ts';
import { chooseHowToPaste } from '../files/tables/table-import.ts';

/** The readers of files, with the offer to read pasted cells in another way. */
export function createPasteReaders(app: App): PasteReaders {
  const choose = (grid: Grid, place: PastePlace): void =>
    chooseHowToPaste(app, grid, (choices) => {
      if (app.editor) pasteForeign(app.editor, () => readGrid(grid, choices), place, readers);
    });
  const readers: PasteReaders = {
    read: readPasted,
    actionsFor: ({ grid }, place) => (grid ? [{ label: 'Change…', run: () => choose(grid, place) }] : []),
  };
  return readers;
}
