/** The pictures of the Scene that the plot kernel holds. Each reduction is decoded when a band first shows it. */
import type { Picture } from '../scene/scene.js';
import { decodeReduction } from './pictures.js';

interface Reduction {
  /** In the plot kernel's memory. */
  readonly address: number;
  isDecoded: boolean;
}

interface Kernel {
  readonly memory: WebAssembly.Memory;
  allocate(size: number): number;
}

export class Reductions {
  /** For each picture, from its full size down to one pixel. */
  private readonly places: Reduction[][];

  /** Sets room aside for every reduction. Room that is never written to takes no memory. */
  constructor(
    private readonly kernel: Kernel,
    private readonly pictures: readonly Picture[],
  ) {
    this.places = pictures.map(({ width, height }) => {
      const places: Reduction[] = [];
      for (;;) {
        places.push({ address: kernel.allocate(4 * width * height) >>> 0, isDecoded: false });
        if (width * height <= 1) return places;
        width = Math.ceil(width / 2);
        height = Math.ceil(height / 2);
      }
    });
  }

  /** The address of its premultiplied RGBA. */
  addressOf(picture: number, reduction: number): number {
    const place = this.places[picture][reduction];
    if (!place.isDecoded) {
      decodeReduction(this.pictures[picture], reduction, new Uint8Array(this.kernel.memory.buffer, place.address));
      place.isDecoded = true;
    }
    return place.address;
  }
}
