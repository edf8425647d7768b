import {
  memo,
  useId,
  useLayoutEffect,
  useState,
  type CSSProperties,
  type MouseEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import { iconsOf, isSameIcon, toggleIcon } from '../../editor/actions/icons.ts';
import { styledSelection } from '../../editor/actions/node-settings.ts';
import { MAX_COMPARED } from '../../editor/actions/properties.ts';
import type { Editor } from '../../editor/editor.ts';
import { ICON_GROUPS, iconNamed, searchIcons, type IconGroup } from '../../editor/icons/catalog.ts';
import { describeIcon } from '../../editor/icons/lazy-catalog.ts';
import { ownIcon } from '../../theme/foreign-icons.ts';
import { useEditor } from '../app/context.ts';
import { isComposing } from '../app/keys.ts';
import { useAbortableEffect } from '../kit/abort.ts';
import { COLUMNS, moveInGroups, type Cell } from './grid-navigation.ts';
import { IconView } from './icon-view.tsx';

interface IconGridProps {
  /** The grid must be mounted anew when it changes. */
  readonly query: string;
  /** The search field, which keeps the focus and takes the grid's keys. */
  readonly field: RefObject<HTMLInputElement | null>;
  readonly onDone: () => void;
}

/** Returns the icons that all the selected nodes have. */
function sharedIcons(editor: Editor): readonly string[] {
  const [first = [], ...others] = styledSelection(editor)
    .slice(0, MAX_COMPARED)
    .map((node) => iconsOf(editor, node));
  return first.filter((name) => others.every((icons) => icons.some((other) => isSameIcon(other, name))));
}

function groupsFor(editor: Editor, query: string): readonly IconGroup[] {
  const inUse = sharedIcons(editor).map((name) => ({
    ...(iconNamed(ownIcon(name) ?? '') ?? { label: describeIcon(name), shortcodes: [], words: '' }),
    name,
  }));
  const groups =
    query.trim() === ''
      ? [{ title: 'In use here', icons: inUse }, ...ICON_GROUPS]
      : [{ title: 'Results', icons: searchIcons(query) }];
  return groups.filter(({ icons }) => icons.length > 0);
}

/** The icons to choose from. Choosing one gives it to the selected nodes or takes it away, and without Shift ends the choice. */
export default function IconGrid({ query, field, onDone }: IconGridProps): ReactNode {
  const editor = useEditor();
  const id = useId();
  const [groups] = useState(() => groupsFor(editor, query));
  const [active, setActive] = useState<Cell | undefined>(
    query.trim() !== '' && groups.length > 0 ? { group: 0, index: 0 } : undefined,
  );
  const inUse = sharedIcons(editor);
  const idOf = ({ group, index }: Cell): string => `${id}-${group}-${index}`;
  const choose = ({ group, index }: Cell, staysOpen: boolean): void => {
    toggleIcon(editor, styledSelection(editor), groups[group].icons[index].name);
    if (!staysOpen) onDone();
  };

  useLayoutEffect(() => {
    const attributes = {
      role: 'combobox',
      'aria-expanded': 'true',
      'aria-controls': id,
      'aria-activedescendant': active ? idOf(active) : '',
    };
    for (const [name, value] of Object.entries(attributes)) field.current?.setAttribute(name, value);
  });
  useAbortableEffect([active], (signal) => {
    const onKey = (event: KeyboardEvent): void => {
      if (isComposing(event) || event.ctrlKey || event.metaKey || event.altKey) return;
      const sizes = groups.map(({ icons }) => icons.length);
      const next = event.shiftKey ? undefined : moveInGroups(sizes, active, event.key);
      if (!next && event.key !== 'Enter') return;
      event.preventDefault();
      if (!next) return active && choose(active, event.shiftKey);
      setActive(next);
      document.getElementById(idOf(next))?.scrollIntoView({ block: 'nearest' });
    };
    field.current?.addEventListener('keydown', onKey, { signal });
  });
  const onCell = (act: (cell: Cell, event: MouseEvent) => void) => (event: MouseEvent) => {
    const option = (event.target as Element).closest('[role=option]');
    const [group, index] = option?.id.split('-').slice(-2).map(Number) ?? [];
    if (option) act({ group, index }, event);
  };

  const shown = active && groups[active.group].icons[active.index];
  return (
    <>
      <div
        id={id}
        role="listbox"
        aria-label="Icons"
        aria-multiselectable
        className="icon-list"
        tabIndex={-1}
        onMouseDown={(event) => event.preventDefault()}
        onMouseMove={onCell((cell) => (active && idOf(cell) === idOf(active)) || setActive(cell))}
        onClick={onCell((cell, { shiftKey }) => choose(cell, shiftKey))}
      >
        {groups.map((group, index) => (
          <Group
            key={group.title}
            id={`${id}-${index}`}
            group={group}
            activeIndex={active?.group === index ? active.index : undefined}
            inUse={inUse.join('\n')}
          />
        ))}
      </div>
      <p className="icon-caption" role={groups.length === 0 ? 'status' : undefined}>
        {groups.length === 0 && 'No icon matches.'}
        <span>{shown?.label}</span>
        <span className="muted">
          {shown &&
            (inUse.some((name) => isSameIcon(name, shown.name))
              ? 'Remove'
              : shown.shortcodes[0]?.replace(/.+/, ':$&:'))}
        </span>
      </p>
    </>
  );
}

interface GroupProps {
  readonly id: string;
  readonly group: IconGroup;
  readonly activeIndex: number | undefined;
  /** The names of the selection's icons, a line each: an equal text spares the group a render. */
  readonly inUse: string;
}

const Group = memo(function Group({ id, group, activeIndex, inUse }: GroupProps): ReactNode {
  const used = inUse.split('\n').filter(Boolean);
  return (
    <div role="group" aria-label={group.title} className="icon-group">
      <div className="icon-group-title" aria-hidden>
        {group.title}
      </div>
      <div
        className="icon-cells"
        style={{ '--columns': COLUMNS, '--rows': Math.ceil(group.icons.length / COLUMNS) } as CSSProperties}
      >
        {group.icons.map(({ name, label }, index) => (
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-label={label}
            aria-selected={used.some((other) => isSameIcon(other, name))}
            data-active={index === activeIndex || undefined}
          >
            <IconView name={name} />
          </div>
        ))}
      </div>
    </div>
  );
});
