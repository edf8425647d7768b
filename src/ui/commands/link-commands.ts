import { flushSync } from 'react-dom';
import { chooseLinkEnd, chooseLinkTarget } from '../../editor/actions/choosing.ts';
import { setLinkMeta } from '../../editor/actions/meta-links.ts';
import { isWorldEntity, isWorldLink, onActive } from '../../editor/commands/active-entity.ts';
import type { Command } from '../../editor/commands/command.ts';
import type { App } from '../app/app.ts';
import { inspectProperty } from '../app/panels.ts';
import { FIELD_IDS } from '../inspector/field-ids.ts';
import { addressOf, openUrl } from './open-url.ts';

/** The link commands that need the app. The rest are in editor/commands/links.ts. */
export function linkCommands(app: App): Command[] {
  // `flushSync` renders the field that searches for the other end before the next key arrives.
  return [
    {
      id: 'link-to',
      label: 'Link to…',
      group: 'Link',
      keys: ['Mod+L'],
      ...onActive(isWorldEntity, (editor, id) => flushSync(() => chooseLinkTarget(editor, id))),
    },
    ...(['source', 'target'] as const).map((end): Command => ({
      id: `move-${end}`,
      label: `Move the link’s ${end === 'source' ? 'start' : 'end'}…`,
      group: 'Link',
      ...onActive(isWorldLink, (editor, id) => flushSync(() => chooseLinkEnd(editor, id, end))),
    })),
    {
      id: 'switch-meta',
      label: 'Switch between ordinary and meta link',
      group: 'Link',
      ...onActive(isWorldLink, (editor, id) => {
        const isMeta = !editor.world.link(id).meta;
        // A meta link needs the name of the property that it sets, so that is asked for next.
        if (setLinkMeta(editor, id, isMeta) && isMeta) inspectProperty(app, FIELD_IDS.drives);
      }),
    },
    {
      id: 'open-url',
      label: 'Open its web address',
      group: 'Link',
      ...onActive(({ id }, editor) => addressOf(editor, id) !== undefined, openUrl),
    },
  ];
}
