import { commitTyping } from '../../editor/actions/typing.ts';
import type { Command } from '../../editor/commands/command.ts';
import { useApp } from '../app/panels.ts';

export const PRESENTING_COMMANDS: readonly Command[] = [
  {
    id: 'present',
    label: 'Present',
    group: 'World',
    keys: ['Mod+Alt+Enter'],
    isGlobal: true,
    run(editor) {
      commitTyping(editor);
      editor.doc.flush();
      useApp.setState({ isPresenting: true, menuAt: undefined });
      // Only the click or key itself may ask for this. Where it is refused, as on an iPhone, the window does.
      if (document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => undefined);
    },
  },
];
