import type { ComponentProps, ReactNode } from 'react';
import { applies } from '../../editor/commands/command.ts';
import { Button } from '../kit/button.tsx';
import { useEditor, useEditorState } from '../app/context.ts';
import { commandById } from '../all-commands.ts';

type CommandButtonProps = Partial<ComponentProps<typeof Button>> & { readonly command: string };

export function CommandButton({ command: id, ...rest }: CommandButtonProps): ReactNode {
  const editor = useEditor();
  const command = commandById(id);
  const isEnabled = useEditorState(() => applies(command, editor));
  return (
    <Button
      label={command.label}
      shortcut={command.keys?.[0]}
      disabled={!isEnabled}
      keepsFocus
      onClick={() => command.run(editor)}
      {...rest}
    />
  );
}
