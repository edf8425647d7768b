/** Lists in HTML, as web pages and word processors put them on the clipboard. */
import { isBlockTag, parseHtml, recordTag, TextFlow, type HtmlAttributes } from './html.ts';
import { plainText, setRichText, type RichText } from './rich-text.ts';
import { ReadContext } from '../topics/read-context.ts';
import { TreeBuilder, type Topic } from '../topics/topic.ts';

/** Levels 1 to 6 are headings. List items come after this level, so a list goes under the paragraph above it. */
const PARAGRAPH_LEVEL = 7;
/** Word writes no lists, but paragraphs with a level in their style, each starting with its bullet as text. */
const WORD_ITEM = /mso-list:\s*l\d+\s+level(\d+)/i;
const WORD_BULLET = /mso-list:\s*ignore/i;

/** A heading, paragraph or list item, which will become a topic. */
interface Line {
  readonly level: number;
  readonly flow: TextFlow;
  readonly rich: RichText;
  done?: boolean;
}

/** The state that an element passes on to its content. */
interface ElementState {
  readonly listDepth: number;
  /** The item or heading that text belongs to. */
  readonly line: Line | undefined;
  /** Inside a bullet that Word wrote as text. */
  readonly isBullet: boolean;
}

/** Returns the top-level topics, including the headings and paragraphs around lists. Empty if there is no list. */
export function readHtmlList(html: string, context = new ReadContext()): Topic[] {
  const lines = readLines(html);
  if (!lines.some(({ level }) => level > PARAGRAPH_LEVEL)) return [];
  const tree = new TreeBuilder();
  for (const { level, flow, rich, done } of lines) {
    const text = flow.text.trim();
    if (text === '' && rich.images.length === 0) continue;
    const topic = context.createTopic();
    setRichText(topic, { ...rich, text }, context.report);
    if (done !== undefined) topic.done = done;
    tree.add(topic, level);
  }
  return tree.roots;
}

function readLines(html: string): Line[] {
  const lines: Line[] = [];
  const outer: ElementState[] = [];
  let state: ElementState = { listDepth: 0, line: undefined, isBullet: false };
  let paragraph: Line | undefined;

  const startLine = (level: number): Line => {
    lines.push({ level, flow: new TextFlow(), rich: plainText() });
    return lines[lines.length - 1];
  };
  const currentLine = (): Line => state.line ?? (paragraph ??= startLine(PARAGRAPH_LEVEL));
  const endBlock = (): void => {
    state.line?.flow.endLine();
    paragraph = undefined;
  };

  parseHtml(html, {
    onopentag(name, attributes) {
      if (isBlockTag(name)) endBlock();
      outer.push(state);
      const level = findLevel(name, attributes, state);
      state = {
        listDepth: state.listDepth + (name === 'ul' || name === 'ol' ? 1 : 0),
        line: level === undefined ? state.line : startLine(level),
        isBullet: state.isBullet || WORD_BULLET.test(attributes.style ?? ''),
      };
      if (state.isBullet) return;
      if (name === 'br') currentLine().flow.addLineBreak();
      if (name === 'input' && attributes.type === 'checkbox') currentLine().done = 'checked' in attributes;
      if (name === 'li' && 'aria-checked' in attributes)
        currentLine().done = attributes['aria-checked'] === 'true';
      if (name === 'a' || name === 'img') recordTag(currentLine().rich, name, attributes);
    },
    onclosetag(name) {
      state = outer.pop() ?? state;
      if (isBlockTag(name)) endBlock();
    },
    ontext(text) {
      const isBetweenBlocks = !state.line && !paragraph && text.trim() === '';
      if (!state.isBullet && !isBetweenBlocks) currentLine().flow.addWords(text);
    },
  });
  return lines;
}

/** Returns the level of the topic that an element starts, or undefined if it starts none. */
function findLevel(name: string, attributes: HtmlAttributes, state: ElementState): number | undefined {
  if (name === 'li') {
    const stated = Number(attributes['aria-level'] ?? attributes['data-aria-level']);
    return PARAGRAPH_LEVEL + Math.max(stated || 1, state.listDepth);
  }
  if (state.line) return undefined;
  if (/^h[1-6]$/.test(name)) return Number(name[1]);
  const wordLevel = WORD_ITEM.exec(attributes.style ?? '')?.[1];
  return wordLevel === undefined ? undefined : PARAGRAPH_LEVEL + Number(wordLevel);
}
