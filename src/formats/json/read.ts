/** Helpers for formats based on JSON. In other tools' files any field may be missing or of the wrong type. */
import { isBlock, itemsOf, lookUp, textOf, type Data } from '../../syntax/data.ts';
import type { SyntaxTree } from '../../syntax/syntax-tree.ts';
import { parseJson } from '../../syntax/json.ts';
import { syntaxTreeFromData } from '../../syntax/long-form.ts';
import { describeProblem } from '../../syntax/problem.ts';
import type { Report } from '../report.ts';

/** Mistakes that the parser tolerates, such as a trailing comma, become warnings. */
export function readJson(text: string, report: Report): Data {
  return parseJson(text, (problem) => {
    report.warn({ message: describeProblem(problem), line: problem.line, column: problem.column });
  });
}

/** A world keeps the data that it came from, so that JSON or CSON written from it has the same key order. */
export function toDocumentKeepingOrder(data: Data): SyntaxTree {
  const parsed = syntaxTreeFromData(data);
  return parsed.kind === 'world' ? { ...parsed, longForm: data } : parsed;
}

/** Follows `path`, a key for each level of nested records. */
export function fieldAt(data: Data | undefined, ...path: string[]): Data | undefined {
  return path.reduce((at, key) => (isBlock(at) ? lookUp(at.entries, key) : undefined), data);
}

export function textAt(data: Data | undefined, ...path: string[]): string | undefined {
  const field = fieldAt(data, ...path);
  return field === undefined || field === null || isBlock(field) ? undefined : textOf(field);
}

export function itemsAt(data: Data | undefined, ...path: string[]): Data[] {
  const field = fieldAt(data, ...path);
  return isBlock(field) ? itemsOf(field) : [];
}
