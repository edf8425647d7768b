/** The inspector's small building blocks, which know nothing of the world. */
import { ChevronDown } from 'lucide-react';
import type { ComponentProps, PropsWithChildren, ReactNode } from 'react';
import type { MenuContents } from '../../kit/menu-popup.tsx';
import { Menu } from '../../kit/menu.tsx';

interface SectionProps extends PropsWithChildren {
  readonly title: string;
  /** Shown at the end of the heading. */
  readonly aside?: ReactNode;
}

export function Section({ title, aside, children }: SectionProps): ReactNode {
  return (
    <div className="inspector-section" role="group" aria-label={title}>
      <div className="section-head">
        <h3>{title}</h3>
        {aside}
      </div>
      {children}
    </div>
  );
}

/** A row that looks like a property's, for a control that edits something else. */
export function LabelledRow({ name, children }: PropsWithChildren<{ readonly name: string }>): ReactNode {
  return (
    <div className="inspector-row">
      <span className="row-name">{name}</span>
      {children}
    </div>
  );
}

type ActionButtonProps = ComponentProps<'button'> & { readonly label: string; readonly isAdding?: boolean };

export function ActionButton({ label, isAdding, ...rest }: ActionButtonProps): ReactNode {
  return (
    <button type="button" className="row-action" {...rest}>
      {isAdding && <span aria-hidden>+ </span>}
      {label}
    </button>
  );
}

export function ProblemMessage({
  children,
  isWarning,
}: PropsWithChildren<{ readonly isWarning?: boolean }>): ReactNode {
  return (
    <p className={isWarning ? 'row-problem warning' : 'row-problem'} role="status">
      {children}
    </p>
  );
}

interface SelectProps extends Omit<ComponentProps<'select'>, 'onChange'> {
  readonly label: string;
  readonly value: string;
  readonly choices: readonly string[];
  /** Labels for the choices that are not shown as they are, such as the empty one. */
  readonly labels?: ReadonlyMap<string, string>;
  readonly onChoose: (choice: string) => void;
}

/** A `value` that is not among the choices is listed before them. */
export function Select({ label, value, choices, labels, onChoose, ...rest }: SelectProps): ReactNode {
  return (
    <>
      <select
        className="row-field"
        aria-label={label}
        value={value}
        onChange={({ target }) => onChoose(target.value)}
        {...rest}
      >
        {(choices.includes(value) ? choices : [value, ...choices]).map((choice) => (
          <option key={choice} value={choice}>
            {labels?.get(choice) ?? choice}
          </option>
        ))}
      </select>
      <ChevronDown className="select-mark" size={12} aria-hidden />
    </>
  );
}

interface MenuButtonProps extends ComponentProps<'button'> {
  readonly label: string;
  readonly contents: () => MenuContents;
}

export function MenuButton({ label, contents, ...rest }: MenuButtonProps): ReactNode {
  return (
    <span className="menu-button">
      <Menu
        label={label}
        contents={contents}
        trigger={(props) => <button type="button" aria-label={label} {...props} {...rest} />}
      />
    </span>
  );
}
