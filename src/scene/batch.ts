import { BufferAttribute, BufferGeometry, DynamicDrawUsage, InterleavedBuffer } from 'three';
import { InterleavedBufferAttribute, Sphere, type LineSegments, type Material, type Mesh } from 'three';

type Drawable = Mesh<BufferGeometry, Material> | LineSegments<BufferGeometry, Material>;

/** A vertex's attributes: the float ones by name with their sizes, then the names of the RGBA ones. */
interface VertexFormat {
  readonly floats: Readonly<Record<string, number>>;
  readonly colors: readonly string[];
  /** Whether each four vertices make a quad. In software rendering that is many times faster than instancing. */
  readonly isQuads: boolean;
}

const INITIAL_CAPACITY = 8192;
const QUAD_INDEXES = [0, 1, 2, 2, 1, 3];

/** Vertices that are rewritten for each frame and drawn in one call. Callers write into `floats` and `colors`. */
export class Batch {
  floats = new Float32Array();
  colors = new Uint32Array();
  readonly #object: Drawable;
  readonly #format: VertexFormat;
  readonly #stride: number;
  #buffers: InterleavedBuffer[] = [];
  #count = 0;

  constructor(object: Drawable, format: VertexFormat) {
    this.#object = object;
    this.#format = format;
    this.#stride = Object.values(format.floats).reduce((sum, size) => sum + size);
    object.frustumCulled = false;
    this.#grow(INITIAL_CAPACITY);
  }

  clear(): void {
    this.#count = 0;
  }

  /** Reserves vertices, and returns the index of the first. It may replace `floats` and `colors`. */
  add(vertices: number): number {
    const first = this.#count;
    this.#count += vertices;
    if (this.#count * this.#stride > this.floats.length) this.#grow((2 * this.floats.length) / this.#stride);
    return first;
  }

  upload(): void {
    this.#object.visible = this.#count > 0;
    // A quad has six indexes for its four vertices.
    this.#object.geometry.setDrawRange(0, this.#format.isQuads ? this.#count * 1.5 : this.#count);
    for (const buffer of this.#buffers) {
      buffer.clearUpdateRanges();
      buffer.addUpdateRange(0, this.#count * buffer.stride);
      buffer.needsUpdate = true;
    }
  }

  dispose(): void {
    this.#object.geometry.dispose();
    this.#object.material.dispose();
  }

  #grow(capacity: number): void {
    const { floats, colors, isQuads } = this.#format;
    const [oldFloats, oldColors] = [this.floats, this.colors];
    this.floats = new Float32Array(capacity * this.#stride);
    this.colors = new Uint32Array(capacity * colors.length);
    this.floats.set(oldFloats);
    this.colors.set(oldColors);
    const floatBuffer = new InterleavedBuffer(this.floats, this.#stride).setUsage(DynamicDrawUsage);
    const colorBytes = new Uint8Array(this.colors.buffer);
    const colorBuffer = new InterleavedBuffer(colorBytes, colors.length * 4).setUsage(DynamicDrawUsage);
    this.#buffers = [floatBuffer, colorBuffer];

    const geometry = new BufferGeometry();
    // Otherwise three would compute one, which fails on positions with only two components.
    geometry.boundingSphere = new Sphere();
    let offset = 0;
    for (const [name, size] of Object.entries(floats)) {
      geometry.setAttribute(name, new InterleavedBufferAttribute(floatBuffer, size, offset));
      offset += size;
    }
    colors.forEach((name, index) => {
      geometry.setAttribute(name, new InterleavedBufferAttribute(colorBuffer, 4, index * 4, true));
    });
    if (isQuads) {
      const indexes = new Uint32Array(capacity * 1.5);
      for (let at = 0; at < indexes.length; at++) indexes[at] = Math.floor(at / 6) * 4 + QUAD_INDEXES[at % 6];
      geometry.setIndex(new BufferAttribute(indexes, 1));
    }
    this.#object.geometry.dispose();
    this.#object.geometry = geometry;
  }
}
