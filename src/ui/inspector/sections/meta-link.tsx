import type { ReactNode } from 'react';
import type { Editor } from '../../../editor/editor.ts';
import { abbreviateValue } from '../../../layout-model/text/abbreviate.ts';
import { BUILT_IN } from '../../../meta/built-in.ts';
import { setLinkFormula } from '../../../meta/formula/build.ts';
import { readableProperties } from '../../../meta/formula/complete.ts';
import { printFormula } from '../../../meta/formula/print.ts';
import { SCOPES, settingOf } from '../../../meta/keywords.ts';
import { Refusal } from '../../../world/change.ts';
import { setCaption, setProperty } from '../../../world/edits.ts';
import { captionOf, type LinkRecord } from '../../../world/records.ts';
import type { World } from '../../../world/world.ts';
import { useEditor } from '../../app/context.ts';
import { FormulaField } from '../controls/formula-field.tsx';
import { Line, Problem, Section, Select } from '../controls/layout.tsx';
import { FIELDS } from '../fields.ts';
import { titleOf } from '../names.ts';

const LABELS = new Map([
  ['', 'choose a property…'],
  ['like', 'like (a prototype)'],
  ['of', 'of (an argument)'],
]);
const UNSET = {
  read: new Map([['', 'its value']]),
  over: new Map([['', 'the target alone']]),
  apply: new Map([['', 'the source']]),
};

function drivableOn({ world, evaluator }: Editor, { owner }: LinkRecord): string[] {
  const { kind } = world.entity(owner);
  const builtIn = BUILT_IN[kind].flatMap(({ name, fields = [] }) => [
    name,
    ...fields.map((part) => `${name}.${part}`),
  ]);
  const keywords = kind === 'node' ? ['value', 'like', 'of'] : ['like'];
  return [...new Set([...builtIn, ...evaluator.propertyNames(owner), ...keywords])].filter(
    (name) => name !== '',
  );
}

/** What a meta link drives, what it reads, and what it carries now. */
export function MetaLinkSection({ link }: { readonly link: LinkRecord }): ReactNode {
  const editor = useEditor();
  const { world, evaluator } = editor;
  const { id, owner } = link;
  const label = captionOf(link);
  const isLike = label === 'like';
  const carried = label === '' ? undefined : evaluator.linkResult(id);
  const setting = (key: keyof typeof UNSET, choices: readonly string[]): ReactNode => (
    <Line name={key === 'apply' ? 'apply to' : key}>
      <Select
        label={key}
        data-field={key}
        value={settingOf(link, key) ?? ''}
        choices={['', ...choices.filter((choice) => choice !== '')]}
        wording={UNSET[key]}
        onChoose={(choice) =>
          editor.edit(`Set ${key}`, () => setProperty(world, id, key, choice || undefined))
        }
      />
    </Line>
  );
  const write = (_: World, line: string): void => {
    if (line === '') throw new Refusal('A meta link needs something to carry. To be rid of it, delete it.');
    setLinkFormula(world, id, line);
  };
  const lacking = evaluator.isTemplate(owner) ? 'a value for each inheritor' : 'nothing yet';
  return (
    <Section title="Meta link">
      <Line name="drives">
        <Select
          label="Property that it drives"
          data-field={FIELDS.drives}
          value={label}
          choices={drivableOn(editor, link)}
          wording={LABELS}
          onChoose={(choice) => editor.edit('Choose the property', () => setCaption(world, id, choice))}
        />
      </Line>
      {label === '' && (
        <p className="row-hint">
          Choose which property of {titleOf(world, owner)} gets the target’s value. For a new one, type its
          name as the label.
        </p>
      )}
      {isLike ? (
        setting('apply', ['children', 'descendants'])
      ) : (
        <>
          {setting('read', readableProperties(world, evaluator, link))}
          {setting('over', SCOPES)}
          <FormulaField
            target={{ owner, name: label || 'this link', write }}
            line={printFormula(world, id)}
          />
          {label !== '' && !(carried && 'error' in carried) && (
            <Line name="carries">
              <output className="row-field is-meta" aria-label="What it carries">
                {carried ? abbreviateValue(carried.value) : lacking}
              </output>
            </Line>
          )}
        </>
      )}
      {carried && 'error' in carried && <Problem>{carried.error.message}</Problem>}
    </Section>
  );
}
