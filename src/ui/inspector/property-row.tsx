import { RotateCcw } from 'lucide-react';
import { useId, useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { showMetaLink } from '../../editor/actions/meta-links.ts';
import {
  readProperty,
  storeValue,
  type PropertyState,
  type PropertyRef,
} from '../../editor/actions/properties.ts';
import type { Editor } from '../../editor/editor.ts';
import { builtInProperty, describeExpected, isValid } from '../../meta/built-in.ts';
import { printFormula } from '../../meta/formula/print.ts';
import { findNonNumberBehind } from '../../meta/operations/non-numbers.ts';
import { entriesOf } from '../../meta/paths.ts';
import { isBlock, textOf } from '../../syntax/data.ts';
import { useApp, useEditor } from '../app/context.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';
import { FormulaField, type FormulaHandle } from './controls/formula-field.tsx';
import { formulaTargetOf, formulaDraftOf } from './controls/formula-session.ts';
import { describeUnknownIcons } from './controls/icons-control.tsx';
import { DisclosureButton, IconButton, MenuButton, ProblemMessage } from './controls/primitives.tsx';
import { Socket } from './controls/socket.tsx';
import { signOfRow, unitNameOfRow, UnitRow } from './controls/unit.tsx';
import { ValueControl } from './controls/value-control.tsx';
import { NonNumberMessage } from './non-number-message.tsx';
import { describeSource, labelItem, propertyMenuItems } from './property-menu.ts';

/** A prototype's formula is shown only if it fits on a line. The row's menu leads to a longer one. */
const MAX_INHERITED_LENGTH = 34;
const SOURCE_LABELS: Readonly<Record<PropertyState['source'], string>> = {
  driven: 'computed',
  stored: 'stored',
  prototype: 'template',
  world: 'world',
  'built in': 'default',
  mixed: 'mixed',
};

interface PropertyRowProps {
  readonly slot: PropertyRef;
  readonly reading?: PropertyState;
  readonly depth?: number;
  /** Replaces the name's menu button. */
  readonly nameField?: ReactNode;
  /** Replaces the `ValueControl`. */
  readonly control?: ReactNode;
  /** More groups of items for the menu. */
  readonly menuItems?: () => (MenuItem | false)[][];
  /** Adds a button that clears the stored value. Built-in properties always have one. */
  readonly isClearable?: boolean;
}

/** One property: its socket, its name and menu, where its value comes from, its control, and any formula. */
export function PropertyRow(props: PropertyRowProps): ReactNode {
  const app = useApp();
  const { slot, depth = 0, nameField, menuItems } = props;
  const editor = useEditor();
  const { ids, name, path, builtIn, canDrive } = slot;
  const reading = props.reading ?? readProperty(editor, slot);
  const { source, stored, driver, prototypeLink } = reading;
  const row = useRef<HTMLDivElement>(null);
  const sourceId = useId();
  const formulaField = useRef<FormulaHandle>(null);
  const [isTypingFormula, setTypingFormula] = useState(false);
  const [showsParts, setShowsParts] = useState(false);
  const [isTypingUnit, setTypingUnit] = useState(false);
  const beginFormula = (text: string): void => {
    // Renders the field at once, so that it gets the very next key.
    flushSync(() => setTypingFormula(true));
    formulaField.current?.begin(text);
  };
  const onFormula = canDrive ? beginFormula : undefined;

  const target = formulaTargetOf(slot);
  const unitName = unitNameOfRow(editor, slot, reading);
  const endSubfield = (byKey: boolean): void => {
    setTypingFormula(false);
    setTypingUnit(false);
    // Waits for the render, which may replace the row's control.
    if (byKey) queueMicrotask(() => row.current?.querySelector<HTMLElement>('[data-field]')?.focus());
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const isTextField = (event.target as HTMLElement).matches('input:not([type]), textarea');
    if (event.key !== '=' || event.ctrlKey || event.metaKey || isTextField || !onFormula) return;
    event.preventDefault();
    onFormula('');
  };
  const reset = (): boolean => storeValue(editor, slot, undefined);

  const canReset = stored !== undefined && (builtIn ?? props.isClearable);
  const isComputed = source === 'driven' || prototypeLink !== undefined;
  const isInPrototype = driver !== undefined && editor.evaluator.isWithinInlinePrototype(ids[0]);
  const isPerInheritor = isInPrototype && stored === undefined;
  const control = isPerInheritor ? <span className="row-field">varies by node</span> : props.control;
  const inherited = builtIn && driver === undefined && !isTypingFormula ? prototypeLink : undefined;
  const inheritedText = inherited === undefined ? '' : printFormula(editor.world, inherited);
  // "Parts" are the fields of a built-in record, such as `position.x`.
  const arePartsShown = showsParts || (isComputed && driver === undefined);
  const toggleParts = (): void => setShowsParts(!showsParts);

  const label = typeof path.at(-1) === 'string' ? path.at(-1) : name.slice(name.lastIndexOf('.') + 1);
  return (
    <>
      <div
        ref={row}
        className={`inspector-row property ${source.replace(' ', '-')} ${isComputed ? 'computed' : ''}`}
        style={{ '--depth': depth } as CSSProperties}
        onKeyDown={onKeyDown}
      >
        {canDrive && <Socket slot={slot} isPlugged={isComputed || driver !== undefined} />}
        {nameField ?? (
          <MenuButton
            label={`Options for ${name}`}
            className="row-name"
            title={builtIn?.description}
            contents={() => ({
              note: describeSource(editor, reading),
              groups: [
                ...propertyMenuItems(app, editor, slot, reading, () => onFormula?.('')),
                [
                  unitName !== undefined && {
                    label: 'Set the unit…',
                    hint: signOfRow(editor, slot) ?? '$, kg, %',
                    run: () => setTypingUnit(true),
                  },
                  labelItem(editor, slot),
                ],
                ...(menuItems?.() ?? []),
              ],
            })}
          >
            {label}
          </MenuButton>
        )}
        <span className="row-source" id={sourceId} title={describeSource(editor, reading)}>
          {source === 'built in' && reading.value === undefined ? '' : SOURCE_LABELS[source]}
        </span>
        {control ??
          (builtIn?.fields ? (
            <DisclosureButton name={name} aria-expanded={arePartsShown} onClick={toggleParts}>
              {summarizeParts(reading)}
            </DisclosureButton>
          ) : (
            <ValueControl slot={slot} reading={reading} describedBy={sourceId} onFormula={onFormula} />
          ))}
        {canReset && (
          <IconButton label={`Reset ${name}`} title="Reset" onClick={reset}>
            <RotateCcw size={12} aria-hidden />
          </IconButton>
        )}
        {!canReset && canDrive && (
          <IconButton
            label={`Type a formula for ${name}`}
            className="row-icon formula-button"
            tabIndex={-1}
            title="Type a formula (=)"
            onClick={() => beginFormula('')}
          >
            ƒ
          </IconButton>
        )}
      </div>
      {isTypingUnit && unitName !== undefined && <UnitRow name={unitName} onEnd={endSubfield} />}
      {(isTypingFormula || driver !== undefined || formulaDraftOf(editor, target) !== undefined) && (
        <FormulaField
          target={target}
          formula={driver === undefined ? '' : printFormula(editor.world, driver)}
          ref={formulaField}
          onEnd={endSubfield}
        />
      )}
      {inherited !== undefined && inheritedText.length <= MAX_INHERITED_LENGTH && (
        <button
          type="button"
          className="inherited-formula"
          aria-label={`Edit the template’s formula for ${name}`}
          title="The template’s formula. Click to edit it there."
          onClick={() => showMetaLink(editor, inherited)}
        >
          {inheritedText}
        </button>
      )}
      {renderProblem(editor, slot, reading, isInPrototype)}
      {arePartsShown &&
        builtIn?.fields?.map((part) => {
          const kind = builtIn.name === 'curve' ? 'link' : 'node';
          const partBuiltIn = builtInProperty(kind, `${builtIn.name}.${part}`);
          const partSlot = { ...slot, path: [...path, part], name: `${name}.${part}`, builtIn: partBuiltIn };
          return <PropertyRow key={part} depth={depth + 1} slot={partSlot} />;
        })}
    </>
  );
}

function summarizeParts({ isMixed, source, value }: PropertyState): string {
  if (isMixed) return 'mixed';
  if (source === 'built in') return 'automatic';
  return Array.from(entriesOf(value), (entry) => textOf(entry.value)).join(', ');
}

function renderProblem(
  { world, evaluator }: Editor,
  { builtIn, ids }: PropertyRef,
  reading: PropertyState,
  isInPrototype: boolean,
): ReactNode {
  const { driver, stored, source, error } = reading;
  const nonNumber = error && findNonNumberBehind(world, evaluator, ids[0], error);
  if (error)
    return <ProblemMessage>{nonNumber ? <NonNumberMessage {...nonNumber} /> : error}</ProblemMessage>;
  if (driver !== undefined && source !== 'driven' && !isInPrototype) {
    return <p className="row-hint">No result yet: a value that this needs is missing.</p>;
  }
  const unknownIcons = builtIn?.name === 'icons' && describeUnknownIcons(reading);
  if (unknownIcons) return <p className="row-hint">{unknownIcons}</p>;
  if (!builtIn || stored === undefined || isValid(builtIn, stored) || (builtIn.fields && isBlock(stored)))
    return null;
  return <ProblemMessage isWarning>This needs {describeExpected(builtIn)}, so it is ignored.</ProblemMessage>;
}
