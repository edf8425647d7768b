import type { Diagnostic } from '@codemirror/lint';
import type { Line, Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Editor } from '../../editor/editor.ts';
import type { EntityWarnings } from '../../editor/entity-warnings.ts';
import { describeProblem, type Problem } from '../../syntax/problem.ts';
import type { Id } from '../../world/records.ts';
import { indentWidthOf } from './line-parts.ts';

export function offsetOfProblem(doc: Text, { line, column }: Problem): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column - 1, to);
}

export function errorDiagnostic(doc: Text, problem: Problem, applyQuickFix: () => void): Diagnostic {
  const from = offsetOfProblem(doc, problem);
  const actions = problem.quickMend && [{ name: 'Fix', apply: applyQuickFix }];
  return { from, to: doc.lineAt(from).to, severity: 'error', message: describeProblem(problem), actions };
}

/** Returns the warnings for the lines in view and the cursor's line. The view must show the world's text. */
export function warningDiagnostics(view: EditorView, editor: Editor, warnings: EntityWarnings): Diagnostic[] {
  const { doc, selection } = view.state;
  const { lines } = editor.doc.text;
  const linesById = new Map<Id, Line[]>();
  for (const from of [...view.viewportLineBlocks.map((block) => block.from), selection.main.head]) {
    const line = doc.lineAt(from);
    const id = lines.idAtLine(line.number - 1);
    linesById.set(id, [...(linesById.get(id) ?? []), line]);
  }
  return [...linesById].flatMap(([id, entityLines]) =>
    warnings.of(id).map(({ message, lineStart }): Diagnostic => {
      const culprit = lineStart
        ? entityLines.find(({ text }) => text.trimStart().startsWith(lineStart))
        : undefined;
      const { from, to, text } = culprit ?? doc.line(lines.lineOf(id) + 1);
      return { from: from + (indentWidthOf(text) ?? 0), to, severity: 'warning', message };
    }),
  );
}
