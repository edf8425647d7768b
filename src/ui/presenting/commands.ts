import { commitTyping } from '../../editor/actions/typing.ts';
import type { Command } from '../../editor/commands/command.ts';
import type { App } from '../app/app.ts';

export function presentCommand(app: App): Command {
  return {
    id: 'present',
    label: 'Present',
    group: 'World',
    keys: ['Mod+Alt+Enter'],
    isGlobal: true,
    run(editor) {
      commitTyping(editor);
      editor.doc.flush();
      app.store.setState({ isPresenting: true, contextMenu: undefined });
      // Browsers grant full screen only during a click or key press. Without it, as on an iPhone, the window will do.
      if (document.fullscreenEnabled) app.root.requestFullscreen().catch(() => undefined);
    },
  };
}
