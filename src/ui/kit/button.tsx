import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { formatKey } from './key-names.ts';

interface ButtonProps extends ComponentProps<'button'> {
  /** The accessible name. It is also the text, unless the button has children or shows only its icon. */
  readonly label: string;
  readonly icon?: LucideIcon;
  /** `when narrow` shows the text on a wide screen and the icon on a phone. */
  readonly iconOnly?: boolean | 'when narrow';
  readonly variant?: 'plain' | 'outlined' | 'primary' | 'danger';
  /** A key to name in the tooltip. The button does not listen for it. */
  readonly shortcut?: string;
  /** A click leaves the focus where it is, so that the map's keys go on working. */
  readonly keepsFocus?: boolean;
}

export function Button({ label, icon: Icon, iconOnly, variant = 'plain', ...props }: ButtonProps): ReactNode {
  const { shortcut, keepsFocus, className, children, ...rest } = props;
  const iconClass = iconOnly === true ? 'icon-only' : iconOnly && 'icon-when-narrow';
  return (
    <button
      type="button"
      className={['button', variant, iconClass, className].filter(Boolean).join(' ')}
      aria-label={iconOnly || children ? label : undefined}
      title={shortcut ? `${label} (${formatKey(shortcut)})` : iconOnly === true ? label : undefined}
      onMouseDown={keepsFocus ? (event) => event.preventDefault() : undefined}
      {...rest}
    >
      {Icon && <Icon size={16} aria-hidden />}
      {iconOnly !== true && <span className="button-text">{children ?? label}</span>}
    </button>
  );
}
