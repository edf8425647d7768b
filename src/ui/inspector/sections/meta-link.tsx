import type { ReactNode } from 'react';
import type { Editor } from '../../../editor/editor.ts';
import { formatQuantity } from '../../../layout-model/text/quantities.ts';
import { signOfResult } from '../../../meta/units.ts';
import { KNOWN_PROPERTIES } from '../../../meta/appearance-properties.ts';
import { setLinkFormula } from '../../../meta/formula/build.ts';
import { readableProperties } from '../../../meta/formula/complete.ts';
import { printFormula } from '../../../meta/formula/print.ts';
import { APPLY_SCOPES, SCOPES, settingOf } from '../../../meta/keywords.ts';
import { Refusal } from '../../../world/change.ts';
import { setCaption, setProperty } from '../../../world/edits.ts';
import { captionOf, type LinkRecord } from '../../../world/records.ts';
import type { World } from '../../../world/world.ts';
import { useEditor } from '../../app/context.ts';
import { FormulaField } from '../controls/formula-field.tsx';
import { LabelledRow, ProblemMessage, Section, Select } from '../controls/primitives.tsx';
import { FIELD_IDS } from '../field-ids.ts';
import { shortCaptionOf } from '../short-caption.ts';

const PROPERTY_LABELS = new Map([
  ['', 'choose a property…'],
  ['like', 'like (a template)'],
  ['of', 'of (a function’s input)'],
]);
const UNSET_LABELS = { read: 'its value', over: 'just the link’s end', apply: 'just the link’s start' };

/** Returns the properties of a meta link's source that the link could drive. */
function drivableProperties({ world, evaluator }: Editor, { owner }: LinkRecord): string[] {
  const { kind } = world.entity(owner);
  const builtIn = KNOWN_PROPERTIES[kind].flatMap(({ name, fields = [] }) => [
    name,
    ...fields.map((part) => `${name}.${part}`),
  ]);
  const keywords = kind === 'node' ? ['value', 'like', 'of'] : ['like'];
  const names = new Set([...builtIn, ...evaluator.propertyNames(owner), ...keywords]);
  return [...names].filter((name) => name !== '');
}

/** The property that a meta link drives, what the link reads, and its current result. */
export function MetaLinkSection({ link }: { readonly link: LinkRecord }): ReactNode {
  const editor = useEditor();
  const { world, evaluator } = editor;
  const { id, owner } = link;
  const label = captionOf(link);
  const result = label === '' ? undefined : evaluator.linkResult(id);
  const error = result && 'error' in result ? result.error : undefined;
  const settingRow = (key: keyof typeof UNSET_LABELS, choices: readonly string[]): ReactNode => (
    <LabelledRow name={key === 'apply' ? 'apply to' : key}>
      <Select
        label={key}
        data-field={key}
        value={settingOf(link, key) ?? ''}
        choices={['', ...choices.filter((choice) => choice !== '')]}
        labels={new Map([['', UNSET_LABELS[key]]])}
        onChoose={(choice) =>
          editor.edit(`Set ${key}`, () => setProperty(world, id, key, choice || undefined))
        }
      />
    </LabelledRow>
  );
  const write = (_: World, formula: string): void => {
    if (formula === '')
      throw new Refusal('A meta link needs a value or a formula. To remove the link, delete it.');
    setLinkFormula(world, id, formula);
  };
  const noResultText = evaluator.isWithinInlinePrototype(owner) ? 'varies by node' : 'nothing yet';
  const start = `“${shortCaptionOf(editor, owner)}”`;
  let hint = `This property of ${start} takes its value from another node or a formula.`;
  if (label === '')
    hint = `Choose the property of ${start} to set. For a new one, type its name as the label.`;
  if (label === 'like') hint = 'A template is a node that shares its properties and formulas.';
  return (
    <Section title="Meta link">
      <LabelledRow name="sets">
        <Select
          label="Property that it sets"
          data-field={FIELD_IDS.drives}
          value={label}
          choices={drivableProperties(editor, link)}
          labels={PROPERTY_LABELS}
          onChoose={(choice) => editor.edit('Choose the property', () => setCaption(world, id, choice))}
        />
      </LabelledRow>
      <p className="row-hint">{hint}</p>
      {label === 'like' ? (
        settingRow('apply', APPLY_SCOPES)
      ) : (
        <>
          {settingRow('read', readableProperties(world, evaluator, link))}
          {settingRow('over', SCOPES)}
          <FormulaField target={{ owner, name: label, write }} formula={printFormula(world, id)} />
          {label !== '' && !error && (
            <LabelledRow name="result">
              <output className="row-field is-meta" aria-label="Its result">
                {result && 'value' in result
                  ? formatQuantity(result.value, signOfResult({ world, evaluator }, id))
                  : noResultText}
              </output>
            </LabelledRow>
          )}
        </>
      )}
      {error && <ProblemMessage>{error.message}</ProblemMessage>}
    </Section>
  );
}
