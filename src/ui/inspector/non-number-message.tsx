import './non-number-message.css';
import type { ReactNode } from 'react';
import { revealAndFlyTo } from '../../editor/actions/selection.ts';
import { describeNonNumber, type NonNumber } from '../../meta/operations/non-numbers.ts';
import { useApp, useEditor } from '../app/context.ts';
import { inspectProperty } from '../app/panels.ts';

/** Names a value that should be a number, and offers to go to its field. */
export function NonNumberMessage({ id, property }: NonNumber): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const goThere = (): void => {
    revealAndFlyTo(editor, id);
    inspectProperty(app, property);
  };
  return (
    <>
      {describeNonNumber(editor.world, editor.evaluator, id, property)}{' '}
      <button type="button" className="go-there" onClick={goThere}>
        Go there
      </button>
    </>
  );
}
