import { concatenate } from '../base/bytes.js';
import { packDeflate } from '../kernel/packer.js';
import { utf8 } from './pixels.js';
import { createStrip } from './strips.js';

/** Bytes in a Deflate block. */
const BLOCK = 1 << 19;

/** Compresses bytes and text as they come, into a zlib stream. */
export class ZlibStream {
  private readonly strip = createStrip('deflate', 1);
  private readonly pieces: Uint8Array[] = [];
  private text = '';

  write(text: string): void {
    this.text += text;
    if (this.text.length >= BLOCK) this.flush();
  }

  writeBytes(bytes: Uint8Array): this {
    for (let at = 0; at < bytes.length; at += BLOCK) {
      const block = bytes.subarray(at, at + BLOCK);
      this.pieces.push(...this.strip.add({ ...packDeflate(block), rows: block.length }));
    }
    return this;
  }

  /** Something must have been written. */
  finish(): Uint8Array {
    this.flush();
    return concatenate([...this.pieces, ...this.strip.finish()]);
  }

  private flush(): void {
    this.writeBytes(utf8(this.text));
    this.text = '';
  }
}

/** It must not be empty. */
export function deflated(content: string | Uint8Array): Uint8Array {
  return new ZlibStream().writeBytes(typeof content === 'string' ? utf8(content) : content).finish();
}
