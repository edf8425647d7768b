import { Crosshair } from 'lucide-react';
import type { ReactNode } from 'react';
import { chooseEnd } from '../../../editor/actions/choosing.ts';
import { setHierarchical } from '../../../editor/actions/linking.ts';
import { switchMeta } from '../../../editor/actions/meta-links.ts';
import { goTo } from '../../../editor/actions/selection.ts';
import { reverseLink } from '../../../world/link-edits.ts';
import type { Id, LinkRecord } from '../../../world/records.ts';
import { targetOf } from '../../../world/tree.ts';
import { useApp, useEditor } from '../../app/context.ts';
import { inspectProperty } from '../../app/panels.ts';
import { Action, Line, Section } from '../controls/layout.tsx';
import { FIELDS } from '../fields.ts';
import { targetTitleOf, titleOf } from '../names.ts';

interface Side {
  readonly label: string;
  readonly title: string;
}

const STRUCTURES: readonly Side[] = [
  { label: 'Hierarchical', title: 'Its target is its child' },
  { label: 'Associative', title: 'It only points at its target' },
];
const NATURES: readonly Side[] = [
  { label: 'Plain', title: 'It shows a relation' },
  { label: 'Meta', title: 'Its target’s value drives a property of its source' },
];

function Switch({
  sides,
  isSecond,
  onSwitch,
}: {
  readonly sides: readonly Side[];
  readonly isSecond: boolean;
  readonly onSwitch: (isSecond: boolean) => void;
}): ReactNode {
  return (
    <div className="switch">
      {sides.map(({ label, title }, index) => (
        <button
          key={label}
          type="button"
          title={title}

          aria-pressed={isSecond === (index === 1)}
          onClick={() => onSwitch(index === 1)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

/** A link's kind and ends. */
export function LinkSection({ link }: { readonly link: LinkRecord }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { world } = editor;
  const { id } = link;
  const target = targetOf(world, link);
  const end = (which: 'source' | 'target', at: Id | undefined, title: string): ReactNode => {
    return (
      <Line name={which === 'source' ? 'from' : 'to'}>
        <button
          type="button"
          className="row-field"
          aria-label={`Go to its ${which}, ${title}`}
          disabled={at === undefined}
          onClick={() => at !== undefined && goTo(editor, at)}
        >
          {title}
        </button>
        <button
          type="button"
          className="row-icon"
          aria-label={`Choose another ${which}`}
          title={`Choose another ${which}`}
          onClick={() => {
            app.focusMap();
            chooseEnd(editor, id, which);
          }}
        >
          <Crosshair size={13} aria-hidden />
        </button>
      </Line>
    );
  };
  const reverse = (): void => {
    if (editor.edit('Reverse link', () => reverseLink(world, id))) goTo(editor, id);
  };
  const setNature = (isMeta: boolean): void => {
    if (switchMeta(editor, id, isMeta) && isMeta) inspectProperty(app, FIELDS.drives);
  };
  return (
    <Section title="Link" aside={<Action label="Reverse" onClick={reverse} />}>
      {end('source', link.owner, titleOf(world, link.owner))}
      {end('target', target, targetTitleOf(world, link))}
      <Switch
        sides={STRUCTURES}
        isSecond={typeof link.target === 'string'}
        onSwitch={(isAssociative) => setHierarchical(editor, id, !isAssociative)}
      />
      <Switch sides={NATURES} isSecond={link.meta} onSwitch={setNature} />
    </Section>
  );
}
