import { useState, type ComponentProps, type ReactNode } from 'react';
import { ErrorBoundary } from './error-boundary.tsx';
import { MenuPopup, type MenuContents, type MenuPopupProps } from './menu-popup.tsx';

type TriggerProps = Pick<
  ComponentProps<'button'>,
  'aria-haspopup' | 'aria-expanded' | 'onClick' | 'onKeyDown'
>;

interface MenuProps extends Pick<MenuPopupProps, 'label' | 'align' | 'side'> {
  /** Renders the button, which must be given these props. */
  readonly trigger: (props: TriggerProps) => ReactNode;
  readonly contents: () => MenuContents;
}

interface OpenMenu extends Pick<MenuPopupProps, 'anchor' | 'contents' | 'isByKeyboard'> {
  readonly button: HTMLElement;
}

/** A button and its menu. `contents` is called each time the menu opens. */
export function Menu({ trigger, contents, ...popup }: MenuProps): ReactNode {
  const [open, setOpen] = useState<OpenMenu>();
  const show = (button: HTMLElement, isByKeyboard: boolean): void =>
    setOpen({ button, isByKeyboard, anchor: button.getBoundingClientRect(), contents: contents() });
  // In a panel or a dialog the focus returns to the button. Elsewhere, MenuPopup returns it to the map.
  const close = (): void => {
    const hadFocus = document.activeElement?.closest('[role=menu]');
    if (hadFocus && open?.button.closest('.panel, [role=dialog]')) open.button.focus();
    setOpen(undefined);
  };
  // A press on the button must not close the menu, or the click that follows would open it again.
  const ignoreButton = (event: Event): unknown =>
    event.target instanceof Node && open?.button.contains(event.target) && event.preventDefault();
  return (
    <>
      {trigger({
        'aria-haspopup': 'menu',
        'aria-expanded': open !== undefined,
        // A click that was made by keyboard has a `detail` of 0.
        onClick: ({ currentTarget, detail }) =>
          open ? setOpen(undefined) : show(currentTarget, detail === 0),
        onKeyDown: ({ key, currentTarget }) => key === 'ArrowDown' && show(currentTarget, true),
      })}
      {open && (
        <ErrorBoundary name="The menu" className="card map-message">
          <MenuPopup
            {...popup}
            anchor={open.anchor}
            contents={open.contents}
            isByKeyboard={open.isByKeyboard}
            onClose={close}
            onInteractOutside={ignoreButton}
          />
        </ErrorBoundary>
      )}
    </>
  );
}
