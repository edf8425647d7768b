import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp, useAppState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { Menu } from '../kit/menu.tsx';
import { EXPORT_GROUPS } from './export-table.ts';

export function ExportMenu(): ReactNode {
  const app = useApp();
  const editor = useAppState((state) => state.session?.editor);
  const print = app.command('print');
  if (!editor) return null;
  const printItem = { label: print.label, shortcut: print.keys?.[0], run: () => print.run() };
  const groups = EXPORT_GROUPS.map(({ heading, exports }) => [
    ...exports.map(({ label, hint, hasDialog, run }) => ({
      label: hasDialog ? `${label}…` : label,
      hint,
      heading,
      run: () => run(app, editor),
    })),
    exports[0].hasDialog && printItem,
  ]);
  return (
    <Menu
      label="Export"
      align="end"
      trigger={(props) => <Button label="Export" icon={Download} iconOnly="when narrow" {...props} />}
      contents={() => ({ groups })}
    />
  );
}
