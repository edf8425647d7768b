/** The bars that show that a focus or a filter is hiding part of the world, with buttons to clear it. */
import { ChevronRight, ListFilter, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { focusOn } from '../../editor/actions/focus.ts';
import type { Finder } from '../../editor/search/finder.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { Button } from '../kit/button.tsx';
import { isNarrow } from '../kit/device.ts';
import { openFind } from './commands.ts';
import { shortCaption } from './results.tsx';

export function Breadcrumb(): ReactNode {
  const editor = useEditor();
  const focus = useEditorState(({ visibility }) => visibility.focus);
  // While a branch is in focus, render after every edit, since captions may have changed.
  useEditorState(({ visibility, revision }) => visibility.focus !== NO_ID && revision);
  if (focus === NO_ID) return null;
  const { tree } = editor.layoutModel;
  const title = editor.world.title.id;
  const ancestors: Id[] = [];
  for (let id = tree.nodeAbove(focus); id !== NO_ID && id !== title; id = tree.nodeAbove(id))
    ancestors.push(id);
  const maxNamed = isNarrow() ? 1 : 3;
  // One more ancestor is shown as "…", and stands for all that are left out.
  const crumbs = [title, ...ancestors.slice(0, maxNamed + 1).reverse()];
  return (
    <nav className="card bar visibility-bar" aria-label="Branch in focus">
      {crumbs.map((id, index) => (
        <Fragment key={id}>
          <Button label={shortCaption(editor, id)} keepsFocus onClick={() => focusOn(editor, id)}>
            {index === 1 && ancestors.length > maxNamed ? '…' : undefined}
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
    <div className="card bar visibility-bar">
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
