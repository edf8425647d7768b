import type { Route } from '../../layout-model/style/link-style.ts';
import { isTitleHeading, toggleHeading } from '../actions/heading.ts';
import { styledSelection } from '../actions/node-settings.ts';
import { setRoute, setDefaultRoute, linksInSelection } from '../actions/routes.ts';
import { Editor } from '../editor.ts';
import { inGroup, type Command } from './command.ts';

export const ROUTE_LABELS: Readonly<Record<Route, string>> = {
  curve: 'Curved',
  straight: 'Straight',
  elbow: 'Elbow',
};
export const ROUTES = Object.keys(ROUTE_LABELS) as Route[];

export const DIAGRAM_COMMANDS: readonly Command[] = [
  ...inGroup('Link', [
    ...ROUTES.map((route) => ({
      id: `route-${route}`,
      label: `Route: ${ROUTE_LABELS[route]}`,
      applies: (editor: Editor) => linksInSelection(editor).length > 0,
      run: (editor: Editor) => setRoute(editor, linksInSelection(editor), route),
    })),
    ...ROUTES.map((route) => ({
      id: `default-route-${route}`,
      label: `All links: ${ROUTE_LABELS[route]}`,
      applies: ({ world }: Editor) => world.top.form === 'world',
      run: (editor: Editor) => setDefaultRoute(editor, route),
    })),
  ]),
  ...inGroup('Arrange', [
    {
      id: 'make-heading',
      label: 'Make the title a plain heading',
      applies: (editor) => isTitleSelected(editor) && !isTitleHeading(editor),
      run: toggleHeading,
    },
    {
      id: 'unmake-heading',
      label: 'Give the title its bubble back',
      applies: (editor) => isTitleSelected(editor) && isTitleHeading(editor),
      run: toggleHeading,
    },
  ]),
];

function isTitleSelected(editor: Editor): boolean {
  return styledSelection(editor).includes(editor.world.title.id);
}
