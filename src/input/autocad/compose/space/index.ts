/** Loaded when a view first hides lines, is shaded or is in perspective. */
export { composeInSpace } from './collector.js';
export { surveyOf } from './survey.js';
