/** Sets the `route` of links. */
import { routeOf, type Route } from '../../layout-model/style/link-style.ts';
import { knownProperty } from '../../meta/appearance-properties.ts';
import { setProperty } from '../../world/edits.ts';
import type { Id } from '../../world/records.ts';
import { targetOf } from '../../world/tree.ts';
import type { Editor } from '../editor.ts';
import { checkSettable } from './node-settings.ts';
import { propertyRefAt, storeValue } from './properties.ts';
import { valueAt } from './property-paths.ts';
import { selectedNodes, selectedEntities } from './selection.ts';

/** Returns the selected links, and the links between selected nodes. */
export function linksInSelection(editor: Editor): Id[] {
  const { world } = editor;
  const nodes = new Set<Id | undefined>(selectedNodes(editor));
  return selectedEntities(editor).flatMap(({ id, kind, links }) =>
    kind === 'link' ? id : links.filter((link) => nodes.has(targetOf(world, world.link(link)))),
  );
}

/** A bend was made for the old route, so it goes. */
export function setRoute(editor: Editor, links: readonly Id[], route: Route): void {
  editor.edit('Change the route', (world) => {
    checkSettable(editor, links, 'route');
    for (const id of links) {
      if (routeOf(editor.layoutModel, id) === route) continue;
      setProperty(world, id, 'route', route);
      setProperty(world, id, 'curve', undefined);
    }
  });
}

/** Sets the route of every link that has none of its own, and of those made later. */
export function setDefaultRoute(editor: Editor, route: Route): void {
  const { world } = editor;
  const path = ['protometa', 'link', 'route'];
  const stored = valueAt(world.title.props, path);
  if (!knownProperty('link', 'route', stored))
    editor.refuse('“route” holds other data in this world’s defaults. Rename that property first.');
  else storeValue(editor, propertyRefAt(world, [world.title.id], path), route);
}
