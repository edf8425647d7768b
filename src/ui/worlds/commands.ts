import { lazyModule } from '../../scheduler/lazy-module.ts';
import type { App, AppCommand } from '../app/app.ts';
import type { DialogName } from '../app/state.ts';

export const SAVE_TO_FILE_MODULE = lazyModule(() => import('./save-to-file.ts'));
export const BACKUP_MODULE = lazyModule(() => import('./backups.ts'));

type FileAction = 'saveToFile' | 'attachDiskFile' | 'detachDiskFile';

/** Returns the commands for stored worlds. None needs an editor, so they also work in safe mode. */
export function worldCommands(app: App): AppCommand[] {
  const hasWorld = (): boolean => app.saver !== undefined;
  const open = (dialog: DialogName) => (): void => app.store.setState({ dialog });
  const runFileAction = (name: FileAction, failureTitle: string): void =>
    app.attempt(failureTitle, async () => (await SAVE_TO_FILE_MODULE.load())[name](app));
  return [
    { id: 'worlds', label: 'Worlds…', group: 'World', keys: ['Mod+O'], isGlobal: true, run: open('worlds') },
    { id: 'new-world', label: 'New world…', group: 'World', run: open('new world') },
    { id: 'versions', label: 'Versions…', group: 'World', applies: hasWorld, run: open('versions') },
    {
      id: 'save-file',
      label: 'Save to a file',
      group: 'World',
      keys: ['Mod+S'],
      isGlobal: true,
      applies: hasWorld,
      run: () => runFileAction('saveToFile', 'The file was not saved'),
    },
    {
      id: 'tie-file',
      label: 'Connect to a file…',
      group: 'World',
      applies: () => 'showSaveFilePicker' in window && hasWorld() && !app.state.diskFile,
      run: () => runFileAction('attachDiskFile', 'The file was not connected'),
    },
    {
      id: 'untie-file',
      label: 'Disconnect from its file',
      group: 'World',
      applies: () => app.state.diskFile !== undefined,
      run: () => runFileAction('detachDiskFile', 'The file was not disconnected'),
    },
    {
      id: 'back-up',
      label: 'Back up all worlds',
      group: 'World',
      run: () => app.attempt('No backup was made', async () => (await BACKUP_MODULE.load()).backUp(app)),
    },
  ];
}
