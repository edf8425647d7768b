/** Turns clipboard content into branches: Thinker's own copy, `.qtd` text, an HTML list, or lines of plain text. */
import { FormatError } from '../../formats/errors.ts';
import { Report } from '../../formats/report.ts';
import { readTextOutline } from '../../formats/text-outline/text-outline.ts';
import { topicsToSyntaxTree } from '../../formats/topics/to-syntax-tree.ts';
import type { Topic } from '../../formats/topics/topic.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { ReadError } from '../../syntax/problem.ts';
import type { NodeData } from '../../syntax/syntax-tree.ts';
import { NO_ID, TOP } from '../../world/records.ts';
import { imagesIn } from '../actions/images.ts';
import { activeEntity } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import { asLink, extractSource, type ClipboardContent, type CopiedBranches } from './content.ts';
import { insertBranches } from './insert.ts';
import { pasteAddress } from './paste-address.ts';

/** Many plain texts parse as `.qtd`. Only one with an indented marker or a built-in property is read that way. */
const LOOKS_LIKE_QTD = /^[ \t]+(?:>|=(?: |$))/m;
const STARTS_WITH_PROPERTY = /^\S.*(?:\r?\n[ \t]+(?:_id|note|url|color|done|tags|shape|radius):.*)/;

function nodesOfQtd(text: string): readonly NodeData[] | undefined {
  try {
    const parsed = parseSyntaxTree(text);
    return parsed.kind === 'world' ? parsed.nodes : undefined;
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

type HtmlListReader = (html: string) => Topic[];

function readForeign({ text, html }: ClipboardContent, readHtmlList?: HtmlListReader): CopiedBranches {
  const isQtd = LOOKS_LIKE_QTD.test(text) || STARTS_WITH_PROPERTY.test(text);
  let nodes = isQtd ? nodesOfQtd(text) : undefined;
  if (!nodes) {
    const listed = html === '' || !readHtmlList ? [] : readHtmlList(html);
    const roots = listed.length > 0 ? listed : readTextOutline(text);
    nodes = topicsToSyntaxTree({ roots, crossLinks: [] }, new Report()).nodes;
  }
  return { links: nodes.map(asLink), images: nodes.length > 0 ? imagesIn(nodes[0]) : [] };
}

/** Pastes under the selection, or as free nodes if nothing is selected. Without `readHtmlList`, foreign HTML is ignored. */
export function paste(editor: Editor, content: ClipboardContent, readHtmlList?: HtmlListReader): void {
  editor.doc.applyPendingEdit();
  const { focus } = editor.state.visibility;
  const parent = activeEntity(editor)?.id ?? (focus === NO_ID ? TOP : focus);
  if (!editor.world.get(parent)) {
    return void editor.refuse('A property cannot hold nodes. To paste a value, edit its text first.');
  }
  const source = extractSource(content.html);
  if (source === undefined && pasteAddress(editor, content.text)) return;
  const last = editor.lastCopy;
  try {
    const holder = source === undefined ? undefined : nodesOfQtd(source)?.[0];
    const branches = holder
      ? { links: holder.links, images: imagesIn(holder) }
      : readForeign(content, readHtmlList);
    if (branches.links.length === 0) return editor.notifications.toast('There is no text on the clipboard.');
    const externalLinks = last?.source === source ? last?.externalLinks : undefined;
    insertBranches(editor, { label: 'Paste', branches, externalLinks, parent });
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    editor.refuse(`${error.message}.`);
  }
}
