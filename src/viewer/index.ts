/** `whiteprint/viewer`. Importing it defines both elements. */
export type { Measurement } from './measure.js';
export { WhiteprintThumbnail } from './thumbnail.js';
export { WhiteprintViewer } from './viewer.js';
