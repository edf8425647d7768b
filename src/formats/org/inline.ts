/** Reads the marks inside a line of Org. */
import { mergeRuns, type Run, type RunStyle } from '../../markup/runs.ts';
import { MATHS, toMathsRun } from '../markup/maths-source.ts';

const STYLES: Readonly<Record<string, RunStyle>> = {
  '*': { bold: true },
  '/': { italic: true },
  _: { italic: true },
  '+': { strike: true },
};
const LINK = /\[\[(?<target>[^[\]\n]+)\](?:\[(?<words>[^[\]]+)\])?\]/;
const EMPHASIS =
  /(?<=^|[\s\-({'"])(?<mark>[*/_+=~])(?!\s)(?<inside>.{1,500}?)(?<!\s)\k<mark>(?=$|[\s\-.,;:!?'")}[])/;
const TOKEN = new RegExp(`${LINK.source}|(?<maths>${MATHS.source})|${EMPHASIS.source}`, 'g');
const EXTERNAL = /^(?!id:)(?:[a-z][\w+-]*:\S|\.{0,2}\/|~\/)/;
const MAX_NESTING = 4;

/** The targets of links to other headlines are added to `targets`, and only their words are kept. */
export function readInline(source: string, targets: string[], style: RunStyle = {}, nesting = 0): Run[] {
  const runs: Run[] = [];
  let done = 0;
  for (const { 0: whole, index, groups = {} } of nesting < MAX_NESTING ? source.matchAll(TOKEN) : []) {
    runs.push({ ...style, text: source.slice(done, index) });
    done = index + whole.length;
    const { target, words, maths, mark, inside } = groups;
    if (maths) runs.push(toMathsRun(maths));
    else if (mark in STYLES)
      runs.push(...readInline(inside, targets, { ...style, ...STYLES[mark] }, nesting + 1));
    else if (mark) runs.push({ ...style, text: inside, code: true });
    else if (EXTERNAL.test(target))
      runs.push({ ...style, text: words ?? target, link: target.replace(/^file:(?!\/\/)/, '') });
    else {
      targets.push(target);
      runs.push({ ...style, text: words ?? target.replace(/^[*#]/, '') });
    }
  }
  return mergeRuns([...runs, { ...style, text: source.slice(done) }]);
}
