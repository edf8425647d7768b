/** The marks that Obsidian and Logseq add to Markdown. */
import type { Report } from '../report.ts';
import { escapeLinkUrl } from '../../markup/write.ts';
import { proseReplacer } from './prose.ts';

const UUID = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}';
const PAGE = '[^[\\]\\s][^[\\]\\n]{0,300}';
/** `a[[1]]` is an index, and `[[1]](url)` an ordinary link. */
export const WIKI_LINK = new RegExp(`(?<![\\w\\])])(?<sign>[!#]?)\\[\\[(?<page>${PAGE})\\]\\](?!\\()`);
export const BLOCK_REFERENCE = new RegExp(`\\(\\((?<block>${UUID})\\)\\)`);
export const WIKI_COMMENT = /(?<!\S)%%[^]{1,100000}?%%/;
const LABELLED_LINK = new RegExp(
  `\\[(?<label>[^[\\]\\n]{1,300})\\]\\((?:\\[\\[(?<labelledPage>${PAGE})\\]\\]|\\(\\((?<labelledBlock>${UUID})\\)\\))\\)`,
);
const PICTURE = /\.(?:png|jpe?g|gif|webp|avif|bmp|svg)$/i;

const replaceComments = proseReplacer(WIKI_COMMENT);
const replaceMacros = proseReplacer(
  /\{\{(?:embed|(?<player>video|youtube|tweet)) +(?<inside>[^{}\n]{1,500})\}\}|\^\^(?<marked>[^\n^]{1,500})\^\^|(?<=\))\{:(?:height|width) [^{}\n]{1,60}\}/,
);
const replaceLinks = proseReplacer(
  new RegExp([LABELLED_LINK, WIKI_LINK, BLOCK_REFERENCE].map(({ source }) => source).join('|')),
);

export function removeWikiComments(markdown: string, report: Report): string {
  if (!markdown.includes('%%')) return markdown;
  return replaceComments(markdown, () => {
    report.skipped('comments');
    return '';
  });
}

/**
 * Returns ordinary Markdown, in which a link to a page or a block is its words. What the links name is added to `targets`,
 * as `Page`, `Page#Heading` or `#^block`. `wordsOfBlock` knows the blocks of the same file.
 */
export function unwrapWikiLinks(
  markdown: string,
  targets: string[],
  wordsOfBlock?: (id: string) => string | undefined,
): string {
  if (!/\[\[|\(\(|\{[{:]|\^\^/.test(markdown)) return markdown;
  const unwrapped = replaceMacros(markdown, (_, { player, inside = '', marked }) =>
    marked ? `==${marked}==` : player ? `<${inside.trim()}>` : inside,
  );
  return replaceLinks(unwrapped, (_, groups) => {
    const block = groups.block ?? groups.labelledBlock;
    const [target, alias] = block
      ? [`#^${block}`]
      : (groups.page ?? groups.labelledPage ?? '').split(/\\?\|/);
    if (groups.sign === '!' && PICTURE.test(target)) return `![](${escapeLinkUrl(target)})`;
    targets.push(target);
    const [place, id] = target.split('#^');
    const name = place.split('#').filter(Boolean).join(' > ');
    return groups.label ?? (alias || name || (wordsOfBlock?.(id) ?? '(a block of another page)'));
  });
}
