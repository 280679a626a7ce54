/**
 * Decodes the bytes of a shape or a character to a path with exact arcs. The caller stages the shape and its
 * subshapes in `bytes` and lists them in `table`, so that one small memory serves every font.
 */
export { bytes, decode, table } from './shape/program';
export { result } from './shape/pen';
