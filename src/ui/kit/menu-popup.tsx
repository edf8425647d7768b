import { DismissableLayer, type DismissableLayerProps } from '@radix-ui/react-dismissable-layer';
import { FocusScope } from '@radix-ui/react-focus-scope';
import { Check } from 'lucide-react';
import {
  Fragment,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import { createPortal } from 'react-dom';
import { useApp } from '../app/context.ts';
import { returnFocusToMap } from '../app/focus.ts';
import { formatKey } from './key-names.ts';
import { MenuNavigation } from './menu-navigation.ts';
import { placeMenu, type MenuPlacement } from './menu-placement.ts';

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

export interface MenuPopupProps
  extends MenuPlacement, Pick<DismissableLayerProps, 'className' | 'onEscapeKeyDown' | 'onInteractOutside'> {
  readonly label: string;
  readonly contents: MenuContents;
  /** A menu that was opened by keyboard starts with the focus on its first item. */
  readonly isByKeyboard: boolean;
  /** Called before the chosen item runs. */
  readonly onClose: () => void;
}

/**
 * Open for as long as it is rendered. It is built on the parts of Radix that dialogs use too, since Radix's own menu
 * would add 15 kB to the first load.
 */
export function MenuPopup(props: MenuPopupProps): ReactNode {
  const { label, contents, isByKeyboard, onClose, className = '' } = props;
  const app = useApp();
  const menu = useRef<HTMLDivElement>(null);
  const [navigation] = useState(() => new MenuNavigation());
  const groups = contents.groups
    .map((group) => group.filter((item) => item !== false && item !== undefined))
    .filter((group) => group.length > 0);
  usePlacement(menu, props);
  useEffect(() => {
    addEventListener('blur', onClose);
    return () => removeEventListener('blur', onClose);
  }, [onClose]);

  const listItems = (): HTMLElement[] => [
    ...(menu.current?.querySelectorAll<HTMLElement>('.menu-item') ?? []),
  ];
  const focusAtStart = (event: Event): void => {
    event.preventDefault();
    ((isByKeyboard ? listItems().at(0) : undefined) ?? menu.current)?.focus({ preventScroll: true });
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const { key, timeStamp } = event;
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const items = listItems();
    const current = items.findIndex((item) => item === event.target);
    if (key === 'Enter' || (key === ' ' && !navigation.isSearching(timeStamp))) items[current]?.click();
    else if (key !== 'Tab') {
      const labels = groups.flat().map((item) => item.label);
      const next = navigation.move(labels, current, key, timeStamp);
      if (next === undefined) return;
      items[next]?.focus();
    }
    event.preventDefault();
  };
  const followPointer = ({ pointerType, type, target, currentTarget }: PointerEvent<HTMLElement>): void => {
    if (pointerType !== 'mouse') return;
    const item =
      type === 'pointermove' && target instanceof Element ? target.closest<HTMLElement>('.menu-item') : null;
    (item ?? currentTarget).focus({ preventScroll: true });
  };
  return createPortal(
    <FocusScope
      asChild
      onMountAutoFocus={focusAtStart}
      onUnmountAutoFocus={(event) => returnFocusToMap(app, event)}
    >
      <DismissableLayer
        ref={menu}
        role="menu"
        className={`card menu ${className}`}
        aria-label={label}
        onDismiss={onClose}
        onEscapeKeyDown={props.onEscapeKeyDown}
        onInteractOutside={props.onInteractOutside}
        onKeyDown={onKeyDown}
        onPointerMove={followPointer}
        onPointerLeave={followPointer}
        onContextMenu={(event) => event.preventDefault()}
      >
        {contents.note && <div className="menu-note">{contents.note}</div>}
        {groups.map((group, index) => (
          <Fragment key={index}>
            {index > 0 && <hr className="menu-separator" />}
            {group.map((item) => (
              <Item key={item.label} item={item} onClose={onClose} />
            ))}
          </Fragment>
        ))}
      </DismissableLayer>
    </FocusScope>,
    app.root,
  );
}

/** Gives the menu its place as CSS variables, so that a style sheet can put it elsewhere. */
function usePlacement(ref: RefObject<HTMLElement | null>, placement: MenuPlacement): void {
  useLayoutEffect(() => {
    const place = (): void => {
      const menu = ref.current;
      if (!menu) return;
      const borders = menu.offsetHeight - menu.clientHeight;
      const size = { width: menu.offsetWidth, height: menu.scrollHeight + borders };
      const { left, top, maxHeight } = placeMenu(placement, size, { width: innerWidth, height: innerHeight });
      menu.style.setProperty('--menu-left', `${Math.round(left)}px`);
      menu.style.setProperty('--menu-top', `${Math.round(top)}px`);
      menu.style.setProperty('--menu-max-height', `${maxHeight}px`);
    };
    place();
    addEventListener('resize', place);
    return () => removeEventListener('resize', place);
  }, [ref, placement]);
}

function Item({ item, onClose }: { readonly item: MenuItem; readonly onClose: () => void }): ReactNode {
  const { label, run, shortcut, hint, isChecked } = item;
  const choose = (): void => {
    onClose();
    run();
  };
  return (
    <div
      className="menu-item"
      role={isChecked === undefined ? 'menuitem' : 'menuitemradio'}
      aria-checked={isChecked}
      tabIndex={-1}
      onClick={choose}
      // Releasing the right button makes no click, but chooses the item too.
      onPointerUp={({ button }) => button === 2 && choose()}
    >
      {label}
      <span className={`menu-hint ${shortcut ? 'shortcut' : ''}`} aria-hidden>
        {isChecked ? <Check size={14} /> : shortcut ? formatKey(shortcut) : hint}
      </span>
    </div>
  );
}
