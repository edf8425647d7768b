/**
 * The shaders. Boxes, lines and atlas tiles are all quads of one program, so one draw call paints them from back
 * to front with no depth buffer. Each fragment finds its signed distance to the edge and fades over one device pixel,
 * which is far cheaper than multisampling. The attributes mean, for each kind of quad:
 *
 *   kind         local                   shape
 *   box          offset from the centre  half width, half height, corner radius, stroke width
 *   line         distance along, across  half length of a dash, half width, the same again, negative
 *   texture      atlas coordinates       unused, unused, TEXTURE_CORNER, unused
 *
 * So a line is a box with round ends, which repeats every `period`; that is 0 for all but a dashed line. Only a box reads `bevel`, which render/geometry.ts explains. Hairlines and blobs lie behind all that, and have programs
 * of their own, and a frame without bevels is drawn without their code: in software, every fragment pays for every
 * branch of its shader.
 */

/** Stored in place of the corner radius, which for a box is never negative. */
export const TEXTURE_CORNER = -1;

/**
 * Positions arrive in screen space, already projected in 64 bits, so nothing shakes far from the origin. `screen` holds
 * the canvas's width and height in CSS pixels, and the pixel ratio.
 */
const TO_CLIP_SPACE = /* glsl */ `
  uniform vec3 screen;
  vec4 toClipSpace(vec2 point) {
    return vec4(point.x / screen.x * 2.0 - 1.0, 1.0 - point.y / screen.y * 2.0, 0.0, 1.0);
  }
`;

const QUAD_VERTEX = /* glsl */ `
  precision highp float;
  ${TO_CLIP_SPACE}
  in vec2 position;
  in vec2 local;
  in vec4 shape;
  in vec2 bevelPeriod;
  in vec4 fill;
  in vec4 stroke;
  out vec2 vLocal;
  out vec3 vHalfCorner;
  flat out vec4 vStrokeBevelPeriodFrequency;
  flat out vec4 vFill;
  flat out vec4 vStroke;
  void main() {
    vLocal = local;
    vHalfCorner = shape.xyz;
    vStrokeBevelPeriodFrequency = vec4(shape.w, bevelPeriod, bevelPeriod.y > 0.0 ? 1.0 / bevelPeriod.y : 0.0);
    vFill = vec4(fill.rgb * fill.a, fill.a);
    vStroke = vec4(stroke.rgb * stroke.a, stroke.a);
    gl_Position = toClipSpace(position);
  }
`;

const QUAD_FRAGMENT = /* glsl */ `
  precision highp float;
  uniform vec3 screen;
  uniform sampler2D atlas;
  in vec2 vLocal;
  in vec3 vHalfCorner;
  flat in vec4 vStrokeBevelPeriodFrequency;
  flat in vec4 vFill;
  flat in vec4 vStroke;
  out vec4 color;
  float coverage(float distance) {
    return clamp(0.5 - distance * screen.z, 0.0, 1.0);
  }
  // The point is measured from the vertex at which the level edge meets the slanted one, which runs along 'slant'.
  float distanceToHexagon(vec2 point, vec2 slant) {
    float along = clamp(dot(point, slant) / max(dot(slant, slant), 1e-6), 0.0, 1.0);
    float nearest = min(length(vec2(max(point.x, 0.0), point.y)), length(point - slant * along));
    return point.y < 0.0 && point.y * slant.x < point.x * slant.y ? -nearest : nearest;
  }
  void main() {
    float corner = vHalfCorner.z;
    float stroke = vStrokeBevelPeriodFrequency.x;
    float along = vLocal.x - vStrokeBevelPeriodFrequency.z * round(vLocal.x * vStrokeBevelPeriodFrequency.w);
    vec2 outside = abs(vec2(along, vLocal.y)) - vHalfCorner.xy + corner;
    float distance = length(max(outside, 0.0)) + min(max(outside.x, outside.y), 0.0) - corner;
    #ifdef HAS_BEVELS
      float bevel = vStrokeBevelPeriodFrequency.y;
      vec2 slant = (vHalfCorner.xy - corner) * vec2(bevel, -1.0);
      if (bevel > 0.0) distance = distanceToHexagon(outside + vec2(slant.x, 0.0), slant) - corner;
    #endif
    vec4 ink = mix(vStroke, vFill, coverage(distance + stroke)) * coverage(distance);
    if (corner < ${TEXTURE_CORNER / 2}) ink = textureLod(atlas, vLocal, 0.0) * vFill;
    color = ink;
  }
`;

const HAIRLINE_VERTEX = /* glsl */ `
  precision highp float;
  ${TO_CLIP_SPACE}
  in vec2 position;
  in vec4 fill;
  flat out vec4 vFill;
  void main() {
    vFill = vec4(fill.rgb * fill.a, fill.a);
    gl_Position = toClipSpace(position);
  }
`;

const HAIRLINE_FRAGMENT = /* glsl */ `
  precision mediump float;
  flat in vec4 vFill;
  out vec4 color;
  void main() {
    color = vFill;
  }
`;

/** `local` runs from -1 to 1 across the blob. */
const BLOB_VERTEX = /* glsl */ `
  precision highp float;
  ${TO_CLIP_SPACE}
  in vec2 position;
  in vec2 local;
  in vec4 fill;
  out vec2 vLocal;
  flat out vec4 vFill;
  void main() {
    vLocal = local;
    vFill = vec4(fill.rgb * fill.a, fill.a);
    gl_Position = toClipSpace(position);
  }
`;

const BLOB_FRAGMENT = /* glsl */ `
  precision mediump float;
  in vec2 vLocal;
  flat in vec4 vFill;
  out vec4 color;
  void main() {
    color = vFill * max(0.0, 1.0 - dot(vLocal, vLocal));
  }
`;

/** Sources in GLSL ES 3.00, without the version line. */
export interface Shaders {
  readonly vertex: string;
  readonly fragment: string;
}

export const QUAD_SHADERS: Shaders = { vertex: QUAD_VERTEX, fragment: QUAD_FRAGMENT };
export const HAIRLINE_SHADERS: Shaders = { vertex: HAIRLINE_VERTEX, fragment: HAIRLINE_FRAGMENT };
export const BLOB_SHADERS: Shaders = { vertex: BLOB_VERTEX, fragment: BLOB_FRAGMENT };
