// A frame that costs the page next to nothing and the GPU a great deal, to prove that the clock waits for the GPU.
const canvas = Object.assign(document.createElement('canvas'), { width: innerWidth, height: innerHeight });
document.querySelector('#stage').append(canvas);
const gl = canvas.getContext('webgl2', { antialias: false });
const program = gl.createProgram();
const SHADERS = {
  VERTEX_SHADER:
    'void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }',
  FRAGMENT_SHADER: `precision highp float; out vec4 color; void main() {
    float value = gl_FragCoord.x;
    for (int turn = 0; turn < 60; turn++) value = sin(value + gl_FragCoord.y);
    color = vec4(value, 0, 0, 1);
  }`,
};
for (const [kind, source] of Object.entries(SHADERS)) {
  const shader = gl.createShader(gl[kind]);
  gl.shaderSource(shader, `#version 300 es\n${source}`);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
}
gl.linkProgram(program);
gl.useProgram(program);

function draw() {
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
}

export function pan() {
  requestAnimationFrame(draw);
  return clock.whenDrawn();
}

/** Reading a pixel back cannot return before the GPU is done. */
export function readBack() {
  draw();
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  return performance.now();
}
