import { DismissableLayer, type DismissableLayerProps } from '@radix-ui/react-dismissable-layer';
import { FocusScope } from '@radix-ui/react-focus-scope';
import { Check, ChevronLeft, ChevronRight } from 'lucide-react';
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
import { createPortal, flushSync } from 'react-dom';
import { useApp } from '../app/context.ts';
import { returnFocusToMap } from '../app/focus.ts';
import { isNarrow } from './device.ts';
import { formatKey } from './key-names.ts';
import { MenuNavigation } from './menu-navigation.ts';
import { placeMenu, type MenuPlacement } from './menu-placement.ts';
import { moveInGrid, PictureGrid } from './picture-grid.tsx';

export interface MenuItem {
  readonly label: string;
  readonly run: () => void;
  readonly shortcut?: string;
  /** Shown beside the label, but not part of the accessible name. */
  readonly hint?: string;
  /** On a group's first item: it is shown above the group. */
  readonly heading?: string;
  /** If defined, the item is a radio item. */
  readonly isChecked?: boolean;
  /** Fills a frame of 3 by 2 above the label. A group of items with pictures is a grid. */
  readonly picture?: ReactNode;
}

/** An item that opens more items: beside the menu, or on a narrow screen in its place. Submenus do not nest. */
export interface Submenu {
  readonly label: string;
  readonly groups: readonly (readonly MenuItem[])[];
}

export interface MenuContents {
  /** A line of text above the items. */
  readonly note?: string;
  /** Groups are divided by separators. Falsy items and empty groups are left out. */
  readonly groups: readonly (readonly (MenuItem | Submenu | false | undefined)[])[];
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

/** A submenu that is open. Without an anchor it takes the menu's place. */
interface OpenSubmenu extends Submenu {
  readonly anchor?: MenuPlacement['anchor'];
}

/** How long the mouse must rest on another item for a submenu to close, so that it can cross items on its way there. */
const REST_MS = 150;

function rowsOf(menu: Element | null | undefined): HTMLElement[] {
  return [...(menu?.querySelectorAll<HTMLElement>(':scope > .menu-item, :scope > .picture-grid > *') ?? [])];
}

/** Returns the index of the row that an arrow key leads to, if the current one is in a grid of pictures. */
function moveAmongPictures(rows: readonly HTMLElement[], current: number, key: string): number | undefined {
  const grid = rows.at(current)?.closest('.picture-grid');
  if (current < 0 || !grid) return undefined;
  const first = rows.findIndex((row) => row.parentElement === grid);
  const index = moveInGrid(grid.childElementCount, current - first, key);
  return index === undefined ? index : (first + index + rows.length) % rows.length;
}

/**
 * Open for as long as it is rendered. It is built on the parts of Radix that dialogs use too, since Radix's own menu
 * would add 15 kB to the first load.
 */
export function MenuPopup(props: MenuPopupProps): ReactNode {
  const { label, contents, isByKeyboard, onClose, className = '' } = props;
  const app = useApp();
  const menu = useRef<HTMLDivElement>(null);
  const flyout = useRef<HTMLDivElement>(null);
  const restTimer = useRef<number>(undefined);
  const [navigation] = useState(() => new MenuNavigation());
  const [submenu, setSubmenu] = useState<OpenSubmenu>();
  const groups = contents.groups
    .map((group) => group.filter((item) => item !== false && item !== undefined))
    .filter((group) => group.length > 0);
  usePlacement(menu, props);
  usePlacement(flyout, { anchor: submenu?.anchor ?? props.anchor, side: 'right' });
  useEffect(() => {
    addEventListener('blur', onClose);
    return () => removeEventListener('blur', onClose);
  }, [onClose]);

  const showSubmenu = (item: MenuItem | Submenu | undefined, row: HTMLElement): void => {
    clearTimeout(restTimer.current);
    if (!item || 'run' in item) return setSubmenu(undefined);
    const { left, top, width, height } = row.getBoundingClientRect();
    // Its first item lines up with the row, despite the menu's padding.
    setSubmenu(isNarrow() ? item : { ...item, anchor: { left, top: top - 5, width, height } });
  };
  const leaveSubmenu = (): void => {
    flushSync(() => setSubmenu(undefined));
    rowsOf(menu.current)
      .find((row) => row.dataset.label === submenu?.label)
      ?.focus();
  };
  const choose = (item: MenuItem | Submenu, row: HTMLElement): void => {
    if ('run' in item) {
      onClose();
      return item.run();
    }
    flushSync(() => showSubmenu(item, row));
    rowsOf(flyout.current ?? menu.current)
      .at(0)
      ?.focus({ preventScroll: true });
  };

  const focusAtStart = (event: Event): void => {
    event.preventDefault();
    ((isByKeyboard ? rowsOf(menu.current).at(0) : undefined) ?? menu.current)?.focus({ preventScroll: true });
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const { key, timeStamp } = event;
    const target = event.target as HTMLElement;
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const list = target.closest('[role=menu]');
    const rows = rowsOf(list);
    const current = rows.indexOf(target);
    const isChoosing = key === 'Enter' || (key === ' ' && !navigation.isSearching(timeStamp));
    const picture = moveAmongPictures(rows, current, key);
    if (isChoosing || (key === 'ArrowRight' && target.ariaHasPopup)) rows[current]?.click();
    else if (picture !== undefined) rows[picture].focus();
    else if (key === 'ArrowLeft' && submenu) leaveSubmenu();
    else if (key !== 'Tab') {
      const next = navigation.move(
        rows.map((row) => row.dataset.label ?? ''),
        current,
        key,
        timeStamp,
      );
      if (next === undefined) return;
      if (flyout.current && list === menu.current) setSubmenu(undefined);
      rows[next]?.focus();
    }
    event.preventDefault();
  };
  const onEscapeKeyDown: MenuPopupProps['onEscapeKeyDown'] = (event) => {
    if (!submenu) return props.onEscapeKeyDown?.(event);
    event.preventDefault();
    leaveSubmenu();
  };
  const followPointer = ({ pointerType, type, target, currentTarget }: PointerEvent<HTMLElement>): void => {
    if (pointerType !== 'mouse') return;
    const row =
      type === 'pointermove' && target instanceof Element ? target.closest<HTMLElement>('.menu-item') : null;
    (row ?? currentTarget).focus({ preventScroll: true });
    clearTimeout(restTimer.current);
    if (row?.closest('[role=menu]') !== currentTarget || isNarrow()) return;
    const item = groups.flat()[rowsOf(currentTarget).indexOf(row)];
    if (submenu) restTimer.current = window.setTimeout(() => showSubmenu(item, row), REST_MS);
    else showSubmenu(item, row);
  };

  const renderGroups = (shown: readonly (readonly (MenuItem | Submenu)[])[]): ReactNode =>
    shown.map((group, index) => {
      const items = group.map((item) => (
        <Item key={item.label} item={item} isOpen={item.label === submenu?.label} onChoose={choose} />
      ));
      const { heading }: Omit<MenuItem, 'run'> = group[0];
      return (
        <Fragment key={index}>
          {index > 0 && <hr className="menu-separator" />}
          {heading && (
            <div className="menu-note" aria-hidden>
              {heading}
            </div>
          )}
          {group.some((item) => 'picture' in item) ? <PictureGrid>{items}</PictureGrid> : items}
        </Fragment>
      );
    });
  const inPlace = submenu?.anchor ? undefined : submenu;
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
        aria-label={inPlace?.label ?? label}
        onDismiss={onClose}
        onEscapeKeyDown={onEscapeKeyDown}
        onInteractOutside={props.onInteractOutside}
        onKeyDown={onKeyDown}
        onPointerMove={followPointer}
        onPointerLeave={followPointer}
        onContextMenu={(event) => event.preventDefault()}
      >
        {contents.note && <div className="menu-note">{contents.note}</div>}
        {inPlace && (
          <div
            className="menu-item menu-back"
            role="menuitem"
            aria-label={`Back from ${inPlace.label}`}
            tabIndex={-1}
            onClick={leaveSubmenu}
          >
            <ChevronLeft size={16} aria-hidden /> {inPlace.label}
          </div>
        )}
        {renderGroups(inPlace?.groups ?? groups)}
        {submenu?.anchor && (
          <div ref={flyout} role="menu" className="card menu" aria-label={submenu.label}>
            {renderGroups(submenu.groups)}
          </div>
        )}
      </DismissableLayer>
    </FocusScope>,
    app.root,
  );
}

/** Gives the menu its place as CSS variables, so that a style sheet can put it elsewhere. */
export function usePlacement(ref: RefObject<HTMLElement | null>, placement: MenuPlacement): void {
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

interface ItemProps {
  readonly item: MenuItem | Submenu;
  readonly isOpen: boolean;
  readonly onChoose: (item: MenuItem | Submenu, row: HTMLElement) => void;
}

function Item({ item, isOpen, onChoose }: ItemProps): ReactNode {
  const isSubmenu = 'groups' in item;
  const { label, shortcut, hint, isChecked, picture }: Omit<MenuItem, 'run'> = item;
  return (
    <div
      className="menu-item"
      role={isChecked === undefined ? 'menuitem' : 'menuitemradio'}
      aria-checked={isChecked}
      aria-haspopup={isSubmenu ? 'menu' : undefined}
      aria-expanded={isSubmenu ? isOpen : undefined}
      data-label={label}
      tabIndex={-1}
      onClick={({ currentTarget }) => onChoose(item, currentTarget)}
      // Releasing the right button makes no click, but chooses the item too.
      onPointerUp={({ button, currentTarget }) => button === 2 && onChoose(item, currentTarget)}
    >
      {picture !== undefined && (
        <span className="menu-picture" aria-hidden>
          {picture}
        </span>
      )}
      {label}
      <span className={`menu-hint ${shortcut ? 'shortcut' : ''}`} aria-hidden>
        {isSubmenu && <ChevronRight size={14} />}
        {isChecked ? <Check size={14} /> : shortcut ? formatKey(shortcut) : hint}
      </span>
    </div>
  );
}
