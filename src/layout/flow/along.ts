/**
 * Places the layers along the flow. Each takes a band that holds its nodes or labels, and the ends of its groups' frames.
 * Links run straight through bands and turn only between them, so that they meet nothing.
 */
import { frameOf, type FlowGroup } from './graph.ts';
import type { Layering, Vertex } from './layers.ts';

export type Band = Readonly<Record<'start' | 'middle' | 'end', number>>;

/** Between two bands: at least `min`, or `byLabels` there, and more by a share of the longest way that a link goes across there. */
const GAP = { min: 23, byLabels: 30, share: 0.06, max: 80 };

/** Sets where the nodes are, and the `left` and `right` of each group's room. Returns the band of each layer. */
export function placeAlong({ part, layers }: Layering): Band[] {
  const leads = new Map<FlowGroup, number>();
  const [starting, ending] = [0, 1].map(() => layers.map((): FlowGroup[] => []));
  const leadOfLayer = new Float64Array(layers.length);
  for (const group of part.groups) {
    const outer = group.group?.firstLayer === group.firstLayer ? leads.get(group.group)! : 0;
    leads.set(group, outer - group.padding.left);
    leadOfLayer[group.firstLayer] = Math.max(leadOfLayer[group.firstLayer], leads.get(group)!);
    starting[group.firstLayer].push(group);
    ending[group.lastLayer].push(group);
    group.room = { ...group.room, left: Infinity, right: -Infinity };
  }
  const hold = (group: FlowGroup | undefined, left: number, right: number): void => {
    if (!group) return;
    const { room } = group;
    group.room = { ...room, left: Math.min(room.left, left), right: Math.max(room.right, right) };
  };

  const shifts = layers.map(longestShiftFrom);
  let start = 0;
  return layers.map((layer, at) => {
    const half = layer.reduce((most, { box }) => Math.max(most, (box.right - box.left) / 2), 0);
    const middle = start + leadOfLayer[at] + half;
    let end = middle + half;
    for (const { node, box, y } of layer) {
      if (!node) continue;
      node.x = middle - (box.left + box.right) / 2;
      node.y = y;
      hold(node.group, node.x + box.left, node.x + box.right);
    }
    for (const group of part.isDown ? [] : starting[at]) {
      if (isEnteredPastTitle(group, layers.slice(at, at + 2)))
        end = Math.max(end, Math.min(group.room.left, middle) + group.title.x);
    }
    for (const group of ending[at].reverse()) {
      if (!part.isDown) hold(group, Infinity, group.room.left + group.title.x);
      const frame = frameOf(group);
      hold(group.group, frame.left, frame.right);
      end = Math.max(end, frame.right);
    }
    const band = { start, middle, end };
    // With no labels between two ranks, a link takes both gaps for one turn.
    const odd = at | 1;
    const hasLabels = layers.at(odd)?.some(({ box }) => box.right > 0);
    const shift = hasLabels ? 2 * shifts[at] : Math.max(shifts[odd - 1], shifts.at(odd) ?? 0);
    start = end + Math.min(GAP.max, (hasLabels ? GAP.byLabels : GAP.min) + GAP.share * shift);
    return band;
  });
}

/** Whether a link from these layers crosses the side of a group that has its title. It must then turn beyond the title. */
function isEnteredPastTitle({ room }: FlowGroup, layers: readonly (readonly Vertex[])[]): boolean {
  const isAbove = ({ y }: Vertex): boolean => y < room.bottom;
  return layers.flat().some(({ outs }) => outs.some(({ tail, head }) => isAbove(tail) !== isAbove(head)));
}

function longestShiftFrom(layer: readonly Vertex[]): number {
  let longest = 0;
  for (const { outs, y } of layer)
    for (const { head } of outs) longest = Math.max(longest, Math.abs(head.y - y));
  return longest;
}
