import type { Size } from '../render/camera.ts';
import { cached } from '../util/cached.ts';
import type { Shaders } from './shaders.ts';

/** A vertex's attributes: the float ones by name with their sizes, then the names of the RGBA ones. */
interface VertexFormat {
  readonly floats: Readonly<Record<string, number>>;
  readonly colors: readonly string[];
  /** Whether each four vertices make a quad, or else each two a line. In software rendering, indexed quads are many times faster than instancing. */
  readonly isQuads: boolean;
}

interface Program {
  readonly program: WebGLProgram;
  readonly screenUniform: WebGLUniformLocation | null;
}

const INITIAL_CAPACITY = 8192;
const QUAD_INDEXES = [0, 1, 2, 2, 1, 3];

/** Vertices that are rewritten for each frame and drawn in one call. Callers write into `floats` and `colors`. */
export class Batch {
  floats = new Float32Array();
  colors = new Uint32Array();
  readonly #gl: WebGL2RenderingContext;
  readonly #format: VertexFormat;
  readonly #stride: number;
  readonly #shaders: Shaders;
  /** By the macro that they were compiled with, if any. */
  readonly #programs = new Map<string | undefined, Program>();
  readonly #vertexArray: WebGLVertexArrayObject;
  readonly #buffers: Readonly<Record<'floats' | 'colors' | 'indexes', WebGLBuffer>>;
  #count = 0;

  constructor(gl: WebGL2RenderingContext, shaders: Shaders, format: VertexFormat) {
    this.#gl = gl;
    this.#format = format;
    this.#stride = Object.values(format.floats).reduce((sum, size) => sum + size);
    this.#shaders = shaders;
    this.#programFor(undefined);
    this.#vertexArray = gl.createVertexArray();
    this.#buffers = { floats: gl.createBuffer(), colors: gl.createBuffer(), indexes: gl.createBuffer() };
    this.#describeAttributes();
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

  /** Draws over what is on the canvas, whose size is in CSS pixels. `macro` is defined in the shaders. */
  draw({ width, height }: Size, pixelRatio: number, macro?: string): void {
    const [gl, count] = [this.#gl, this.#count];
    if (count === 0) return;
    const { program, screenUniform } = this.#programFor(macro);
    gl.useProgram(program);
    gl.uniform3f(screenUniform, width, height, pixelRatio);
    gl.bindVertexArray(this.#vertexArray);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#buffers.floats);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, this.floats, 0, count * this.#stride);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#buffers.colors);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, this.colors, 0, count * this.#format.colors.length);
    if (this.#format.isQuads)
      gl.drawElements(gl.TRIANGLES, (count / 4) * QUAD_INDEXES.length, gl.UNSIGNED_INT, 0);
    else gl.drawArrays(gl.LINES, 0, count);
  }

  dispose(): void {
    const gl = this.#gl;
    for (const { program } of this.#programs.values()) gl.deleteProgram(program);
    gl.deleteVertexArray(this.#vertexArray);
    for (const buffer of Object.values(this.#buffers)) gl.deleteBuffer(buffer);
  }

  #programFor(macro: string | undefined): Program {
    return cached(this.#programs, macro, () => {
      const { floats, colors } = this.#format;
      const header = `#version 300 es\n${macro ? `#define ${macro}\n` : ''}`;
      const program = linkProgram(this.#gl, this.#shaders, header, [...Object.keys(floats), ...colors]);
      return { program, screenUniform: this.#gl.getUniformLocation(program, 'screen') };
    });
  }

  /** Attributes have their locations in the order of the format. A float and a colour are each four bytes. */
  #describeAttributes(): void {
    const gl = this.#gl;
    const { floats, colors } = this.#format;
    let [location, offset] = [0, 0];
    gl.bindVertexArray(this.#vertexArray);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#buffers.floats);
    for (const size of Object.values(floats)) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location++, size, gl.FLOAT, false, 4 * this.#stride, 4 * offset);
      offset += size;
    }
    gl.bindBuffer(gl.ARRAY_BUFFER, this.#buffers.colors);
    for (const index of colors.keys()) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location++, 4, gl.UNSIGNED_BYTE, true, 4 * colors.length, 4 * index);
    }
  }

  #grow(capacity: number): void {
    const gl = this.#gl;
    const [oldFloats, oldColors] = [this.floats, this.colors];
    this.floats = new Float32Array(capacity * this.#stride);
    this.colors = new Uint32Array(capacity * this.#format.colors.length);
    this.floats.set(oldFloats);
    this.colors.set(oldColors);
    for (const name of ['floats', 'colors'] as const) {
      gl.bindBuffer(gl.ARRAY_BUFFER, this.#buffers[name]);
      gl.bufferData(gl.ARRAY_BUFFER, this[name].byteLength, gl.DYNAMIC_DRAW);
    }
    if (!this.#format.isQuads) return;
    const indexes = new Uint32Array((capacity / 4) * QUAD_INDEXES.length);
    for (let at = 0; at < indexes.length; at++) indexes[at] = Math.floor(at / 6) * 4 + QUAD_INDEXES[at % 6];
    gl.bindVertexArray(this.#vertexArray);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.#buffers.indexes);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indexes, gl.STATIC_DRAW);
  }
}

function linkProgram(
  gl: WebGL2RenderingContext,
  shaders: Shaders,
  header: string,
  attributes: readonly string[],
): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, shaders.vertex],
    [gl.FRAGMENT_SHADER, shaders.fragment],
  ] as const) {
    // There is no shader while the context is lost, and the batch is made again when it returns.
    const shader = gl.createShader(type);
    if (!shader) return program;
    gl.shaderSource(shader, header + source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
  }
  attributes.forEach((name, location) => gl.bindAttribLocation(program, location, name));
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost())
    throw new Error(`The map's shaders were refused: ${gl.getProgramInfoLog(program)}`);
  return program;
}
