import { flushSync } from 'react-dom';
import { chooseEnd, chooseLinkTarget } from '../../editor/actions/choosing.ts';
import { switchMeta } from '../../editor/actions/meta-links.ts';
import type { Command } from '../../editor/commands/command.ts';
import { isReal, isRealLink, onCurrent } from '../../editor/commands/on-selection.ts';
import type { App } from '../app/app.ts';
import { inspectProperty } from '../app/panels.ts';
import { FIELDS } from '../inspector/fields.ts';
import { openUrl } from '../stage/pointer-events.ts';

/** The link commands that need the app. The rest are in editor/commands/links.ts. */
export function linkCommands(app: App): Command[] {
  // `flushSync` renders the field that searches for the other end before the next key arrives.
  return [
    {
      id: 'link-to',
      label: 'Link to…',
      group: 'Link',
      keys: ['Mod+L'],
      ...onCurrent(isReal, (editor, id) => flushSync(() => chooseLinkTarget(editor, id))),
    },
    ...(['source', 'target'] as const).map((end): Command => ({
      id: `move-${end}`,
      label: `Move the link’s ${end === 'source' ? 'start' : 'end'}…`,
      group: 'Link',
      ...onCurrent(isRealLink, (editor, id) => flushSync(() => chooseEnd(editor, id, end))),
    })),
    {
      id: 'switch-meta',
      label: 'Switch between plain and meta',
      group: 'Link',
      ...onCurrent(isRealLink, (editor, id) => {
        const isMeta = !editor.world.link(id).meta;
        // A meta link needs the name of the property that it sets, so that is asked for next.
        if (switchMeta(editor, id, isMeta) && isMeta) inspectProperty(app, FIELDS.drives);
      }),
    },
    {
      id: 'open-url',
      label: 'Open its web address',
      group: 'Link',
      ...onCurrent(
        ({ id }, { layoutModel }) => layoutModel.appearance.property(id, 'url') !== undefined,
        openUrl,
      ),
    },
  ];
}
