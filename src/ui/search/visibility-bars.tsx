/** While a part of the world is hidden by focus or a filter, these say so and lead back. */
import { ChevronRight, ListFilter, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { focusOn } from '../../editor/actions/focus.ts';
import type { Finder } from '../../editor/search/finder.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { isNarrow } from '../app/panels.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { Button } from '../kit/button.tsx';
import { openFind } from './commands.ts';
import { shortCaption } from './results.tsx';

export function Breadcrumb(): ReactNode {
  const editor = useEditor();
  const focus = useEditorState(({ visibility }) => visibility.focus);
  useEditorState(({ visibility, revision }) => visibility.focus !== NO_ID && revision);
  if (focus === NO_ID) return null;
  const { tree } = editor.layoutModel;
  const title = editor.world.title.id;
  const above: Id[] = [];
  for (let at = tree.nodeAbove(focus); at !== NO_ID && at !== title; at = tree.nodeAbove(at)) above.push(at);
  const room = isNarrow() ? 1 : 3;
  // The nearest that is left out stands for them all.
  const crumbs = [title, ...above.slice(0, room + 1).reverse()];
  return (
    <nav className="card bar lens-bar" aria-label="Branch in focus">
      {crumbs.map((id, index) => (
        <Fragment key={id}>
          <Button label={shortCaption(editor, id)} keepsFocus onClick={() => focusOn(editor, id)}>
            {index === 1 && above.length > room ? '…' : undefined}
          </Button>
          <ChevronRight size={13} aria-hidden />
        </Fragment>
      ))}
      <strong aria-current="location" dir="auto">
        {shortCaption(editor, focus)}
      </strong>
      <CommandButton command="unfocus" icon={X} iconOnly />
    </nav>
  );
}

export function FilterBar({ finder }: { readonly finder: Finder }): ReactNode {
  const app = useApp();
  const query = useStore(finder.store, (state) => state.filteredBy);
  if (!useEditorState(({ visibility }) => visibility.filter !== undefined)) return null;
  return (
    <div className="card bar lens-bar">
      <Button
        label={`Only what matches “${query}”`}
        icon={ListFilter}
        title="Change the filter"
        onClick={() => openFind(app)}
      />
      <CommandButton command="clear-filter" icon={X} iconOnly />
    </div>
  );
}
