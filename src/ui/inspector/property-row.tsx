import { ChevronRight, RotateCcw } from 'lucide-react';
import { useId, useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { showMetaLink } from '../../editor/actions/meta-links.ts';
import { readSlot, storeValue, type Reading, type Slot } from '../../editor/actions/properties.ts';
import { builtInProperty, describeExpected, isValid } from '../../meta/built-in.ts';
import { setFormula } from '../../meta/formula/build.ts';
import { printFormula } from '../../meta/formula/print.ts';
import { unplug } from '../../meta/operations/plug.ts';
import { entriesOf } from '../../meta/paths.ts';
import { isBlock, textOf } from '../../syntax/data.ts';
import { useApp, useEditor } from '../app/context.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';
import { FormulaField, type FormulaHandle } from './controls/formula-field.tsx';
import { unfinishedLine, type FormulaTarget } from './controls/formula-session.ts';
import { Problem } from './controls/layout.tsx';
import { MenuButton } from './controls/menu-button.tsx';
import { Socket } from './controls/socket.tsx';
import { ValueControl } from './controls/value-control.tsx';
import { describeSource, propertyItems } from './property-menu.ts';

/** A prototype's formula is shown only if it fits on a line. The row's menu leads to any other. */
const LONGEST_INHERITED = 34;

interface PropertyRowProps {
  readonly slot: Slot;
  readonly reading?: Reading;
  readonly depth?: number;
  /** In place of the name, and of the control that fits. */
  readonly nameField?: ReactNode;
  readonly control?: ReactNode;
  /** More for its menu. */
  readonly items?: () => (MenuItem | false)[][];
  /** Adds a button that clears what is stored. Every built-in property has one. */
  readonly isClearable?: boolean;
}

/** One property: its socket, its name and menu, where its value comes from, its control, and any formula. */
export function PropertyRow(props: PropertyRowProps): ReactNode {
  const app = useApp();
  const { slot, depth = 0, nameField, items } = props;
  const editor = useEditor();
  const { world } = editor;
  const { ids, name, path, builtIn, canDrive } = slot;
  const reading = props.reading ?? readSlot(editor, slot);
  const { source, stored, driver, through } = reading;
  const row = useRef<HTMLDivElement>(null);
  const sourceId = useId();
  const formula = useRef<FormulaHandle>(null);
  const [isTypingFormula, setTypingFormula] = useState(false);
  const [showsParts, setShowsParts] = useState(false);
  const beginFormula = (text: string): void => {
    // The field has to be there for the very next key.
    flushSync(() => setTypingFormula(true));
    formula.current?.begin(text);
  };
  const onFormula = canDrive ? beginFormula : undefined;

  const target: FormulaTarget = {
    owner: ids[0],
    name,
    write(_, line): void {
      for (const id of ids) {
        if (line === '') unplug(world, id, name);
        else setFormula(world, id, name, line);
      }
    },
  };
  const endFormula = (byKey: boolean): void => {
    setTypingFormula(false);
    // The control may be about to give way to another.
    if (byKey) queueMicrotask(() => row.current?.querySelector<HTMLElement>('[data-field]')?.focus());
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const isTypedIn = (event.target as HTMLElement).matches('input:not([type]), textarea');
    if (event.key !== '=' || event.ctrlKey || event.metaKey || isTypedIn || !onFormula) return;
    event.preventDefault();
    onFormula('');
  };

  const isWorkedOut = source === 'driven' || through !== undefined;
  const isTemplate = driver !== undefined && editor.evaluator.isTemplate(ids[0]);
  const problem = problemOf(slot, reading, isTemplate);
  const control =
    isTemplate && stored === undefined ? (
      <span className="row-field">for each inheritor</span>
    ) : (
      props.control
    );
  const inherited = through === undefined || !builtIn ? '' : printFormula(world, through);
  const parts = builtIn?.fields;
  const arePartsShown = parts && (showsParts || (isWorkedOut && driver === undefined));

  const label = typeof path.at(-1) === 'string' ? path.at(-1) : name.slice(name.lastIndexOf('.') + 1);
  return (
    <>
      <div
        ref={row}
        className={`inspector-row property ${source.replace(' ', '-')} ${isWorkedOut ? 'worked-out' : ''}`}
        style={{ '--depth': depth } as CSSProperties}
        onKeyDown={onKeyDown}
      >
        {canDrive && <Socket slot={slot} isPlugged={isWorkedOut || driver !== undefined} />}
        {nameField ?? (
          <MenuButton
            label={`Options for ${name}`}
            className="row-name"
            title={builtIn?.description}
            contents={() => ({
              note: describeSource(editor, reading),
              groups: [
                ...propertyItems(app, editor, slot, reading, () => onFormula?.('')),
                ...(items?.() ?? []),
              ],
            })}
          >
            {label}
          </MenuButton>
        )}
        <span className="row-source" id={sourceId} title={describeSource(editor, reading)}>
          {source === 'built in' && reading.value === undefined ? '' : source}
        </span>
        {control ??
          (parts ? (
            <Toggle name={name} isOpen={arePartsShown === true} onToggle={() => setShowsParts(!showsParts)}>
              {reading.isMixed
                ? 'mixed'
                : source === 'built in'
                  ? 'automatic'
                  : entriesOf(reading.value)
                      .map(({ value }) => textOf(value))
                      .join(', ')}
            </Toggle>
          ) : (
            <ValueControl slot={slot} reading={reading} describedBy={sourceId} onFormula={onFormula} />
          ))}
        {stored !== undefined && (builtIn ?? props.isClearable) ? (
          <button
            type="button"
            className="row-icon"
            aria-label={`Reset ${name}`}
            title="Reset"
            onClick={() => storeValue(editor, slot, undefined)}
          >
            <RotateCcw size={12} aria-hidden />
          </button>
        ) : (
          canDrive && (
            <button
              type="button"
              className="row-icon function"
              tabIndex={-1}
              aria-label={`Type a formula for ${name}`}
              title="Type a formula (=)"
              onClick={() => beginFormula('')}
            >
              ƒ
            </button>
          )
        )}
      </div>
      {(isTypingFormula || driver !== undefined || unfinishedLine(editor, target) !== undefined) && (
        <FormulaField
          target={target}
          line={driver === undefined ? '' : printFormula(world, driver)}
          ref={formula}
          onEnd={endFormula}
        />
      )}
      {through !== undefined &&
        inherited.length <= LONGEST_INHERITED &&
        driver === undefined &&
        builtIn &&
        !isTypingFormula && (
          <button
            type="button"
            className="inherited-formula"
            aria-label={`Edit the prototype’s formula for ${name}`}
            title="The prototype’s formula. Click to edit it there."
            onClick={() => showMetaLink(editor, through)}
          >
            {inherited}
          </button>
        )}
      {problem}
      {arePartsShown &&
        parts.map((part) => {
          const kind = builtIn.name === 'curve' ? 'link' : 'node';
          const inner = { ...slot, path: [...path, part], name: `${name}.${part}` };
          return (
            <PropertyRow
              key={part}
              depth={depth + 1}
              slot={{ ...inner, builtIn: builtInProperty(kind, `${builtIn.name}.${part}`) }}
            />
          );
        })}
    </>
  );
}

function problemOf(
  { builtIn }: Slot,
  { driver, stored, source, error }: Reading,
  isTemplate: boolean,
): ReactNode {
  if (error) return <Problem>{error}</Problem>;
  if (driver !== undefined && source !== 'driven' && !isTemplate) {
    return <p className="row-hint">What this reads is not there yet, so it gives no value.</p>;
  }
  if (!builtIn || stored === undefined || isValid(builtIn, stored) || (builtIn.fields && isBlock(stored)))
    return null;
  return <Problem isMild>This needs {describeExpected(builtIn)}, so it is passed over.</Problem>;
}

interface ToggleProps {
  readonly name: string;
  readonly isOpen: boolean;
  readonly onToggle: () => void;
  readonly children: ReactNode;
}

/** Stands for a record or list, and shows or hides what is in it. */
export function Toggle({ name, isOpen, onToggle, children }: ToggleProps): ReactNode {
  return (
    <button
      type="button"
      className="row-field row-toggle"
      aria-label={`Parts of ${name}`}
      aria-expanded={isOpen}
      data-field={name}
      onClick={onToggle}
    >
      <span>{children}</span>
      <ChevronRight size={12} aria-hidden />
    </button>
  );
}
