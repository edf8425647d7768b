// A Vite plugin that leaves out the shaders of the three.js materials that the app does not use. three lists all of its
// GLSL in one table, `ShaderChunk`, so the bundler cannot tell which entries are dead.
import { ShaderChunk } from 'three';

/** three's own materials that are in use, and the names of their shaders. The map has its own; the gizmo needs these. */
const MATERIALS = {
  MeshBasicMaterial: ['meshbasic_vert', 'meshbasic_frag'],
  SpriteMaterial: ['sprite_vert', 'sprite_frag'],
};
/** What the renderer adds to any shader. */
const RENDERER_CHUNKS = ['tonemapping_pars_fragment', 'colorspace_pars_fragment'];

const THREE_MODULE = /\/three\/build\/three\.module\.js$/;
const CHUNK_TABLE = /(?<=^const ShaderChunk = \{)[^}]+/m;
const BUILT_IN_MATERIAL = /\b(?:Mesh|Line|Points|Shadow|Sprite)\w*Material\b/g;

/** Returns the names of the chunks in use, and of all that they include. */
function listUsedChunks() {
  const names = new Set([...Object.values(MATERIALS).flat(), ...RENDERER_CHUNKS]);
  for (const name of names)
    for (const [, included] of ShaderChunk[name].matchAll(/#include +<(\w+)>/g)) names.add(included);
  return names;
}

export function dropUnusedShaders() {
  return {
    name: 'drop-unused-shaders',
    apply: 'build',
    transform(code, id) {
      if (THREE_MODULE.test(id)) {
        if (!CHUNK_TABLE.test(code)) this.error('three no longer has the table `ShaderChunk`.');
        const used = listUsedChunks();
        const dropUnused = (table) =>
          table.replace(/(\w+): [\w$]+,?/g, (row, name) => (used.has(name) ? row : ''));
        // No line moves, so source maps stay right.
        return { code: code.replace(CHUNK_TABLE, dropUnused), map: null };
      }
      if (id.includes('/node_modules/')) return null;
      const missing = code.match(BUILT_IN_MATERIAL)?.find((name) => !(name in MATERIALS));
      if (missing) this.error(`To use ${missing}, list its shaders in scripts/build/three-shaders.js.`);
      return null;
    },
  };
}
