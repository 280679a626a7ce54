/** Loaded when a drawing first needs any of these. */
export { leaderParts } from '../leader/leader.js';
export { multiLeaderParts } from '../leader/multileader.js';
export { toleranceParts } from '../leader/tolerance.js';
export { meshParts } from './mesh.js';
export { mlineParts } from './mline.js';
export { mpolygonParts } from './mpolygon.js';
export { extrudedParts } from './thickness.js';
export { sectionLineParts } from './section-line.js';
export { tableParts } from './table.js';
