import ForceGraph3D from '3d-force-graph';

const READING_DISTANCE = 250;

// Positions are given, so nothing is simulated. The graph draws no labels, picks nothing, and draws only when asked.
const graph = new ForceGraph3D(document.querySelector('#stage'), {
  controlType: 'orbit',
  rendererConfig: { antialias: false, alpha: false },
})
  .showNavInfo(false)
  .enablePointerInteraction(false)
  .enableNodeDrag(false)
  .nodeResolution(4)
  .nodeOpacity(1)
  .linkOpacity(1)
  .cooldownTicks(0)
  .d3Force('charge', null)
  .d3Force('center', null)
  .pauseAnimation();
let data;
let view;
/** The node that `add` gives a child. It is found before the clock starts, because that takes a search. */
let zoomedNode;

function nodeAt(path) {
  const childrenOf = (node) => data.links.filter(({ source }) => source === node);
  return path.reduce((node, index) => childrenOf(node)[index].target, data.nodes[0]);
}

function draw() {
  const { x, y, distance } = view;
  graph.cameraPosition({ x, y, z: distance }, { x, y, z: 0 });
  requestAnimationFrame(() => graph.resumeAnimation().pauseAnimation());
  return clock.whenDrawn();
}

/** Polls, because the library makes its objects in a timer and has no event for that. */
async function show() {
  graph.graphData(data);
  while (!data.nodes.at(-1).__threeObj) await clock.sleep(1);
  return draw();
}

export function open({ nodes, links, extent }) {
  data = { nodes, links };
  view = { x: 0, y: 0, distance: extent * 2.4 };
  return show();
}

export function pan(pixels) {
  view.x += (pixels * view.distance) / innerHeight;
  return draw();
}

export async function zoomTo(path) {
  zoomedNode = nodeAt(path);
  view = { x: zoomedNode.x, y: zoomedNode.y, distance: READING_DISTANCE };
  await draw();
}

export function add() {
  const { x, y } = zoomedNode;
  const id = data.nodes.length;
  data.nodes.push({ id, name: 'new', fx: x + 40 * Math.cos(id), fy: y + 40 * Math.sin(id), fz: 0 });
  data.links.push({ source: zoomedNode.id, target: id });
  return show();
}

export const nodeCount = () => data.nodes.filter((node) => node.__threeObj?.parent).length;
