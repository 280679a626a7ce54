/**
 * The data of a Scene may still lie where its builder wrote it, in the plot kernel's memory. Reading `scene.data` moves it
 * to an array of its own, and so does the next Scene that needs that memory. A plain job does neither.
 */
import { closedError } from '../base/errors.js';
import type { NumberBuffer } from './buffer.js';
import type { Scene } from './scene.js';

interface Written {
  /** Undefined once the data has been given up. */
  buffer: NumberBuffer<Float64Array> | undefined;
  readonly length: number;
}

const written = new WeakMap<Scene, Written>();

/** A Scene whose data is what the buffer holds now. */
export function sceneWithData(parts: Omit<Scene, 'data'>, buffer: NumberBuffer<Float64Array>): Scene {
  const state: Written = { buffer, length: buffer.length };
  let data: Float64Array | undefined;
  const get = (): Float64Array => (data ??= bufferOf(state).keep().subarray(0, state.length));
  const scene = Object.defineProperty(parts, 'data', { get, enumerable: true }) as Scene;
  written.set(scene, state);
  return scene;
}

/** The same Scene with other texts. Its data stays where it lies. */
export function sceneWithTexts(scene: Scene, texts: Scene['texts']): Scene {
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(scene)) as Scene;
  const state = written.get(scene);
  if (state) written.set(copy, state);
  return Object.assign(copy, { texts });
}

function bufferOf({ buffer }: Written): NumberBuffer<Float64Array> {
  if (!buffer) throw closedError();
  return buffer;
}

/** The data where it lies. The view is valid until the plot kernel or a builder is next used. */
export function peekData(scene: Scene): Float64Array {
  const state = written.get(scene);
  return state ? bufferOf(state).values.subarray(0, state.length) : scene.data;
}

/** Gives up the data of a Scene that will not be drawn again, if `borrower` holds it. Returns whether it does. */
export function abandonData(scene: Scene, borrower: NumberBuffer<Float64Array>): boolean {
  const state = written.get(scene);
  if (state?.buffer !== borrower) return false;
  state.buffer = undefined;
  return true;
}
