export { plainTextLine } from './codes.js';
export type { TextContext, TextMeasures } from './context.js';
export { drawMText, drawMTextLayout } from './mtext/draw.js';
export { layOutMText, type MTextLayout } from './mtext/layout.js';
export { plainMText } from './mtext/parse.js';
export { drawShape, linetypeMarks } from './shapes.js';
export { drawTextLine, layOutTextLine } from './text-line.js';
