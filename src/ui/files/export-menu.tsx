import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp } from '../app/panels.ts';
import { Button } from '../kit/button.tsx';
import { Menu } from '../kit/menu.tsx';
import { EXPORTS, PRINT } from './exports.ts';

export function ExportMenu(): ReactNode {
  const editor = useApp((state) => state.editor);
  if (!editor) return null;
  const groups = [
    ...EXPORTS.map((group) =>
      group.map(({ label, extension, run }) => ({ label, hint: `.${extension}`, run: () => run(editor) })),
    ),
    [{ label: PRINT.label, shortcut: PRINT.keys?.[0], run: () => PRINT.run(editor) }],
  ];
  return (
    <Menu
      label="Export"
      align="end"
      trigger={(props) => <Button label="Export" icon={Download} iconOnly="when narrow" {...props} />}
      contents={() => ({ groups })}
    />
  );
}
