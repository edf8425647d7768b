import type { Command } from '../../editor/commands/command.ts';
import { lazyModule } from '../../scheduler/lazy-module.ts';
import type { App } from '../app/app.ts';
import { EXPORT_GROUPS, PRINT_MODULE } from './export-table.ts';

export const IMPORT_MODULE = lazyModule(() => import('./import-files.ts'));

export function importFiles(app: App, files: readonly File[]): void {
  if (files.length > 0)
    app.attempt('The import failed', async () => (await IMPORT_MODULE.load()).importAsWorlds(app, files));
}

export function fileCommands(app: App): Command[] {
  return [
    {
      id: 'import',
      label: 'Import files…',
      group: 'World',
      run: () => app.root.querySelector<HTMLElement>('.import-input')?.click(),
    },
    ...EXPORT_GROUPS.flatMap(({ exports }) => exports).map(({ id, label, hasDialog, run }): Command => ({
      id: `export-${id}`,
      label: `Export as ${label}${hasDialog ? '…' : ''}`,
      group: 'World',
      run: (editor) => run(app, editor),
    })),
    {
      id: 'print',
      label: 'Print or save as PDF…',
      group: 'World',
      keys: ['Mod+P'],
      isGlobal: true,
      run: () => app.attempt('Nothing was printed', () => PRINT_MODULE.load().then(() => print())),
    },
  ];
}
