import { ExternalLink } from 'lucide-react';
import { useId, useRef, useState, type ReactNode } from 'react';
import { dataOfRetyped, dataOfTyped } from '../../../editor/actions/entries.ts';
import { setFolds } from '../../../editor/actions/folding.ts';
import { storeValue, type Reading, type Slot } from '../../../editor/actions/properties.ts';
import { imageUrl } from '../../../layout-model/style/content.ts';
import { toCssColor } from '../../../theme/theme.ts';
import { abbreviateValue } from '../../../layout-model/text/abbreviate.ts';
import { formatHex, parseColor } from '../../../meta/color.ts';
import { findSourceNumber, setSourceNumber } from '../../../meta/operations/source-number.ts';
import { isBlock, itemsOf, listOf, numberOf, textOf, type Data } from '../../../syntax/data.ts';
import { Button } from '../../kit/button.tsx';
import { useEditor } from '../../app/context.ts';
import { safeUrl } from '../../kit/safe-url.ts';
import { attachImage } from '../image-files.ts';
import { Field } from './field.tsx';
import { Select } from './layout.tsx';
import type { Scrubbing } from './steps.ts';

interface ControlProps {
  readonly slot: Slot;
  readonly reading: Reading;
  readonly describedBy: string;
  readonly onFormula: ((line: string) => void) | undefined;
}

const MIXED = 'mixed';

/** The control that fits a property. */
export function ValueControl(props: ControlProps): ReactNode {
  const { slot, reading } = props;
  const isValue = slot.path.length === 0;
  // Once it is a number it keeps its field, through whatever is typed on the way to another number.
  const [isNumeric, setNumeric] = useState(false);
  if (isValue && !isNumeric && reading.source === 'stored' && numberOf(reading.value) !== undefined)
    setNumeric(true);
  if (reading.source === 'driven' || (isValue && reading.source === 'prototype'))
    return <DrivenValue {...props} />;
  // The text and the note are typed in places of their own, so all that is left for their rows is a formula.
  const isText = isValue && (!isNumeric || reading.source === 'mixed');
  if (isText || (slot.name === 'note' && slot.builtIn)) {
    const { describedBy, onFormula } = props;
    return (
      <Field
        label={`${slot.name}, as a formula`}
        text=""
        field={isText ? 'value' : undefined}
        placeholder="= formula"
        describedBy={describedBy}
        onFormula={onFormula}
        isFormulaOnly
      />
    );
  }
  if (slot.builtIn?.name === 'image' && slot.canDrive) return <ImageControl {...props} />;
  const kind = slot.builtIn?.kind;
  if (kind === 'choice') return <ChoiceControl {...props} />;
  if (kind === 'boolean') return <TickControl {...props} />;
  return <TypedControl {...props} />;
}

function TypedControl({ slot, reading, describedBy, onFormula }: ControlProps): ReactNode {
  const editor = useEditor();
  const { name, builtIn } = slot;
  const { source, stored, through, isMixed } = reading;
  // What is of the wrong kind stays in its field, to be mended.
  const value = stored === undefined || isMixed || slot.ids.length > 1 ? reading.value : stored;
  const number = numberOf(value);
  const isAutomatic = builtIn?.kind === 'color' && source === 'built in' && stored === undefined;
  let text =
    through !== undefined && number !== undefined
      ? abbreviateValue(number).replaceAll(',', '')
      : textOf(value);
  if (isBlock(value) && builtIn?.kind === 'list') text = itemsOf(value).map(textOf).join(', ');
  const dataOf = (typed: string, merge: object): Data | undefined => {
    if (!builtIn) return dataOfRetyped(typed, value, merge);
    if (typed.trim() === '') return undefined;
    if (builtIn.kind === 'text') return typed;
    if (builtIn.kind === 'list') return listOf(typed.split(',').flatMap((tag) => tag.trim() || []));
    return dataOfTyped(
      typed
        .trim()
        .replace(/^(-?)\./, '$10.')
        .replace(/\.$/, ''),
    );
  };
  const start = number ?? (builtIn?.kind === 'number' && !isMixed && value === undefined ? 0 : undefined);
  const scrubbing: Scrubbing | undefined =
    start === undefined || !Number.isFinite(start)
      ? undefined
      : {
          number: through === undefined ? start : Number(text),
          builtIn,
          set: (to, options) => storeValue(editor, slot, to, options),
        };
  const url = builtIn?.name === 'url' ? safeUrl(text) : undefined;
  const lacking =
    builtIn?.kind === 'number' || builtIn?.kind === 'color' ? 'automatic' : builtIn ? 'none' : 'empty';
  return (
    <>
      <Field
        label={name}
        field={name}
        text={isAutomatic ? '' : text}
        placeholder={isMixed && !isAutomatic ? MIXED : lacking}
        describedBy={describedBy}
        scrubbing={scrubbing}
        onType={(typed, merge) => storeValue(editor, slot, dataOf(typed, merge), { merge })}
        onFormula={onFormula}
      />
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

function Swatch({ slot, value }: { readonly slot: Slot; readonly value: Data | undefined }): ReactNode {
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
        {editor.viewport.theme.branches.map((tone) => (
          <option key={tone} value={toCssColor(tone)} />
        ))}
      </datalist>
    </>
  );
}

/** What a meta link gives. A number that comes unchanged from somewhere can be dragged, which changes it there. */
function DrivenValue({ slot, reading, describedBy, onFormula }: ControlProps): ReactNode {
  const editor = useEditor();
  const { world, evaluator } = editor;
  const { ids, name, builtIn } = slot;
  const { value } = reading;
  const number = numberOf(value);
  const set: Scrubbing['set'] = (to, options) =>
    editor.edit(`Set ${name}`, () => void setSourceNumber(world, evaluator, ids[0], name, to), options);
  const isPlain =
    number !== undefined && ids.length === 1 && findSourceNumber(world, evaluator, ids[0], name);
  return (
    <>
      <Field
        label={name}
        field={name}
        text={value === undefined ? MIXED : abbreviateValue(value)}
        describedBy={describedBy}
        scrubbing={isPlain ? { number, builtIn, set } : undefined}
        onFormula={onFormula}
      />
      {builtIn?.kind === 'color' && value !== undefined && (
        <span className="swatch" style={{ background: textOf(value) }} />
      )}
    </>
  );
}

const NO_CHOICE = new Map([['', 'automatic']]);
const MIXED_CHOICE = new Map([['', MIXED]]);

function ChoiceControl({ slot, reading, describedBy }: ControlProps): ReactNode {
  const editor = useEditor();
  return (
    <Select
      label={slot.name}
      data-field={slot.name}
      aria-describedby={describedBy}
      value={textOf(reading.value)}
      choices={slot.builtIn?.choices ?? []}
      wording={reading.isMixed ? MIXED_CHOICE : NO_CHOICE}
      onChoose={(choice) => storeValue(editor, slot, choice || undefined)}
    />
  );
}

function TickControl({ slot, reading, describedBy }: ControlProps): ReactNode {
  const editor = useEditor();
  const tick = (isTicked: boolean): void => {
    if (slot.name === 'folded') setFolds(editor, new Map(slot.ids.map((id) => [id, isTicked])));
    else storeValue(editor, slot, isTicked);
  };
  return (
    <label className="row-tick">
      <input
        type="checkbox"
        aria-label={slot.name}
        aria-describedby={describedBy}
        data-field={slot.name}
        ref={(input) => {
          if (input) input.indeterminate = reading.isMixed === true;
        }}
        checked={reading.value === true}
        onChange={({ target }) => tick(target.checked)}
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
        title="Choose a picture, or paste or drop one"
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
