import { useRef, type ReactNode } from 'react';
import { removeBoundary, setBoundaryField } from '../../../editor/actions/boundaries.ts';
import { removeSummary } from '../../../editor/actions/grouping.ts';
import { setSpanEnds, spanEndsOf, type SpanKind } from '../../../editor/spans/span-ends.ts';
import {
  boundaryOf,
  boundaryProblem,
  siblingsOf,
  summaryOf,
  summaryProblem,
} from '../../../layout-model/style/boundary.ts';
import { branchColorOf } from '../../../layout-model/style/colors.ts';
import { textOf } from '../../../syntax/data.ts';
import { parseColorOver, toCssColor } from '../../../theme/theme.ts';
import type { Id } from '../../../world/records.ts';
import { useEditor } from '../../app/context.ts';
import { Field } from '../controls/field.tsx';
import { ActionButton, LabelledRow, ProblemMessage, Section, Select } from '../controls/primitives.tsx';
import { shortCaptionOf } from '../short-caption.ts';

/** A list of siblings offers this many to either side of the chosen one. */
const MAX_OFFERED = 100;

interface NodeProps {
  readonly node: Id;
}

/** The boundary that starts at a node, if it has one. */
export function BoundarySection({ node }: NodeProps): ReactNode {
  const editor = useEditor();
  const { world, layoutModel, viewport } = editor;
  const picking = useRef({});
  const boundary = boundaryOf(layoutModel, node);
  if (!boundary) return null;
  const problem = boundaryProblem(boundary, siblingsOf(world, node));
  const color = parseColorOver(boundary.color, viewport.theme.background);
  return (
    <Section
      title="Boundary"
      aside={
        <ActionButton
          label="Remove"
          aria-label="Remove the boundary"
          onClick={() => removeBoundary(editor, node)}
        />
      }
    >
      <LabelledRow name="label">
        <Field
          label="Boundary label"
          text={boundary.label}
          placeholder="none"
          onType={(typed, merge) => setBoundaryField(editor, node, 'label', typed, { merge })}
        />
      </LabelledRow>
      <LabelledRow name="color">
        <Field
          label="Boundary color"
          text={textOf(boundary.color)}
          placeholder="automatic"
          onType={(typed, merge) => setBoundaryField(editor, node, 'color', typed.trim(), { merge })}
        />
        <input
          type="color"
          className="swatch"
          aria-label="Pick the boundary’s color"
          value={toCssColor(color ?? branchColorOf(layoutModel, viewport.theme, node))}
          onClick={() => (picking.current = {})}
          onChange={({ target }) =>
            setBoundaryField(editor, node, 'color', target.value, { merge: picking.current })
          }
        />
      </LabelledRow>
      {boundary.color !== undefined && color === undefined && (
        <ProblemMessage isWarning>This is not a colour, so the branch’s is used.</ProblemMessage>
      )}
      <EndRows node={node} kind="boundary" />
      {problem && <ProblemMessage>{problem}.</ProblemMessage>}
    </Section>
  );
}

/** What a node sums up, if it is a summary. */
export function SummarySection({ node }: NodeProps): ReactNode {
  const editor = useEditor();
  const count = summaryOf(editor.layoutModel, node);
  if (!count) return null;
  const problem = summaryProblem(count, siblingsOf(editor.world, node));
  const remove = (
    <ActionButton
      label="Remove brace"
      title="Make it an ordinary child"
      onClick={() => removeSummary(editor, node)}
    />
  );
  return (
    <Section title="Summary" aside={remove}>
      <EndRows node={node} kind="summary" />
      {problem && <ProblemMessage>{problem}.</ProblemMessage>}
    </Section>
  );
}

function EndRows({ node, kind }: NodeProps & { readonly kind: SpanKind }): ReactNode {
  const editor = useEditor();
  const span = spanEndsOf(editor, node, kind);
  if (!span) return null;
  const { first, last, candidates } = span;
  const row = (name: string, chosen: Id, other: Id, offered: readonly Id[]): ReactNode => {
    const index = offered.indexOf(chosen);
    const near = offered.slice(Math.max(0, index - MAX_OFFERED), index + MAX_OFFERED);
    return (
      <LabelledRow name={name}>
        <Select
          label={`The ${kind}’s ${name} sibling`}
          value={String(chosen)}
          choices={near.map(String)}
          labels={new Map(near.map((id) => [String(id), shortCaptionOf(editor, id)]))}
          onChoose={(choice) => setSpanEnds(editor, span, [Number(choice), other])}
        />
      </LabelledRow>
    );
  };
  return (
    <>
      {row('first', first, last, candidates.slice(0, candidates.indexOf(last) + 1))}
      {row('last', last, first, candidates.slice(candidates.indexOf(first)))}
    </>
  );
}
