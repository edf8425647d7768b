// Thinker's reader and writer beside JSON's, on the same tree. Each method returns the time at which it ended.
import { parseSyntaxTree } from '../../../src/syntax/parse.ts';
import { parse as longFormOf } from '../../../src/syntax/plain.ts';
import { readWorld } from '../../../src/world/text/load.ts';
import { writeWorld } from '../../../src/world/text/write.ts';

let text, world, longForm, json;

export async function load() {
  text = await document.querySelector('input').files[0].text();
  world = readWorld(text);
  longForm = longFormOf(text);
  json = JSON.stringify(longForm);
  if (writeWorld(world) !== text) throw new Error('The writer did not give the text back');
}

function timed(work) {
  return () => {
    work();
    return performance.now();
  };
}

export const parse = timed(() => parseSyntaxTree(text));
export const parseJson = timed(() => JSON.parse(json));
// A search makes the engine join a string that it still holds in pieces.
export const write = timed(() => writeWorld(world).indexOf('\n'));
export const writeJson = timed(() => JSON.stringify(longForm).indexOf('"'));
