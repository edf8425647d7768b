import { useEffect, useState, type ReactNode } from 'react';
import type { Slot } from '../../../editor/actions/properties.ts';
import { goTo } from '../../../editor/actions/selection.ts';
import { runInSlices } from '../../../scheduler/slices.ts';
import { stepsOf, type PathStep } from '../../../layout-model/shown/property-nodes.ts';
import { builtInProperty } from '../../../meta/built-in.ts';
import type { MetaWarning } from '../../../meta/evaluator.ts';
import { entriesOf, lookUpPath } from '../../../meta/paths.ts';
import type { Entity } from '../../../world/records.ts';
import { useEditor } from '../../app/context.ts';
import { AddProperty } from '../add-property.tsx';
import { Action, Section } from '../controls/layout.tsx';
import { DataRows } from '../data-row.tsx';
import { titleOf } from '../names.ts';
import { BuiltInSection, protometaSlot } from './built-in.tsx';
import { Heading } from './heading.tsx';

/** A larger world is checked only when the user asks, since a check visits all of it. */
const MOST_CHECKED_UNASKED = 5000;
const MOST_LISTED = 50;

/** With nothing selected: the world's protometa and warnings. */
export function WorldSections(): ReactNode {
  const { world } = useEditor();
  const count = world.nodeCount;
  return (
    <>
      <Heading
        title={titleOf(world, world.title.id)}
        detail={`A world of ${count.toLocaleString('en')} ${count === 1 ? 'node' : 'nodes'}`}
      />
      <Warnings />
      <Defaults kind="node" />
      <Defaults kind="link" />
    </>
  );
}

function Defaults({ kind }: { readonly kind: Entity['kind'] }): ReactNode {
  const { world } = useEditor();
  const steps = stepsOf(entriesOf(lookUpPath(world.title.props, `protometa.${kind}`))).filter(
    (step) => !builtInProperty(kind, String(step)),
  );
  const slotOf = (step: PathStep): Slot => protometaSlot(world, kind, step);
  return (
    <BuiltInSection title={`Defaults for ${kind}s`} kind={kind}>
      <DataRows steps={steps} storedCount={steps.length} slotOf={slotOf} depth={0} />
      <AddProperty label={`Add a default for ${kind}s`} slotOf={slotOf} />
    </BuiltInSection>
  );
}

function Warnings(): ReactNode {
  const editor = useEditor();
  const { world, evaluator, store } = editor;
  const { revision } = editor.state;
  const [askedAt, setAskedAt] = useState<number>();
  const [warnings, setWarnings] = useState<readonly MetaWarning[]>();
  const isWanted = world.nodeCount <= MOST_CHECKED_UNASKED || askedAt === revision;
  useEffect(() => {
    if (!isWanted) return undefined;
    const abort = new AbortController();
    const stop = store.subscribe((state) => state.revision !== revision && abort.abort());
    void runInSlices(evaluator.collectWarnings(), () => undefined, abort.signal).then(
      (found) => found && setWarnings(found),
    );
    return () => (abort.abort(), stop());
  }, [evaluator, store, revision, isWanted]);

  if (!isWanted)
    return (
      <Section
        title="Warnings"
        aside={<Action label="Check the world" onClick={() => setAskedAt(revision)} />}
      />
    );
  if (warnings?.length === 0 && askedAt === undefined) return null;
  if (!warnings)
    return (
      askedAt !== undefined && <Section title="Warnings" aside={<span className="quiet">Checking…</span>} />
    );
  return (
    <Section
      title="Warnings"
      aside={
        <span className="quiet">{warnings.length === 0 ? 'None' : warnings.length.toLocaleString('en')}</span>
      }
    >
      {warnings.slice(0, MOST_LISTED).map(
        ({ id, message }, index) =>
          world.get(id) && (
            <button key={index} type="button" className="row-problem mild" onClick={() => goTo(editor, id)}>
              <b>{titleOf(world, editor.layoutModel.tree.nearestNode(id))}:</b> {message}
            </button>
          ),
      )}
    </Section>
  );
}
