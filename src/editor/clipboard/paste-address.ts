import { lookUp, textOf } from '../../syntax/data.ts';
import { Refusal } from '../../world/change.ts';
import { setCaption, setProperty } from '../../world/edits.ts';
import { selectedNodes } from '../actions/selection.ts';
import type { Editor } from '../editor.ts';

const ADDRESS = /^(?:https?:\/\/|mailto:|www\.)\S+$/i;
const MAX_SHOWN_LENGTH = 48;

/** Returns an address without its scheme, query and fragment, short enough to be a node's text. */
function shortenAddress(address: string): string {
  const rest = address
    .replace(/^(?:https?:\/\/|mailto:)?(?:[^/]*:[^/]*@)?(?:www\.)?/i, '')
    .replace(/\/?(?:[?#].*)?$/, '');
  const characters = Array.from(rest);
  return characters.length > MAX_SHOWN_LENGTH ? `${characters.slice(0, MAX_SHOWN_LENGTH).join('')}…` : rest;
}

/**
 * If the text is one web or mail address and nodes are selected, makes it their `url`, and the text of those that have
 * none. Otherwise returns false.
 */
export function pasteAddress(editor: Editor, text: string): boolean {
  const { world, evaluator } = editor;
  const address = text.trim();
  const nodes = selectedNodes(editor);
  const isAddress = ADDRESS.test(address) && URL.canParse(address.replace(/^www\./i, 'https://'));
  if (!isAddress || nodes.length === 0 || world.top.form !== 'world') return false;
  const replaced = nodes
    .map((node) => textOf(lookUp(world.node(node).props, 'url')))
    .find((url) => url !== '' && url !== address);
  const isSet = editor.edit('Set url', () => {
    if (nodes.some((node) => evaluator.resolve(node, 'url')?.source === 'driven'))
      throw new Refusal('A meta link sets “url” here.');
    for (const node of nodes) {
      const { value, props } = world.node(node);
      if (value === '' && lookUp(props, 'image') === undefined)
        setCaption(world, node, shortenAddress(address));
      setProperty(world, node, 'url', address);
    }
  });
  const inPlaceOf = replaced === undefined ? '' : `, in place of ${shortenAddress(replaced)}`;
  if (isSet) editor.notifications.toast(`Linked to ${shortenAddress(address)}${inPlaceOf}.`);
  return true;
}
