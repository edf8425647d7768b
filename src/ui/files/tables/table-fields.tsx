/** The table dialog's fields. Each shows what was chosen, or else what was guessed. */
import { useId, type ReactNode } from 'react';
import type { TableCharts } from '../../../editor/table-import/charts.ts';
import type { TableChoices, TableShape } from '../../../formats/tables/options.ts';
import { propertyNameOf } from '../../../formats/tables/values.ts';
import type { DecimalMark } from '../../../meta/written-numbers.ts';
import type { TablePreview } from './preview.ts';

type Option = readonly [value: string, label: string];

const SHAPES: readonly (readonly [TableShape, string])[] = [
  ['flat', 'A list of rows'],
  ['levels', 'Columns are levels'],
  ['parent', 'Rows have parents'],
  ['path', 'Rows have paths'],
  ['edges', 'Each row is a link'],
];
const KEY_LABELS: Partial<Record<TableShape, readonly string[]>> = {
  parent: ['Id', 'Parent'],
  path: ['Path'],
  edges: ['From', 'To'],
};
const DECIMAL_MARKS: readonly Option[] = [
  ['', 'Automatic'],
  ['.', 'Point: 1,234.5'],
  [',', 'Comma: 1.234,5'],
];
const NOTHING: Option = ['', 'Nothing'];

const optionsOf = (names: Iterable<string>): Option[] => Array.from(names, (name) => [name, name]);

interface FieldProps {
  readonly label: string;
  readonly value: string | undefined;
  readonly options: readonly Option[];
  readonly onChange: (value: string) => void;
}

function Field({ label, value = '', options, onChange }: FieldProps): ReactNode {
  const id = useId();
  return (
    <>
      <label htmlFor={id}>{label}</label>
      <select id={id} className="field" value={value} onChange={({ target }) => onChange(target.value)}>
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </>
  );
}

interface ReadingProps {
  readonly preview: TablePreview;
  readonly choices: TableChoices;
  readonly onChange: (choices: TableChoices) => void;
}

export function ReadingFields({ preview, choices, onChange }: ReadingProps): ReactNode {
  const { headers, keys, sheets, categories } = preview;
  const { sheet, decimal, header, only } = choices;
  const shape = choices.shape ?? preview.shape;
  const columns = optionsOf(headers);
  const change = (changes: TableChoices): void => onChange({ ...choices, ...changes });
  const setKey = (index: number, name: string): void => {
    // Choosing the other key's column swaps the two.
    const next = keys.map((key, at) => (at === index ? name : key === name ? keys[index] : key));
    change({ shape, keys: next });
  };
  const groups = choices.groupBy ?? keys;
  const setGroup = (index: number, name: string): void => {
    const groupBy = groups.toSpliced(index, 1, ...(name ? [name] : []));
    const text = shape === 'levels' ? preview.text : choices.text;
    change({ shape, groupBy, text: text === name ? undefined : text });
  };
  const setText = (text: string): void =>
    change({ shape, text, ...(!KEY_LABELS[shape] && { groupBy: groups.filter((group) => group !== text) }) });
  return (
    <>
      {sheets.length > 1 && (
        <Field
          label="Sheet"
          value={sheet ?? preview.sheet}
          options={optionsOf(sheets)}
          onChange={(name) => onChange({ sheet: name })}
        />
      )}
      <Field
        label="Shape"
        value={shape}
        options={SHAPES}
        onChange={(next) => onChange({ sheet, decimal, header, only, shape: next as TableShape })}
      />
      {KEY_LABELS[shape]?.map((label, index) => (
        <Field
          key={label}
          label={label}
          value={keys[index]}
          options={columns}
          onChange={(name) => setKey(index, name)}
        />
      ))}
      <Field
        label={shape === 'edges' ? 'Label' : 'Text'}
        value={choices.text ?? preview.text}
        options={shape === 'edges' ? [NOTHING, ...columns] : columns}
        onChange={setText}
      />
      {!KEY_LABELS[shape] &&
        [...groups, '']
          .slice(0, headers.length - 1)
          .map((group, index) => (
            <Field
              key={index}
              label={index === 0 ? 'Group by' : 'Then by'}
              value={group}
              options={[NOTHING, ...columns.filter(([name]) => name === group || !groups.includes(name))]}
              onChange={(name) => setGroup(index, name)}
            />
          ))}
      {categories.size > 0 && (
        <Field
          label="Rows"
          value={only?.column}
          options={[
            ['', 'All'],
            ...Array.from(categories.keys(), (name): Option => [name, `Only one ${name}`]),
          ]}
          onChange={(column) =>
            change({ only: column ? { column, value: firstValueOf(categories.get(column)) } : undefined })
          }
        />
      )}
      {only && (
        <Field
          label="Which"
          value={only.value}
          options={optionsOf(categories.get(only.column) ?? [only.value])}
          onChange={(value) => change({ only: { ...only, value } })}
        />
      )}
      {preview.asksDecimal && (
        <Field
          label="Decimal mark"
          value={decimal}
          options={DECIMAL_MARKS}
          onChange={(mark) => change({ decimal: (mark || undefined) as DecimalMark | undefined })}
        />
      )}
      <label className="table-checkbox">
        <input
          type="checkbox"
          checked={header ?? preview.hasHeader}
          onChange={({ target }) => onChange({ sheet, decimal, header: target.checked })}
        />
        The table has a header
      </label>
    </>
  );
}

/** Of years and dates, the latest is the likeliest to be wanted. */
function firstValueOf(values: readonly string[] = []): string {
  return values.at(/^\d{4}\b/.test(values[0]) ? -1 : 0) ?? '';
}

interface ChartProps {
  readonly preview: TablePreview;
  readonly charts: TableCharts;
  readonly onChange: (charts: TableCharts) => void;
}

export function ChartFields({ preview: { columns, isGraph }, charts, onChange }: ChartProps): ReactNode {
  const numeric = columns.filter(({ isNumeric }) => isNumeric);
  const field = (label: string, key: 'size' | 'color' | 'totals', among: typeof columns): ReactNode =>
    among.length > 0 && (
      <Field
        label={label}
        value={charts[key]}
        options={[NOTHING, ...among.map((column): Option => [propertyNameOf(column), column.header])]}
        onChange={(name) => onChange({ ...charts, [key]: name || undefined })}
      />
    );
  if (columns.length === 0 && !isGraph) return null;
  return (
    <>
      <hr />
      {field(isGraph ? 'Width by' : 'Size by', 'size', numeric)}
      {field('Colour by', 'color', columns)}
      {!isGraph && field('Totals of', 'totals', numeric)}
      {isGraph && (
        <label className="table-checkbox">
          <input
            type="checkbox"
            checked={charts.sizesByLinks ?? false}
            onChange={({ target }) => onChange({ ...charts, sizesByLinks: target.checked })}
          />
          Size nodes by their links
        </label>
      )}
    </>
  );
}
