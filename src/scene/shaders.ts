/**
 * The shaders. Boxes, lines and atlas tiles are all quads of one program, so one draw call paints them from back
 * to front with no depth buffer. Each fragment finds its signed distance to the edge and fades over one device pixel,
 * which is far cheaper than multisampling. The attributes mean, for each kind of quad:
 *
 *   kind         local                   shape
 *   box          offset from the centre  half width, half height, corner radius, stroke width
 *   line         distance along, across  dash length, half width, QUAD_KIND.line, gap length (0 if solid)
 *   texture      atlas coordinates       unused, unused, QUAD_KIND.texture, unused
 *
 * Only a box reads `bevel`, which render/geometry.ts explains. Hairlines and blobs lie behind all that, and have programs
 * of their own: in software, every fragment pays for every branch of its shader.
 */

/** Stored in place of the corner radius, which for a box is never negative. */
export const QUAD_KIND = { texture: -1, line: -2 } as const;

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
  in float bevel;
  in vec4 fill;
  in vec4 stroke;
  out vec2 vLocal;
  out vec2 vHalf;
  flat out vec3 vCornerStrokeBevel;
  flat out vec4 vFill;
  flat out vec4 vStroke;
  void main() {
    vLocal = local;
    vHalf = shape.xy;
    vCornerStrokeBevel = vec3(shape.zw, bevel);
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
  in vec2 vHalf;
  flat in vec3 vCornerStrokeBevel;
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
    float corner = vCornerStrokeBevel.x;
    float stroke = vCornerStrokeBevel.y;
    float bevel = vCornerStrokeBevel.z;
    if (corner >= 0.0) {
      vec2 outside = abs(vLocal) - vHalf + corner;
      float distance = length(max(outside, 0.0)) + min(max(outside.x, outside.y), 0.0) - corner;
      if (bevel > 0.0) {
        vec2 slant = (vHalf - corner) * vec2(bevel, -1.0);
        distance = distanceToHexagon(outside + vec2(slant.x, 0.0), slant) - corner;
      }
      color = mix(vStroke, vFill, coverage(distance + stroke)) * coverage(distance);
    } else if (corner == ${QUAD_KIND.texture}.0) {
      color = textureLod(atlas, vLocal, 0.0) * vFill;
    } else {
      float period = vHalf.x + stroke;
      float along = stroke > 0.0 ? abs(mod(vLocal.x, period) - period * 0.5) - vHalf.x * 0.5 : 0.0;
      color = vFill * coverage(length(vec2(max(along, 0.0), vLocal.y)) - vHalf.y);
    }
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
