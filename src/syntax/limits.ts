export { MAX_NODE_DEPTH, MAX_NODES, MAX_TEXT_BYTES } from './bounds.ts';
