import { ExternalLink } from 'lucide-react';
import { useId, useRef, useState, type ReactNode } from 'react';
import { parseTypedValue } from '../../../editor/actions/property-paths.ts';
import { setFolds } from '../../../editor/actions/folding.ts';
import {
  storeTyped,
  storeValue,
  type PropertyState,
  type PropertyRef,
} from '../../../editor/actions/properties.ts';
import { NUMBERING_EXAMPLES } from '../../../editor/commands/marks.ts';
import { imageUrl } from '../../../layout-model/style/content.ts';
import { toCssColor } from '../../../theme/theme.ts';
import { abbreviateValue } from '../../../layout-model/text/abbreviate.ts';
import { formatQuantity } from '../../../layout-model/text/quantities.ts';
import { storedNumberText } from '../../../layout-model/text/stored-numbers.ts';
import { formatHex, parseColor } from '../../../meta/color.ts';
import { findSourceNumber, setSourceNumber } from '../../../meta/operations/source-number.ts';
import { isBlock, itemsOf, listOf, numberOf, textOf, type Data } from '../../../syntax/data.ts';
import { Button } from '../../kit/button.tsx';
import { useEditor } from '../../app/context.ts';
import { toSafeUrl } from '../../../util/safe-url.ts';
import { attachImage } from '../image-files.ts';
import { Field } from './field.tsx';
import { IconsControl } from './icons-control.tsx';
import { PICTURE_ITEMS, PictureControl } from './picture-control.tsx';
import { Select } from './primitives.tsx';
import type { ScrubbableNumber } from './number-scrubbing.ts';
import { signOfRow, WithUnit } from './unit.tsx';

interface ControlProps {
  readonly slot: PropertyRef;
  readonly reading: PropertyState;
  readonly describedBy: string;
  readonly onFormula: ((line: string) => void) | undefined;
}

const MIXED = 'mixed';
const NUMBERING_LABELS: ReadonlyMap<string, string> = new Map([
  ['', 'none'],
  ...NUMBERING_EXAMPLES.map(([style, , example]) => [style, example] as const),
]);

/** Chooses the control for a property, by the property's kind and where its value comes from. */
export function ValueControl(props: ControlProps): ReactNode {
  const { slot, reading, describedBy, onFormula } = props;
  const isNodeValue = slot.path.length === 0;
  // Once a node's value has been a number it keeps its field, so that it can pass through text such as "-".
  const [isNumeric, setNumeric] = useState(false);
  if (isNodeValue && !isNumeric && reading.source === 'stored' && numberOf(reading.value) !== undefined)
    setNumeric(true);
  if (reading.source === 'driven' || (isNodeValue && reading.source === 'prototype'))
    return <DrivenValue {...props} />;
  // The caption and the note have fields of their own, so their rows only take a formula.
  const isCaption = isNodeValue && (!isNumeric || reading.source === 'mixed');
  if (isCaption || (slot.name === 'note' && slot.builtIn)) {
    return (
      <Field
        label={`${slot.name}, as a formula`}
        text=""
        field={isCaption ? 'value' : undefined}
        placeholder="= formula"
        describedBy={describedBy}
        onFormula={onFormula}
        isFormulaOnly
      />
    );
  }
  if (slot.builtIn?.name === 'image' && slot.canDrive) return <ImageControl {...props} />;
  if (slot.builtIn?.name === 'icons' && slot.canDrive) return <IconsControl reading={reading} />;
  const kind = slot.builtIn?.kind;
  if (kind === 'choice') return <ChoiceControl {...props} />;
  if (kind === 'boolean') return <CheckboxControl {...props} />;
  return <TextControl {...props} />;
}

function TextControl({ slot, reading, describedBy, onFormula }: ControlProps): ReactNode {
  const editor = useEditor();
  const { name, builtIn } = slot;
  const { source, stored, prototypeLink, isMixed } = reading;
  // A stored value of the wrong kind stays in its field, so that it can be corrected.
  const value = stored === undefined || isMixed || slot.ids.length > 1 ? reading.value : stored;
  const number = numberOf(value);
  const isAutomatic = builtIn?.kind === 'color' && source === 'built in' && stored === undefined;
  const isRounded = prototypeLink !== undefined && number !== undefined;
  let text = isRounded ? abbreviateValue(number).replaceAll(',', '') : textOf(value);
  if (isBlock(value) && builtIn?.kind === 'list') text = itemsOf(value).map(textOf).join(', ');
  const sign = signOfRow(editor, slot);
  const parseTyped = (typed: string): Data | undefined => {
    if (typed.trim() === '') return undefined;
    if (builtIn?.kind === 'text') return typed;
    if (builtIn?.kind === 'list') return listOf(typed.split(',').flatMap((tag) => tag.trim() || []));
    // Reads ".5" and "5." as numbers.
    const padded = typed.trim().replace(/^(-?)\./, '$10.');
    return parseTypedValue(padded.replace(/\.$/, ''));
  };
  const scrubStart =
    number ?? (builtIn?.kind === 'number' && !isMixed && value === undefined ? 0 : undefined);
  const scrubbable: ScrubbableNumber | undefined =
    scrubStart === undefined || !Number.isFinite(scrubStart)
      ? undefined
      : {
          number: prototypeLink === undefined ? scrubStart : Number(text),
          builtIn,
          set: (to, options) => storeValue(editor, slot, to, options),
        };
  const url = builtIn?.name === 'url' ? toSafeUrl(text) : undefined;
  const emptyHint =
    builtIn?.kind === 'number' || builtIn?.kind === 'color' ? 'automatic' : builtIn ? 'none' : 'empty';
  return (
    <>
      <WithUnit
        text={
          sign && number !== undefined
            ? isRounded
              ? formatQuantity(number, sign)
              : storedNumberText(text, name, sign)
            : undefined
        }
      >
        <Field
          label={name}
          field={name}
          text={isAutomatic ? '' : text}
          placeholder={isMixed && !isAutomatic ? MIXED : emptyHint}
          describedBy={describedBy}
          scrubbable={scrubbable}
          onType={(typed, merge) =>
            builtIn
              ? storeValue(editor, slot, parseTyped(typed), { merge })
              : storeTyped(editor, slot, typed, value, merge)
          }
          onFormula={onFormula}
        />
      </WithUnit>
      {builtIn?.kind === 'color' && <Swatch slot={slot} value={reading.value} />}
      {url && (
        <a
          className="button icon-only row-icon"
          href={url}
          target="_blank"
          rel="noopener noreferrer"
          aria-label="Open the address"
        >
          <ExternalLink size={14} aria-hidden />
        </a>
      )}
    </>
  );
}

function Swatch({
  slot,
  value,
}: {
  readonly slot: PropertyRef;
  readonly value: Data | undefined;
}): ReactNode {
  const editor = useEditor();
  const merge = useRef({});
  const list = useId();
  const color = parseColor(textOf(value));
  return (
    <>
      <input
        type="color"
        className={color ? 'swatch' : 'swatch empty'}
        aria-label={`Pick the ${slot.name}`}
        list={list}
        value={color ? formatHex(color).slice(0, 7) : '#888888'}
        onClick={() => (merge.current = {})}
        onChange={({ target }) => storeValue(editor, slot, target.value, { merge: merge.current })}
      />
      <datalist id={list}>
        {editor.viewport.theme.branches.map((branchColor) => (
          <option key={branchColor} value={toCssColor(branchColor)} />
        ))}
      </datalist>
    </>
  );
}

/** A read-only value from a meta link. If it is a copy of a stored number, dragging it changes that number. */
function DrivenValue({ slot, reading, describedBy, onFormula }: ControlProps): ReactNode {
  const editor = useEditor();
  const { world, evaluator } = editor;
  const { ids, name, builtIn } = slot;
  const { value } = reading;
  const number = numberOf(value);
  const set: ScrubbableNumber['set'] = (to, options) =>
    editor.edit(`Set ${name}`, () => void setSourceNumber(world, evaluator, ids[0], name, to), options);
  const hasSourceNumber =
    number !== undefined && ids.length === 1 && findSourceNumber(world, evaluator, ids[0], name);
  return (
    <>
      <Field
        label={name}
        field={name}
        text={value === undefined ? MIXED : formatQuantity(value, signOfRow(editor, slot))}
        describedBy={describedBy}
        scrubbable={hasSourceNumber ? { number, builtIn, set } : undefined}
        onFormula={onFormula}
      />
      {builtIn?.kind === 'color' && value !== undefined && (
        <span className="swatch" style={{ background: textOf(value) }} />
      )}
    </>
  );
}

function ChoiceControl({ slot, reading, describedBy }: ControlProps): ReactNode {
  const editor = useEditor();
  const placeholder = reading.isMixed ? MIXED : 'automatic';
  const pictures = slot.builtIn && PICTURE_ITEMS.get(slot.builtIn.name);
  if (pictures) {
    return (
      <PictureControl
        name={slot.name}
        items={pictures}
        value={textOf(reading.value) || undefined}
        placeholder={placeholder}
        canClear={reading.stored !== undefined || reading.isMixed === true}
        describedBy={describedBy}
        onChoose={(choice) => storeValue(editor, slot, choice)}
      />
    );
  }
  return (
    <Select
      label={slot.name}
      data-field={slot.name}
      aria-describedby={describedBy}
      value={textOf(reading.value)}
      choices={slot.builtIn?.choices ?? []}
      labels={slot.name === 'numbering' && !reading.isMixed ? NUMBERING_LABELS : new Map([['', placeholder]])}
      onChoose={(choice) => storeValue(editor, slot, choice || undefined)}
    />
  );
}

function CheckboxControl({ slot, reading, describedBy }: ControlProps): ReactNode {
  const editor = useEditor();
  const setChecked = (isChecked: boolean): void => {
    if (slot.name === 'folded') setFolds(editor, new Map(slot.ids.map((id) => [id, isChecked])));
    else storeValue(editor, slot, isChecked);
  };
  return (
    <label className="row-checkbox">
      <input
        type="checkbox"
        aria-label={slot.name}
        aria-describedby={describedBy}
        data-field={slot.name}
        ref={(input) => {
          if (input) input.indeterminate = reading.isMixed === true;
        }}
        checked={reading.value === true || isBlock(reading.value)}
        onChange={({ target }) => setChecked(target.checked)}
      />
    </label>
  );
}

function ImageControl({ slot, reading, describedBy }: ControlProps): ReactNode {
  const editor = useEditor();
  const input = useRef<HTMLInputElement>(null);
  const url = imageUrl(editor.world, reading.value);
  return (
    <>
      <Button
        label="Choose an image"
        className="row-field"
        title="Choose an image, or paste or drop one"
        data-field="image"
        aria-describedby={describedBy}
        onClick={() => input.current?.click()}
      >
        {reading.isMixed ? MIXED : textOf(reading.value) || 'choose…'}
      </Button>
      {url && <img className="thumbnail" src={url} alt="" />}
      <input
        ref={input}
        type="file"
        accept="image/*"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void attachImage(editor, slot.ids, file);
          target.value = '';
        }}
      />
    </>
  );
}
