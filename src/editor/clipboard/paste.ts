/** Turns clipboard content into branches: Thinker's own copy, `.qtd` text, what the readers of files know, or plain lines. */
import { FormatError } from '../../formats/errors.ts';
import type { Pasted } from '../../formats/pasted/read.ts';
import { mayNeedReaders } from '../../formats/pasted/signs.ts';
import { Report } from '../../formats/report.ts';
import { readTextOutline } from '../../formats/text-outline/text-outline.ts';
import { topicsToSyntaxTree } from '../../formats/topics/to-syntax-tree.ts';
import { summarizeWarnings } from '../../formats/warning-summary.ts';
import { parseSyntaxTree } from '../../syntax/parse.ts';
import { ReadError } from '../../syntax/problem.ts';
import type { NodeData } from '../../syntax/syntax-tree.ts';
import { NO_ID, TOP, type Id } from '../../world/records.ts';
import { bringChildrenIntoView } from '../actions/camera.ts';
import { imagesIn } from '../actions/images.ts';
import { activeEntity } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';
import type { NotificationAction } from '../notifications.ts';
import { asLink, extractSource, type ClipboardContent } from './content.ts';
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

/** Where a paste went, so that it can be replaced. */
export interface PastePlace {
  readonly parent: Id;
  readonly added: readonly Id[];
}

export interface PasteReaders {
  readonly read: (content: ClipboardContent) => Pasted | undefined;
  /** Returns what the toast offers for a paste, such as another way to read it. */
  readonly actionsFor?: (pasted: Pasted, place: PastePlace) => NotificationAction[];
}

function nodesIfQtd(text: string): readonly NodeData[] | undefined {
  return LOOKS_LIKE_QTD.test(text) || STARTS_WITH_PROPERTY.test(text) ? nodesOfQtd(text) : undefined;
}

/** Whether `paste` should be given readers for this content. Thinker's own copy and a plain outline need none. */
export function needsReaders(content: ClipboardContent): boolean {
  return extractSource(content.html) === undefined && mayNeedReaders(content);
}

function readForeign(content: ClipboardContent, readers?: PasteReaders): Pasted {
  const own = nodesIfQtd(content.text);
  const pasted = !own && readers && mayNeedReaders(content) ? readers.read(content) : undefined;
  if (pasted) return pasted;
  const nodes =
    own ?? topicsToSyntaxTree({ roots: readTextOutline(content.text), crossLinks: [] }, new Report()).nodes;
  return { nodes, title: nodes.at(0), warnings: [] };
}

/** Pastes under the selection, or as free nodes if nothing is selected. Without `readers`, foreign content is read as lines. */
export function paste(editor: Editor, content: ClipboardContent, readers?: PasteReaders): void {
  editor.doc.applyPendingEdit();
  const { focus } = editor.state.visibility;
  const parent = activeEntity(editor)?.id ?? (focus === NO_ID ? TOP : focus);
  if (!editor.world.get(parent)) {
    return void editor.refuse('A property cannot hold nodes. To paste a value, edit its text first.');
  }
  const source = extractSource(content.html);
  if (source === undefined && pasteAddress(editor, content.text)) return;
  const holder = source === undefined ? undefined : nodesOfQtd(source)?.[0];
  if (!holder?.links.length)
    return pasteForeign(editor, () => readForeign(content, readers), { parent, added: [] }, readers);
  const last = editor.lastCopy;
  const externalLinks = last?.source === source ? last?.externalLinks : undefined;
  const branches = { links: holder.links, images: imagesIn(holder) };
  insertBranches(editor, { label: 'Paste', branches, externalLinks, parent });
}

/** Inserts what `read` gives, in place of what was added at `place`, and says how it was read and what was lost. */
export function pasteForeign(
  editor: Editor,
  read: () => Pasted,
  place: PastePlace,
  readers?: PasteReaders,
): void {
  const { parent } = place;
  let pasted: Pasted;
  try {
    pasted = read();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return void editor.refuse(`${error.message}.`);
  }
  const { nodes, title, units, guess, warnings } = pasted;
  if (nodes.length === 0) return editor.notifications.toast('There is no text on the clipboard.');
  if (!editor.world.get(parent)) return void editor.refuse('The node that this was pasted on is gone.');
  const onInserted = (added: readonly Id[]): void => {
    if (added.length === 1) bringChildrenIntoView(editor, added[0]);
    const others = warnings.filter(({ message }) => message !== guess);
    const text = summarizeWarnings(guess ? [{ message: guess }, ...others] : others).join(' ');
    const actions = readers?.actionsFor?.(pasted, { parent, added });
    if (text !== '') editor.notifications.show({ kind: 'toast', text, actions });
  };
  const branches = { links: nodes.map(asLink), images: title ? imagesIn(title) : [] };
  insertBranches(editor, { label: 'Paste', branches, parent, units, replaced: place.added, onInserted });
}
