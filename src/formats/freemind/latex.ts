/** Converts between formatted text and Freeplane's LaTeX nodes, which are text with formulas between dollars. */
import { mergeRuns, type Run, type RunStyle } from '../../markup/runs.ts';

const FORMULA = /\$\$([^]+?)\$\$|\\\[([^]+?)\\\]|\$((?:\\[^]|[^\\$])+)\$|\\\(([^]+?)\\\)/;
const TOKEN = new RegExp(
  `${FORMULA.source}|\\\\[a-zA-Z]+\\{|\\\\[a-zA-Z]+|\\\\[^]|[{}^_]|[^\\\\{}^_$]+|\\$`,
  'g',
);
const STYLE_BY_COMMAND = new Map<string, RunStyle>([
  ['{', {}],
  ['\\jlmText{', {}],
  ['\\textbf{', { bold: true }],
  ['\\textit{', { italic: true }],
  ['\\emph{', { italic: true }],
  ['\\texttt{', { code: true }],
]);
/** Freeplane's typesetter lacks the usual commands for these in text. */
const SIGNS: Readonly<Partial<Record<string, string>>> = {
  '\\': '$\\backslash$',
  '^': '$\\wedge$',
  '~': '$\\sim$',
  '\n': '\\\\',
};
const RIGHT_TO_LEFT = '[\\p{sc=Hebrew}\\p{scx=Arabic}]+';
/** What the typesetter refuses, breaks in two, takes for another sign or puts in the wrong order, unless Java draws it. */
const NEEDS_SYSTEM_FONT = new RegExp(
  `(${RIGHT_TO_LEFT}(?: ${RIGHT_TO_LEFT})*|(?:[@"\`\\u{10000}-\\u{10ffff}]|\\u200d|\\ufe0f|-(?=-)|(?<=-)-)+)( ?)`,
  'gu',
);
/** Usual commands that the typesetter lacks, each with the nearest that it has. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/\\[bx]?cancel(?![a-zA-Z])/g, '\\st'],
  [/\\[lr]([vV]ert)(?![a-zA-Z])/g, '\\$1'],
  [/\\operatorname\*/g, '\\operatorname'],
  [/\\tag\*?\{([^{}]*)\}/g, '\\qquad\\text{($1)}'],
  [/\\(begin|end)\{(align|gather)\*\}/g, '\\$1{$2ed}'],
  [/\\(?:begin|end)\{equation\*?\}/g, ' '],
];

export function latexToRuns(source: string): Run[] {
  const runs: Run[] = [];
  const styles: RunStyle[] = [{}];
  let hasOtherCommands = false;
  for (const [token, ...formulas] of source.trim().matchAll(TOKEN)) {
    const style = styles[styles.length - 1];
    const opened = STYLE_BY_COMMAND.get(token);
    const kind = formulas.findIndex(Boolean);
    if (kind >= 0) runs.push({ text: formulas[kind].trim(), maths: kind < 2 ? 'display' : 'inline' });
    else if (opened) styles.push({ ...style, ...opened });
    else if (token === '}' && styles.length > 1) styles.pop();
    else if (token === '\\\\') runs.push({ text: '\n' });
    else if (/^\\[ #$%&_{}]$/.test(token)) runs.push({ ...style, text: token[1] });
    else if (/^[\\^_]/.test(token)) hasOtherCommands = true;
    else runs.push({ ...style, text: token.replace(/\s+/g, ' ') });
  }
  if (!hasOtherCommands) return mergeRuns(runs);
  // The typesetter takes maths outside dollars too, and many authors leave them out.
  if (!runs.some(({ maths }) => maths)) return [{ text: source.trim(), maths: 'display' }];
  return mergeRuns(splitAtFormulas(source.trim()).flatMap(latexPieceToRuns));
}

function splitAtFormulas(source: string): string[] {
  const cuts = [...source.matchAll(TOKEN)].flatMap((match) =>
    match.slice(1).some(Boolean) ? [match.index, match.index + match[0].length] : [],
  );
  return [0, ...cuts].map((start, at) => source.slice(start, cuts[at]));
}

/** A piece is one formula, or what lies between two. */
function latexPieceToRuns(piece: string): Run[] {
  const [before, after] = [/^\s/.test(piece), /\S\s+$/.test(piece)].map((hasSpace) => ({
    text: hasSpace ? ' ' : '',
  }));
  return [before, ...latexToRuns(piece), after];
}

export function runsToLatex(runs: readonly Run[]): string {
  return runs
    .map(({ text, maths, bold, italic, code }, index) => {
      if (maths) {
        const tex = STAND_INS.reduce((each, [command, standIn]) => each.replace(command, standIn), text);
        return maths === 'inline' ? `$${tex}$` : `$$${tex}$$`;
      }
      let latex = text
        .replace(/[\\^~\n#$%&_{}]/g, (sign) => SIGNS[sign] ?? `\\${sign}`)
        .replaceAll('$$\\', '$ $\\')
        .replace(
          NEEDS_SYSTEM_FONT,
          (_, signs: string, space: string) => `\\jlmText{${signs}}${space && '\\ '}`,
        );
      // The typesetter drops a space that follows a command.
      if (index > 0 && !runs[index - 1].maths) latex = latex.replace(/^ /, '\\ ');
      for (const command of [code && 'texttt', italic && 'textit', bold && 'textbf'])
        if (command) latex = `\\${command}{${latex}}`;
      return latex;
    })
    .join('');
}
