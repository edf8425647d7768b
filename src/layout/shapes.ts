import type { Coroutine } from '../scheduler/coroutine.ts';
import type { Id } from '../world/records.ts';
import { Brood, Child, type Arranger, type Shape } from './brood.ts';
import type { Forest } from './forest.ts';
import type { LayoutName } from './layouts.ts';
import { addBox, addOutline, boxOutline } from './outline.ts';
import type { PlacementSource } from './source.ts';
import { ALL_ROUND, DOWN, headingOf, leanOf, stanceOf, styleOf, type Stance, type Style } from './stance.ts';
import { sideFor } from './tidy.ts';
import { seenX, seenY } from './view.ts';

const NODES_PER_PAUSE = 2048;
/** Enough for a branch's own stance and the one that a drag has turned it to. */
const OLD_SHAPES_KEPT = 2;
const UNSET: number[] = [];

/**
 * Works out shapes and remembers them. A shape depends only on its branch and its stance, so an edit leaves all but
 * those on its path good, and what is remembered never changes the result.
 */
export class Shapes {
  private readonly brood = new Brood();

  constructor(
    private readonly source: PlacementSource,
    private readonly forest: Forest,
    private readonly dimensions: 2 | 3,
    private readonly arrangers: Readonly<Record<Style, Arranger>>,
    private readonly isSolved: (id: Id) => boolean,
  ) {}

  /** The stance of a node that its parent, which has the style `inherited`, sends a given way. */
  stanceFor(id: Id, inherited: Style, heading: number, lean: number): Stance {
    const own: LayoutName | undefined = this.source.layout(id);
    const inWeb = inherited === 'web' || inherited === 'solved';
    let style = inherited;
    if (own === 'web' && !inWeb) style = this.isSolved(id) ? 'solved' : 'web';
    else if (own && own !== 'web') style = own;

    if (style === 'tree') return stanceOf(style, DOWN, 0);
    // Forces move a branch of another layout as one box, which must not depend on where it ends up.
    if (style === 'solved' || (inWeb && style !== 'web')) return stanceOf(style, ALL_ROUND, 0);
    if (style === 'sides') return stanceOf(style, sideFor(heading, inherited === 'sides'), 0);
    return stanceOf(style, heading, lean);
  }

  find(id: Id, stance: Stance): Shape | undefined {
    let shape = this.forest.families[id]?.shapes;
    while (shape && shape.stance !== stance) shape = shape.next;
    if (shape) shape.used = this.forest.round;
    return shape;
  }

  /** For a node with children whose shape was not found. */
  *shaping(top: Id, stance: Stance): Coroutine<Shape> {
    const { forest } = this;
    const result = blankShape(stance);
    const ids = [top];
    const shapes = [result];
    let done = 0;
    let nextPause = NODES_PER_PAUSE;
    while (ids.length > 0) {
      const height = ids.length;
      const id = ids[height - 1];
      const shape = shapes[height - 1];
      const children = forest.childrenOf(id);
      if (shape.stances.length === 0) {
        this.direct(id, shape);
        for (let index = 0; index < children.length; index++) {
          const child = children[index];
          if (forest.count[child] === 1 || this.find(child, shape.stances[index])) continue;
          ids.push(child);
          shapes.push(blankShape(shape.stances[index]));
        }
        if (ids.length > height) continue;
      }
      this.arrange(id, shape);
      this.remember(id, shape);
      ids.pop();
      shapes.pop();
      done += children.length;
      if (done >= nextPause) {
        nextPause = done + NODES_PER_PAUSE;
        yield done / forest.count[top];
      }
    }
    return result;
  }

  private gather(id: Id, stance: Stance): Brood {
    const { brood, forest } = this;
    const ids = forest.childrenOf(id);
    brood.id = id;
    brood.count = forest.count[id];
    brood.heading = headingOf(stance);
    brood.lean = leanOf(stance);
    brood.size = ids.length;
    while (brood.children.length < ids.length) brood.children.push(new Child());
    for (let index = 0; index < ids.length; index++) {
      const child = brood.children[index];
      child.id = ids[index];
      child.count = forest.count[child.id];
      child.heading = brood.heading;
      child.lean = 0;
    }
    return brood;
  }

  private direct(id: Id, shape: Shape): void {
    const brood = this.gather(id, shape.stance);
    const style = styleOf(shape.stance);
    if (brood.count > brood.size + 1) this.arrangers[style].direct(brood);
    for (let index = 0; index < brood.size; index++) {
      const child = brood.children[index];
      shape.stances.push(this.stanceFor(child.id, style, child.heading, child.lean));
    }
  }

  private arrange(id: Id, shape: Shape): void {
    const { source } = this;
    const brood = this.gather(id, shape.stance);
    brood.halfWidth = source.halfWidth(id);
    brood.halfHeight = source.halfHeight(id);
    for (let index = 0; index < brood.size; index++) {
      const child = brood.children[index];
      child.halfWidth = source.halfWidth(child.id);
      child.halfHeight = source.halfHeight(child.id);
      child.labelWidth = source.labelWidth(child.id);
      child.labelHeight = source.labelHeight(child.id);
      child.shape = child.count > 1 ? this.find(child.id, shape.stances[index]) : undefined;
      child.z = 0;
    }
    this.arrangers[styleOf(shape.stance)].arrange(brood, shape);
    this.record(brood, shape);
  }

  private record(brood: Brood, shape: Shape): void {
    const flat = this.dimensions === 2;
    const outline = boxOutline(brood.halfWidth, brood.halfHeight);
    const offsets = new Array<number>(3 * brood.size);
    let radius = brood.radius();
    for (let index = 0; index < brood.size; index++) {
      const child = brood.children[index];
      offsets[3 * index] = child.x;
      offsets[3 * index + 1] = child.y;
      offsets[3 * index + 2] = child.z;
      const x = flat ? child.x : seenX(child);
      const y = flat ? child.y : seenY(child);
      if (child.shape) addOutline(outline, x, y, child.shape.outline);
      else addBox(outline, x, y, child.halfWidth, child.halfHeight);
      if (child.labelWidth > 0) addBox(outline, x / 2, y / 2, child.labelWidth, child.labelHeight);
      if (!flat)
        radius = Math.max(radius, Math.sqrt(child.x ** 2 + child.y ** 2 + child.z ** 2) + child.radius());
    }
    shape.outline = outline;
    shape.offsets = offsets;
    shape.radius = radius;
  }

  private remember(id: Id, shape: Shape): void {
    const { round, families } = this.forest;
    const family = families[id]!;
    shape.used = round;
    shape.next = family.shapes;
    family.shapes = shape;
    let old = 0;
    for (let kept = shape; kept.next;) {
      if (kept.next.used !== round && ++old > OLD_SHAPES_KEPT) kept.next = kept.next.next;
      else kept = kept.next;
    }
  }
}

function blankShape(stance: Stance): Shape {
  return {
    stance,
    stances: [],
    offsets: UNSET,
    outline: UNSET,
    radius: 0.5,
    contour: undefined,
    cylinder: undefined,
    used: 0,
    next: undefined,
  };
}
