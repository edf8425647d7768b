import type { ReactNode } from 'react';
import { slotAt } from '../../../editor/actions/properties.ts';
import { findFunction } from '../../../meta/functions.ts';

import { captionOf, type Id } from '../../../world/records.ts';
import { useEditor } from '../../app/context.ts';

import { PropertyRow } from '../property-row.tsx';

/** A node's value: its text, until a formula gives it another. */
export function ValueRow({ ids }: { readonly ids: readonly Id[] }): ReactNode {
  const { world, evaluator } = useEditor();
  const slot = slotAt(world, ids, []);

  const called =
    ids.length === 1 && evaluator.isFunction(ids[0])
      ? findFunction(captionOf(world.entity(ids[0])))
      : undefined;
  return (
    <>
      <PropertyRow slot={slot} />
      {called && (
        <p className="row-hint">
          {called.name}({called.parameters}): {called.description}. A child adds an argument.
        </p>
      )}
    </>
  );
}
