/** The inspector's small building blocks, which know nothing of the world. */
import { ChevronDown, ChevronRight } from 'lucide-react';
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

type LabelledButtonProps = ComponentProps<'button'> & { readonly label: string };
type ActionButtonProps = LabelledButtonProps & { readonly isAdding?: boolean };

export function ActionButton({ label, isAdding, ...rest }: ActionButtonProps): ReactNode {
  return (
    <button type="button" className="row-action" {...rest}>
      {isAdding && <span aria-hidden>+ </span>}
      {label}
    </button>
  );
}

/** The small button at the end of a row. */
export function IconButton({ label, ...rest }: LabelledButtonProps): ReactNode {
  return <button type="button" className="row-icon" aria-label={label} title={label} {...rest} />;
}

/** A button that summarises the record or list called `name`, and shows or hides its entries. */
export function DisclosureButton({ name, children, ...rest }: ComponentProps<'button'>): ReactNode {
  return (
    <button
      type="button"
      className="row-field row-toggle"
      aria-label={`Parts of ${name}`}
      data-field={name}
      {...rest}
    >
      <span>{children}</span>
      <ChevronRight size={12} aria-hidden />
    </button>
  );
}

type ProblemMessageProps = PropsWithChildren<{ readonly isWarning?: boolean }>;

export function ProblemMessage({ children, isWarning }: ProblemMessageProps): ReactNode {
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

type MenuButtonProps = LabelledButtonProps & { readonly contents: () => MenuContents };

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
