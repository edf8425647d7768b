import { useState, type ComponentProps, type ReactNode } from 'react';
import { Guard } from './guard.tsx';
import { MenuPopup, type MenuContents, type MenuPopupProps } from './menu-popup.tsx';

export type TriggerProps = Pick<
  ComponentProps<'button'>,
  'aria-haspopup' | 'aria-expanded' | 'onClick' | 'onKeyDown'
>;

interface MenuProps extends Pick<MenuPopupProps, 'label' | 'align' | 'side'> {
  readonly trigger: (props: TriggerProps) => ReactNode;
  readonly contents: () => MenuContents;
}

interface Opened extends Pick<MenuPopupProps, 'anchor' | 'contents' | 'isByKeyboard'> {
  readonly button: HTMLElement;
}

/** A button and its menu. The contents are worked out when it opens. */
export function Menu({ trigger, contents, ...popup }: MenuProps): ReactNode {
  const [open, setOpen] = useState<Opened>();
  const show = (button: HTMLElement, isByKeyboard: boolean): void =>
    setOpen({ button, isByKeyboard, anchor: button.getBoundingClientRect(), contents: contents() });
  // From a bar the focus goes back to the map. Within a panel or a dialog it stays with the button.
  const close = (): void => {
    const hadFocus = document.activeElement?.closest('[role=menu]');
    if (hadFocus && open?.button.closest('.panel, [role=dialog]')) open.button.focus();
    setOpen(undefined);
  };
  return (
    <>
      {trigger({
        'aria-haspopup': 'menu',
        'aria-expanded': open !== undefined,
        onClick: ({ currentTarget, detail }) =>
          open ? setOpen(undefined) : show(currentTarget, detail === 0),
        onKeyDown: ({ key, currentTarget }) => key === 'ArrowDown' && show(currentTarget, true),
      })}
      {open && (
        <Guard name="The menu" className="card stage-note">
          <MenuPopup
            {...popup}
            anchor={open.anchor}
            contents={open.contents}
            isByKeyboard={open.isByKeyboard}
            onClose={close}
            onInteractOutside={(event) =>
              event.target instanceof Node && open.button.contains(event.target) && event.preventDefault()
            }
          />
        </Guard>
      )}
    </>
  );
}
