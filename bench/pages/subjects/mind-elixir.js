import MindElixir from 'mind-elixir';
import 'mind-elixir/style.css';

// Undo is off, which spares the library the work of recording an edit.
const map = new MindElixir({
  el: '#stage',
  direction: MindElixir.SIDE,
  allowUndo: false,
  contextMenu: false,
  toolBar: false,
  scaleMin: 0,
});
await map.init({ nodeData: { id: 'start', topic: 'start' } });
let added = 0;

const topicAt = (path) => map.findEle(path.reduce((node, index) => node.children[index], map.nodeData).id);

export function open(nodeData) {
  map.refresh({ nodeData });
  map.scaleFit();
  return clock.whenPresented();
}

export function pan(pixels) {
  map.move(pixels, 0);
  return clock.whenPresented();
}

export function zoomTo(path) {
  map.scale(1);
  const { x, y, width, height } = topicAt(path).getBoundingClientRect();
  map.move((innerWidth - width) / 2 - x, (innerHeight - height) / 2 - y);
}

export async function add(path) {
  await map.addChild(topicAt(path), { id: `added${added++}`, topic: 'new' });
  return clock.whenPresented();
}

export const nodeCount = () => document.querySelectorAll('.me-tpc').length;
