/** Damage for readers to survive. */
import { WhiteprintError } from '../../src/base/errors.js';
import { Warnings } from '../../src/base/warnings.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import { readPreview } from '../../src/input/autocad/read/preview.js';
import type { Random } from './random.js';

/** A copy that is cut short, or has bytes changed: anywhere, or near an end, where the maps are. */
export function mutated(file: Uint8Array, random: Random): Uint8Array {
  const bytes = new Uint8Array(file);
  if (random.next() < 0.15) return bytes.subarray(0, random.integer(0, bytes.length));
  const [low, high] = random.pick([
    [0, 1],
    [0, 1],
    [0, 1],
    [0, Math.min(1, 1024 / bytes.length)],
    [Math.max(0, 1 - 4096 / bytes.length), 1],
  ]);
  for (let left = random.pick([1, 4, 30, 300]); left > 0; left--) {
    const at = Math.floor(random.between(low, high) * bytes.length);
    const form = random.next();
    if (form < 0.5) bytes[at] ^= 1 << random.integer(0, 7);
    else if (form < 0.8) bytes.fill(random.pick([0, 0xff, 0x7f, 0x0a, 0x39]), at, at + random.integer(1, 6));
    else bytes.copyWithin(at, Math.max(0, at - 200), Math.max(0, at - 200) + random.integer(1, 64));
  }
  return bytes;
}

/** Decodes all of a file. Gives `read`, or the code of the refusal; any other error is thrown. */
export async function outcomeOf(bytes: Uint8Array): Promise<string> {
  try {
    await readPreview(bytes);
    const drawing = await readDrawing(bytes);
    drawing.annotationScale();
    for (const block of drawing.blocks.list()) {
      block.stored?.viewports();
      block.forEachEntity((entity) => 'proxyGraphics' in entity && entity.proxyGraphics?.(), new Warnings());
    }
    return 'read';
  } catch (error) {
    if (error instanceof WhiteprintError && !error.message.includes('\n')) return error.code;
    throw error;
  }
}
