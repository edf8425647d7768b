import { useEffect, useState, type ReactNode } from 'react';
import type { PropertyRef } from '../../../editor/actions/properties.ts';
import { goTo } from '../../../editor/actions/selection.ts';
import type { PathStep } from '../../../layout-model/shown/members.ts';
import { stepsOf } from '../../../layout-model/shown/property-nodes.ts';
import type { MetaWarning } from '../../../meta/evaluator.ts';
import { entriesOf, lookUpPath } from '../../../meta/paths.ts';
import { runInSlices } from '../../../scheduler/slices.ts';
import type { Entity } from '../../../world/records.ts';
import { useEditor } from '../../app/context.ts';
import { AddProperty } from '../add-property.tsx';
import { ActionButton, Section } from '../controls/primitives.tsx';
import { DataRows } from '../data-row.tsx';
import { shortCaptionOf } from '../short-caption.ts';
import { BuiltInSection, protometaSlot } from './built-in.tsx';
import { Heading } from './heading.tsx';

/** A larger world is checked only when the user asks, since a check visits all of it. */
const MAX_AUTO_CHECK_NODES = 5000;
const MAX_LISTED_WARNINGS = 50;

/** What the inspector shows when nothing is selected: the world's warnings and protometa. */
export function WorldSections(): ReactNode {
  const editor = useEditor();
  const { world } = editor;
  const count = world.nodeCount;
  return (
    <>
      <Heading
        title={shortCaptionOf(editor, world.title.id)}
        detail={`A world of ${count.toLocaleString('en')} ${count === 1 ? 'node' : 'nodes'}`}
      />
      <WarningsSection />
      <DefaultsSection kind="node" />
      <DefaultsSection kind="link" />
    </>
  );
}

function DefaultsSection({ kind }: { readonly kind: Entity['kind'] }): ReactNode {
  const { world } = useEditor();
  const steps = stepsOf(entriesOf(lookUpPath(world.title.props, `protometa.${kind}`))).filter(
    (step) => !protometaSlot(world, kind, step).builtIn,
  );
  const slotOf = (step: PathStep): PropertyRef => protometaSlot(world, kind, step);
  return (
    <BuiltInSection title={`Defaults for ${kind}s`} kind={kind}>
      <DataRows steps={steps} storedCount={steps.length} slotOf={slotOf} depth={0} />
      <AddProperty label={`Add a default for ${kind}s`} slotOf={slotOf} />
    </BuiltInSection>
  );
}

function WarningsSection(): ReactNode {
  const editor = useEditor();
  const { world, evaluator, store } = editor;
  const { revision } = editor.state;
  /** The revision at which the user asked for a check. */
  const [askedAt, setAskedAt] = useState<number>();
  const [warnings, setWarnings] = useState<readonly MetaWarning[]>();
  const shouldCheck = world.nodeCount <= MAX_AUTO_CHECK_NODES || askedAt === revision;
  useEffect(() => {
    if (!shouldCheck) return undefined;
    const abort = new AbortController();
    const unsubscribe = store.subscribe((state) => state.revision !== revision && abort.abort());
    void runInSlices(evaluator.collectWarnings(), () => undefined, abort.signal).then(
      (found) => found && setWarnings(found),
    );
    return () => (abort.abort(), unsubscribe());
  }, [evaluator, store, revision, shouldCheck]);

  const checkButton = <ActionButton label="Check the world" onClick={() => setAskedAt(revision)} />;
  if (!shouldCheck) return <Section title="Warnings" aside={checkButton} />;
  if (!warnings?.length && askedAt === undefined) return null;
  const status = warnings?.length === 0 ? 'None' : (warnings?.length.toLocaleString('en') ?? 'Checking…');
  return (
    <Section title="Warnings" aside={<span className="muted">{status}</span>}>
      {warnings?.slice(0, MAX_LISTED_WARNINGS).map(
        ({ id, message }, index) =>
          world.get(id) && (
            <button
              key={index}
              type="button"
              className="row-problem warning"
              onClick={() => goTo(editor, id)}
            >
              <b>{shortCaptionOf(editor, editor.layoutModel.tree.nearestNode(id))}:</b> {message}
            </button>
          ),
      )}
    </Section>
  );
}
