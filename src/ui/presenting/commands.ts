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
      // Only the click or key itself may ask for this. Where it is refused, as on an iPhone, the window does.
      if (document.fullscreenEnabled) app.root.requestFullscreen().catch(() => undefined);
    },
  };
}
