import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Check } from 'lucide-react';
import { Fragment, type FocusEvent, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useApp } from '../app/context.ts';
import { returnFocusToMap } from '../app/focus.ts';
import { formatKey } from './key-names.ts';

export interface MenuItem {
  readonly label: string;
  readonly run: () => void;
  readonly shortcut?: string;
  /** Shown beside the label, but not part of the accessible name. */
  readonly hint?: string;
  /** If defined, the item is a radio item. */
  readonly isChecked?: boolean;
}

export interface MenuContents {
  /** A line of text above the items. */
  readonly note?: string;
  /** Groups are divided by separators. Falsy items and empty groups are left out. */
  readonly groups: readonly (readonly (MenuItem | false | undefined)[])[];
}

export interface MenuPopupProps extends Pick<
  Dropdown.DropdownMenuContentProps,
  'align' | 'side' | 'className' | 'avoidCollisions' | 'onEscapeKeyDown' | 'onInteractOutside'
> {
  readonly label: string;
  /** The rectangle, in window coordinates, that the menu opens beside. */
  readonly anchor: Pick<DOMRect, 'left' | 'top' | 'width' | 'height'>;
  readonly contents: MenuContents;
  /** A menu that was opened by keyboard starts with the focus on its first item. */
  readonly isByKeyboard: boolean;
  /** Called before the chosen item runs. */
  readonly onClose: () => void;
}

/** Open for as long as it is rendered. */
export function MenuPopup(props: MenuPopupProps): ReactNode {
  const { label, anchor, contents, isByKeyboard, onClose, className = '', ...rest } = props;
  const app = useApp();
  const { left, top, width, height } = anchor;
  const groups = contents.groups
    .map((group) => group.filter((item) => item !== false && item !== undefined))
    .filter((group) => group.length > 0);
  const focusFirst = ({ target, currentTarget, relatedTarget }: FocusEvent): void => {
    if (!isByKeyboard || target !== currentTarget || currentTarget.contains(relatedTarget)) return;
    currentTarget.querySelector<HTMLElement>('.menu-item')?.focus();
  };
  return createPortal(
    <Dropdown.Root open modal={false} onOpenChange={onClose}>
      <Dropdown.Trigger asChild>
        <span className="menu-anchor" style={{ left, top, width, height }} aria-hidden />
      </Dropdown.Trigger>
      <Dropdown.Content
        className={`card menu ${className}`}
        aria-label={label}
        aria-labelledby={undefined}
        align="start"
        sideOffset={8}
        collisionPadding={8}
        loop
        onFocus={focusFirst}
        onCloseAutoFocus={(event) => returnFocusToMap(app, event)}
        onContextMenu={(event) => event.preventDefault()}
        {...rest}
      >
        {contents.note && <div className="menu-note">{contents.note}</div>}
        {groups.map((group, index) => (
          <Fragment key={index}>
            {index > 0 && <Dropdown.Separator className="menu-separator" />}
            {group.map((item) => (
              <Item key={item.label} item={item} onClose={onClose} />
            ))}
          </Fragment>
        ))}
      </Dropdown.Content>
    </Dropdown.Root>,
    app.root,
  );
}

function Item({ item, onClose }: { readonly item: MenuItem; readonly onClose: () => void }): ReactNode {
  const { label, run, shortcut, hint, isChecked } = item;
  const radioProps = isChecked === undefined ? {} : { role: 'menuitemradio', 'aria-checked': isChecked };
  const onSelect = (event: Event): void => {
    event.preventDefault();
    onClose();
    run();
  };
  return (
    <Dropdown.Item className="menu-item" {...radioProps} onSelect={onSelect}>
      {label}
      <span className={`menu-hint ${shortcut ? 'shortcut' : ''}`} aria-hidden>
        {isChecked ? <Check size={14} /> : shortcut ? formatKey(shortcut) : hint}
      </span>
    </Dropdown.Item>
  );
}
