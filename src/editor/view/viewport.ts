import type { LayoutModel } from '../../layout-model/layout-model.ts';
import type { Point3 } from '../../layout/geometry.ts';
import { interpolateCamera, translatePoint } from '../../render/camera-moves.ts';
import {
  DEFAULT_ORBIT,
  FRONT_CAMERA,
  Projection,
  type Camera,
  type Point,
  type Size,
} from '../../render/camera.ts';
import { fitCamera, type FitRequest, type Insets } from '../../render/fit.ts';
import { Frame, type HeldSide } from '../../render/frame.ts';
import type { Anchor } from '../../render/link-router.ts';
import type { DragPreview } from '../../render/screen-nodes.ts';
import type { Palette } from '../../theme/theme.ts';
import type { ColorScheme } from '../../theme/themes.ts';
import type { Id } from '../../world/records.ts';

/** What a gesture draws over the map while it lasts. */
export interface Overlay {
  readonly hovered?: Id;
  /** The node that shows its fold button, because the pointer is on it or on the way to the button. */
  readonly approached?: Id;
  /** The entity that a drop would land on. */
  readonly dropTarget?: Id;
  readonly marquee?: readonly [Point, Point];
  /** The line drawn from an entity to the pointer while a link is being made. */
  readonly pendingLink?: { readonly from: Id; readonly to: Point };
  readonly isDragging?: boolean;
  readonly preview?: DragPreview;
  /** Where dragged branches will land, on the screen, and under which node. */
  readonly marker?: { readonly parent: Id; readonly box: Anchor };
  /** The siblings that a span will hold, while one of its ends is dragged. */
  readonly spanned?: readonly Id[];
  /** Where the handle of a text's width is held. The node's edge follows it only a word at a time. */
  readonly textHandleX?: number;
  readonly guides?: readonly Guide[];
}

/** On the screen: a `line` through boxes that are aligned, or one of two equal `gap`s. */
export interface Guide {
  readonly kind: 'line' | 'gap';
  readonly ends: readonly [Point, Point];
}

type FitOptions = Pick<FitRequest, 'roots' | 'prefersTarget'>;

interface Animation {
  readonly duration: number;
  /** Set by the first frame, so that the time an edit took is not skipped. */
  start?: number;
}

const ANIMATION_MS = 200;
const ONE_FRAME_MS = 16;

/** The camera and what it sees. It changes many times a second, so it has listeners of its own, outside the store. */
export class Viewport {
  size: Size = { width: 1280, height: 800 };
  /** The edges that panels cover. Fitting and bringing into view keep clear of them. */
  padding: Insets = { left: 16, top: 64, right: 16, bottom: 64 };
  colorScheme: ColorScheme = 'light';
  animates = false;
  hasGizmo = true;
  /** Whether the last pointer was a finger, which needs larger handles. */
  isTouchInput = false;
  /** Whether a text field covers the caption being typed, which is then not drawn. */
  isCaptionCovered = false;
  /** Set while the pointer stays at a fold button that it has clicked. */
  heldSide: HeldSide | undefined;
  framesDrawn = 0;
  readonly #layoutModel: LayoutModel;
  readonly #listeners = new Set<() => void>();
  #camera: Camera;
  #overlay: Overlay = {};
  #frame: Frame | undefined;
  #isStale = true;
  #isAwaitingFlow = false;
  #lastFit: { camera: Camera; options: FitOptions } | undefined;
  #flight: (Animation & { from: Camera; to: Camera }) | undefined;
  #transition: (Animation & { from: Map<Id, Point3>; remaining: number }) | undefined;

  constructor(layoutModel: LayoutModel) {
    this.#layoutModel = layoutModel;
    this.#camera = layoutModel.dimensions === 2 ? FRONT_CAMERA : { ...FRONT_CAMERA, ...DEFAULT_ORBIT };
  }

  /** The colours of the world's theme, in the screen's colour scheme. */
  get theme(): Palette {
    return this.#layoutModel.appearance.theme.palettes[this.colorScheme];
  }

  get camera(): Camera {
    return this.#camera;
  }

  /** Where the camera will come to rest. Moves build on this, so that quick ones add up. */
  get destination(): Camera {
    return this.#flight?.to ?? this.#camera;
  }

  get overlay(): Overlay {
    return this.#overlay;
  }

  /** Whether the camera or the nodes have yet to come to rest. */
  get isMoving(): boolean {
    return this.#isAwaitingFlow || this.#flight !== undefined || this.#transition !== undefined;
  }

  get frame(): Frame {
    if (this.#isStale || !this.#frame) {
      const projection = new Projection(this.#camera, this.size);
      const [layoutModel, transition] = [this.#layoutModel, this.#transition];
      this.#frame = new Frame({
        heldSide: this.heldSide,
        layoutModel,
        projection,
        theme: this.theme,
        transition,
        preview: this.#overlay.preview,
        branches: this.#isHeld && !transition?.from.size ? [] : undefined,
      });
      this.#isStale = false;
    }
    return this.#frame;
  }

  /**
   * Until the first result of the title's flow, the map is a pile that is not worth seeing. So nodes stay where they were
   * last drawn, or are not drawn.
   */
  get #isHeld(): boolean {
    if (!this.#isAwaitingFlow) return false;
    const { placement, tree } = this.#layoutModel;
    const [title] = tree.roots();
    return placement.layoutOf(title).isLayered === true && !placement.hasFlowResult(title);
  }

  /** Says whether a worker is about to move the nodes of a flow. */
  awaitFlow(isAwaited: boolean): void {
    if (isAwaited === this.#isAwaitingFlow) return;
    this.#isAwaitingFlow = isAwaited;
    this.invalidate();
  }

  /** The listener is called whenever the view needs drawing again. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  invalidate(): void {
    this.#isStale = true;
    this.#notify();
  }

  configure(
    settings: Partial<Pick<Viewport, 'size' | 'padding' | 'colorScheme' | 'animates' | 'hasGizmo'>>,
  ): void {
    Object.assign(this, settings);
    this.invalidate();
  }

  setOverlay(overlay: Overlay): void {
    this.#isStale ||= overlay.preview !== this.#overlay.preview;
    this.#overlay = overlay;
    this.#notify();
  }

  jumpTo(camera: Camera): void {
    this.#flight = undefined;
    this.#camera = camera;
    this.invalidate();
  }

  flyTo(camera: Camera, duration = ANIMATION_MS): void {
    const isUnseen = this.#frame?.nodes.all.length === 0 && this.#isAwaitingFlow;
    if (!this.animates || isUnseen) return this.jumpTo(camera);
    this.#flight = { from: this.#camera, to: camera, duration };
    this.invalidate();
  }

  /** Returns a camera that shows the map, without moving to it, and remembers the fit for `refit`. */
  computeFit(options: FitOptions = {}, camera = this.destination): Camera {
    const fit = fitCamera(this.#layoutModel, camera, { size: this.size, padding: this.padding, ...options });
    this.#lastFit = { camera: fit, options };
    return fit;
  }

  /** Fits again, unless the camera has moved since the last fit or that was of certain branches. Returns whether it did. */
  refit(duration = ANIMATION_MS, options = this.#lastFit?.options): boolean {
    if (this.#lastFit?.camera !== this.destination || this.#lastFit.options.roots) return false;
    const from = options?.prefersTarget ? { ...this.destination, x: 0, y: 0, z: 0 } : this.destination;
    this.flyTo(this.computeFit(options, from), duration);
    return true;
  }

  /**
   * After the layout has changed, animates nodes from where they were last drawn. If an anchor point moved from
   * `before` to `after`, the camera moves with it, so that it stays still on the screen.
   */
  animateLayoutChange(before: Point3 = FRONT_CAMERA, after: Point3 = before, duration = ANIMATION_MS): void {
    const follow = <P extends Point3>(point: P): P =>
      before === after ? point : translatePoint(point, before, after);
    const flight = this.#flight;
    this.#camera = follow(this.#camera);
    this.#flight = flight && { ...flight, from: follow(flight.from), to: follow(flight.to) };
    if (this.animates && this.#frame) {
      // If no frame was drawn since the last change, nodes are still where that change's transition starts.
      const drawn =
        this.#isStale && this.#transition?.start === undefined ? this.#transition?.from : undefined;
      const starts = drawn ?? this.#frame.nodes.all.map(({ id, position }) => [id, position] as const);
      const from = new Map<Id, Point3>();
      for (const [id, at] of starts) from.set(id, translatePoint(at, before, after));
      this.#transition = { from, remaining: 1, duration };
    }
    this.invalidate();
  }

  /** Call before drawing each frame. Advances the animations to this time, with a cubic ease-out. */
  advance(now: number): void {
    this.framesDrawn++;
    if ((!this.#flight && !this.#transition) || this.#isHeld) return;
    const progress = (animation: Animation): number => {
      animation.start ??= now - ONE_FRAME_MS;
      return 1 - (1 - Math.min(1, (now - animation.start) / animation.duration)) ** 3;
    };
    if (this.#flight) {
      const t = progress(this.#flight);
      this.#camera = t < 1 ? interpolateCamera(this.#flight.from, this.#flight.to, t) : this.#flight.to;
      if (t === 1) this.#flight = undefined;
    }
    if (this.#transition) {
      this.#transition.remaining = 1 - progress(this.#transition);
      if (this.#transition.remaining === 0) this.#transition = undefined;
    }
    this.invalidate();
  }

  #notify(): void {
    for (const listener of this.#listeners) listener();
  }
}
