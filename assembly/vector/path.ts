// The paths of a trace, which src/kernel/trace-layout.ts describes. A path is given by the address of its first step.
import { TRACE_CLOSE, TRACE_CURVE, TRACE_END, TRACE_LINE, TRACE_MOVE } from '../../src/kernel/trace-layout';
import { add, INTEGER_BIAS, scale, subtract, toInteger, vector, xOf, yOf } from '../base/vector';
import { SPACE, text, writeHundredths } from './writer';

/** Viewers keep coordinates in f32 or in fixed point. */
export const FARTHEST: f64 = 8e6;
/** The bytes that the text of a step can take, with room for the last number to be written whole. */
const MAX_STEP_SIZE: usize = 96;

/** By the operator of a step: `MLCZ` and `mlch`. */
const SVG_COMMANDS = memory.data<u8>([0x4d, 0x4c, 0x43, 0x5a]);
const PDF_OPERATORS = memory.data<u8>([0x6d, 0x6c, 0x63, 0x68]);

export const enum Syntax {
  Pdf,
  Svg,
}

/** The box around the points of the path that was last measured, and whether it is more than moves. */
export let pathLow = f64x2.splat(0);
export let pathHigh = f64x2.splat(0);
export let pathDraws = false;

export function isStep(at: usize): bool {
  return load<f64>(at) <= TRACE_CLOSE;
}

export function operatorOf(step: usize): i32 {
  return toInteger(load<f64>(step));
}

export function pointCountOf(operator: i32): i32 {
  return operator == TRACE_CLOSE ? 0 : operator == TRACE_CURVE ? 3 : 1;
}

export function pointOf(step: usize, index: i32): v128 {
  return v128.load(step + 16 * <usize>index, 8);
}

export function stepAfter(step: usize): usize {
  return step + 8 + 16 * <usize>pointCountOf(operatorOf(step));
}

/** Whether a step is a move that leads nowhere, and so draws nothing. */
export function isIdle(step: usize): bool {
  return load<f64>(step) == TRACE_MOVE && !(load<f64>(step, 24) > TRACE_MOVE && isStep(step + 24));
}

/** NaN gives the lower limit. */
export function withinReach(point: v128): v128 {
  return f64x2.pmin(f64x2.splat(FARTHEST), f64x2.pmax(f64x2.splat(-FARTHEST), point));
}

/** Returns the address after the path. */
export function measurePath(path: usize): usize {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let operators = TRACE_MOVE;
  let at = path;
  while (isStep(at)) {
    const operator = operatorOf(at);
    operators |= operator;
    at += 8;
    for (let count = pointCountOf(operator); count > 0; count--, at += 16) {
      low = f64x2.pmin(low, v128.load(at));
      high = f64x2.pmax(high, v128.load(at));
    }
  }
  pathLow = withinReach(low);
  pathHigh = withinReach(high);
  pathDraws = operators != TRACE_MOVE;
  return at;
}

/** Whole hundredths of a pixel, as f64. Halves are rounded away from zero. */
export function hundredthsOf(point: v128): v128 {
  const half = v128.or(v128.and(point, f64x2.splat(-0.0)), f64x2.splat(0.5));
  return f64x2.trunc(add(scale(point, 100), half));
}

/** Writes a path relative to an origin. */
export function putPath(path: usize, origin: v128, syntax: Syntax): void {
  for (let step = path; isStep(step); step = inline.always(stepAfter(step))) {
    if (inline.always(isIdle(step))) continue;
    const operator = operatorOf(step);
    const count = pointCountOf(operator);
    let out = inline.always(text.push(MAX_STEP_SIZE));
    if (syntax == Syntax.Svg) store<u8>(out++, load<u8>(SVG_COMMANDS + operator));
    for (let i = 0; i < count; i++) {
      const hundredths = hundredthsOf(subtract(withinReach(pointOf(step, i)), origin));
      const point = add(hundredths, f64x2.splat(INTEGER_BIAS));
      const x = i32x4.extract_lane(point, 0);
      const y = i32x4.extract_lane(point, 2);
      out = inline.always(writeHundredths(out, x));
      store<u8>(out++, SPACE);
      out = inline.always(writeHundredths(out, y));
      store<u8>(out++, SPACE);
    }
    if (syntax == Syntax.Pdf) store<u16>(out, pdfOperatorOf(operator) | (SPACE << 8));
    text.end = syntax == Syntax.Pdf ? out + 2 : out - <usize>(count > 0);
  }
}

export function pdfOperatorOf(operator: i32): i32 {
  return load<u8>(PDF_OPERATORS + operator);
}

/** Four steps with a point each, one to close them, and a number that is no step. */
// prettier-ignore
const RECTANGLE = memory.data<f64>([
  TRACE_MOVE, 0, 0, TRACE_LINE, 0, 0, TRACE_LINE, 0, 0, TRACE_LINE, 0, 0, TRACE_CLOSE, TRACE_END,
]);

/** The path is valid until the next call. */
export function rectangle(low: v128, high: v128): usize {
  v128.store(RECTANGLE, low, 8);
  v128.store(RECTANGLE, vector(xOf(high), yOf(low)), 32);
  v128.store(RECTANGLE, high, 56);
  v128.store(RECTANGLE, vector(xOf(low), yOf(high)), 80);
  return RECTANGLE;
}

export function pointOnCubic(from: v128, first: v128, second: v128, to: v128, t: f64): v128 {
  const s = 1 - t;
  const early = scale(add(scale(from, s), scale(first, 3 * t)), s * s);
  return add(early, scale(add(scale(second, 3 * s), scale(to, t)), t * t));
}
