/** Lists in HTML, as web pages and word processors put them on the clipboard. */
import { styleInside, type HtmlStyle } from './html-style.ts';
import { isBlockTag, parseHtml, type HtmlAttributes } from './html.ts';
import { RichTextBuilder } from './rich-text-builder.ts';
import { setRichText } from './rich-text.ts';
import { wordsOf } from '../../markup/runs.ts';
import { numberChildren, type ItemNumber } from './list-numbers.ts';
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
  readonly builder: RichTextBuilder;
  number: ItemNumber | undefined;
  done?: boolean;
}

/** The state that an element passes on to its content. */
interface ElementState {
  readonly listDepth: number;
  /** Inside an ordered list: the number of its next item. */
  readonly nextNumber?: { style: ItemNumber['style']; value: number };
  readonly style: HtmlStyle;
  /** The item or heading that text belongs to. */
  readonly line: Line | undefined;
  /** Inside a bullet that Word wrote as text. */
  readonly isBullet: boolean;
}

/** Returns the top-level topics, including the headings and paragraphs around lists. Empty if there is no list or heading. */
export function readHtmlList(html: string, context = new ReadContext()): Topic[] {
  const lines = readLines(html);
  // Words that were copied from inside one heading are only words.
  if (!lines.some(({ level }) => level > PARAGRAPH_LEVEL || (level < PARAGRAPH_LEVEL && lines.length > 1)))
    return [];
  const tree = new TreeBuilder();
  const numbers = new Map<Topic, ItemNumber>();
  for (const { level, builder, number, done } of lines) {
    const rich = builder.finish();
    if (wordsOf(rich.blocks).trim() === '' && !rich.images?.length) continue;
    const topic = context.createTopic();
    // A copy states its page's colours and fonts on every element, and they would not suit the map.
    setRichText(topic, { ...rich, look: undefined, losses: undefined }, context.report);
    if (number) numbers.set(topic, number);
    if (done !== undefined) topic.done = done;
    tree.add(topic, level);
  }
  numberChildren(tree.roots, numbers, context.report);
  return tree.roots;
}

function readLines(html: string): Line[] {
  const lines: Line[] = [];
  const outer: ElementState[] = [];
  let state: ElementState = { listDepth: 0, style: {}, line: undefined, isBullet: false };
  let paragraph: Line | undefined;
  /** The text so far, while inside a <pre>. */
  let code: string | undefined;

  const startLine = (level: number, number?: ItemNumber): Line => {
    lines.push({ level, builder: new RichTextBuilder(), number });
    return lines[lines.length - 1];
  };
  const currentLine = (): Line => state.line ?? (paragraph ??= startLine(PARAGRAPH_LEVEL));
  const endBlock = (): void => {
    state.line?.builder.startBlock();
    paragraph = undefined;
  };

  parseHtml(html, {
    onopentag(name, attributes) {
      if (code !== undefined) {
        if (name === 'br') code += '\n';
        return;
      }
      if (name === 'pre') code = '';
      if (isBlockTag(name)) endBlock();
      outer.push(state);
      const level = findLevel(name, attributes, state);
      const isList = name === 'ul' || name === 'ol';
      const number =
        name === 'li' && state.nextNumber
          ? { ...state.nextNumber, value: state.nextNumber.value++ }
          : undefined;
      const style = styleInside(state.style, name, attributes);
      state = {
        listDepth: state.listDepth + (isList ? 1 : 0),
        nextNumber: isList ? firstNumber(name, attributes) : state.nextNumber,
        // A heading is bold by its rank, which the tree shows.
        style: /^h[1-6]$/.test(name) ? { ...style, bold: false } : style,
        line: level === undefined ? state.line : startLine(level, number),
        isBullet: state.isBullet || WORD_BULLET.test(attributes.style ?? ''),
      };
      if (state.isBullet) return;
      if (name === 'input' && attributes.type === 'checkbox') currentLine().done = 'checked' in attributes;
      if (name === 'li' && 'aria-checked' in attributes)
        currentLine().done = attributes['aria-checked'] === 'true';
      if (/^(?:a|img|br|t[dh])$/.test(name)) currentLine().builder.addTag(name, attributes);
    },
    onclosetag(name) {
      if (code !== undefined) {
        if (name !== 'pre') return;
        currentLine().builder.addCodeBlock(code);
        code = undefined;
      }
      state = outer.pop() ?? state;
      if (isBlockTag(name)) endBlock();
    },
    ontext(text) {
      if (code !== undefined) return void (code += text);
      if (state.isBullet && state.line) state.line.number ??= parseWordNumber(text);
      const isBetweenBlocks = !state.line && !paragraph && text.trim() === '';
      if (!state.isBullet && !isBetweenBlocks) currentLine().builder.addWords(text, state.style);
    },
  });
  return lines;
}

function parseWordNumber(bullet: string): ItemNumber | undefined {
  const [, digits, letter] = /^\s*(?:(\d{1,9})|([a-zA-Z]))[.)]/.exec(bullet) ?? [];
  if (digits) return { style: '1', value: Number(digits) };
  return letter ? { style: letter < 'a' ? 'A' : 'a', value: parseInt(letter, 36) - 9 } : undefined;
}

function firstNumber(list: string, { start, type }: HtmlAttributes): ItemNumber | undefined {
  const style = (['a', 'A', 'i', 'I'] as const).find((each) => each === type) ?? '1';
  return list === 'ol' ? { style, value: Number(start) || 1 } : undefined;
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
