import { Markmap } from 'markmap-view';

const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
svg.style.cssText = 'display: block; width: 100%; height: 100%';
document.querySelector('#stage').append(svg);

const map = new Markmap(svg, { duration: 0, autoFit: false });
// Even at no duration, d3 would schedule a transition for each element and apply it a frame later.
map.transition = (selection) => Object.assign(selection, { end: () => Promise.resolve() });
let lastId = 10_000_000;

const nodeAt = (path) => path.reduce((node, index) => node.children[index], map.state.data);

export async function open(root) {
  await map.setData(root);
  await map.fit();
  return clock.whenPresented();
}

export function pan(pixels) {
  map.svg.call(map.zoom.translateBy, pixels / svg.__zoom.k, 0);
  return clock.whenPresented();
}

export async function zoomTo(path) {
  map.svg.call(map.zoom.scaleTo, 1);
  await map.centerNode(nodeAt(path));
}

/** Adds in place, because `setData` would renumber the nodes and so rebuild the elements of all later nodes. */
export async function add(path) {
  const parent = nodeAt(path);
  const id = ++lastId;
  const { depth, path: parentPath, rect } = parent.state;
  const state = { id, key: String(id), depth: depth + 1, path: `${parentPath}.${id}`, rect, size: [0, 0] };
  parent.children.push({ content: 'new', children: [], state });
  await map.renderData(parent);
  return clock.whenPresented();
}

export const nodeCount = () => document.querySelectorAll('.markmap-node').length;
