import type { ComponentProps, ReactNode } from 'react';
import { applies } from '../../editor/commands/command.ts';
import { useApp, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';

type CommandButtonProps = Partial<ComponentProps<typeof Button>> & { readonly command: string };

/** A button that takes its label, key and enabled state from the command with the given id. */
export function CommandButton({ command: id, ...rest }: CommandButtonProps): ReactNode {
  const app = useApp();
  const command = app.command(id);
  const isEnabled = useEditorState(() => applies(command, undefined));
  return (
    <Button
      label={command.label}
      shortcut={command.keys?.[0]}
      disabled={!isEnabled}
      keepsFocus
      onClick={() => command.run()}
      {...rest}
    />
  );
}
