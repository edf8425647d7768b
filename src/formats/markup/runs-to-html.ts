/** Writes formatted text as XHTML, in the tags that old renderers know too. */
import type { Run, TextBlock } from '../../markup/runs.ts';
import { escapeMarkup, isScriptUrl, openTag } from './escape.ts';

export const HIGHLIGHT_TAG = '<span style="background-color: #fff3a3">';

/** A formula is written as its TeX between dollars. */
export function runsToHtml(runs: readonly Run[], lineBreak = '<br/>'): string {
  return runs.map((run) => runToHtml(run).replaceAll('\n', lineBreak)).join('');
}

function runToHtml({ text, bold, italic, strike, highlight, code, maths, link }: Run): string {
  const dollars = maths === undefined ? '' : maths === 'inline' ? '$' : '$$';
  let html = escapeMarkup(dollars + text + dollars);
  for (const tag of [code && 'code', italic && 'i', bold && 'b', strike && 's'])
    if (tag) html = `<${tag}>${html}</${tag}>`;
  if (highlight) html = `${HIGHLIGHT_TAG}${html}</span>`;
  return link && !isScriptUrl(link) ? `${openTag('a', [['href', link]])}>${html}</a>` : html;
}

export function blocksToHtml(blocks: readonly TextBlock[]): string {
  let html = '';
  /** The tag of each open list. Its last item is open too. */
  const lists: string[] = [];
  const closeLists = (depth: number): void => {
    while (lists.length > depth) html += `</li></${lists.pop()}>`;
  };
  for (const block of blocks) {
    if (block.kind === 'item') {
      const tag = block.number === undefined ? 'ul' : 'ol';
      closeLists(block.depth + (lists[block.depth] === tag ? 1 : 0));
      if (lists.length > block.depth) html += '</li>';
      else {
        html += (block.number ?? 1) === 1 ? `<${tag}>` : `<ol start="${block.number}">`;
        lists.push(tag);
      }
      html += `<li>${runsToHtml(block.runs)}`;
      continue;
    }
    closeLists(0);
    if (block.kind === 'code')
      html += `<pre>${escapeMarkup(block.runs.map(({ text }) => text).join(''))}</pre>`;
    else if (block.kind === 'heading') html += `<h${block.level}>${runsToHtml(block.runs)}</h${block.level}>`;
    else html += `<p>${runsToHtml(block.runs) || '&#160;'}</p>`;
  }
  closeLists(0);
  return html;
}
