export type { TextContext, TextMeasures } from './context.js';
export { drawShape, linetypeMarks } from './shapes.js';
export { drawTextLine } from './text-line.js';
