/** HarfBuzz, as the harfbuzzjs package compiles it. Its own wrapper fetches a file, which our bundles never do. */
import { DamageError } from '../base/damage.js';
import { decodeHex } from '../base/hex.js';
import wasm from './generated/harfbuzz-wasm.js';

type Exports = { readonly memory: WebAssembly.Memory } & Record<string, (...numbers: number[]) => number>;

/** In font units. */
export interface ShapedGlyph {
  readonly id: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

export interface Sfnt {
  readonly bytes: Uint8Array;
  /** Within a collection. */
  readonly index: number;
}

/** Of `hb_glyph_info_t` and of `hb_glyph_position_t`. */
const RECORD_WORDS = 5;
const READ_ONLY = 1;
/** Fonts are never freed singly. An instance that holds more than this is dropped with them all. */
const KEPT_BYTES = 64 << 20;

export async function loadHarfBuzz(): Promise<(font: Sfnt, word: string) => ShapedGlyph[]> {
  const module = await WebAssembly.compile(decodeHex(wasm));
  let shaper: Shaper | undefined;
  return (font, word) => {
    if (!shaper || shaper.size > KEPT_BYTES + font.bytes.length) shaper = new Shaper(module);
    try {
      return shaper.shape(font, word);
    } catch (cause) {
      shaper = undefined;
      throw new DamageError('the text cannot be shaped in this font', { cause });
    }
  };
}

class Shaper {
  private readonly hb: Exports;
  private readonly fonts = new WeakMap<Sfnt, number>();

  constructor(module: WebAssembly.Module) {
    const abort = (): never => {
      throw new DamageError('HarfBuzz gave up');
    };
    const grow = (size: number): number => this.hb.memory.grow(Math.ceil(((size >>> 0) - this.size) / 65536) + 16);
    const env = {
      _abort_js: abort,
      _emscripten_runtime_keepalive_clear: abort,
      _setitimer_js: abort,
      emscripten_resize_heap: grow,
    };
    this.hb = new WebAssembly.Instance(module, { env, wasi_snapshot_preview1: { proc_exit: abort } })
      .exports as Exports;
    this.hb.__wasm_call_ctors();
  }

  get size(): number {
    return this.hb.memory.buffer.byteLength;
  }

  /** From left to right. */
  shape(font: Sfnt, word: string): ShapedGlyph[] {
    const { hb } = this;
    if (!this.fonts.has(font)) {
      const blob = hb.hb_blob_create(this.copy(font.bytes), font.bytes.length, READ_ONLY, 0, 0);
      this.fonts.set(font, hb.hb_font_create(hb.hb_face_create(blob, font.index)));
    }
    const bytes = new TextEncoder().encode(word);
    const [buffer, text] = [hb.hb_buffer_create(), this.copy(bytes)];
    hb.hb_buffer_add_utf8(buffer, text, bytes.length, 0, bytes.length);
    hb.hb_buffer_guess_segment_properties(buffer);
    hb.hb_shape(this.fonts.get(font)!, buffer, 0, 0);
    const [infos, positions] = [
      hb.hb_buffer_get_glyph_infos(buffer, 0) / 4,
      hb.hb_buffer_get_glyph_positions(buffer, 0) / 4,
    ];
    const words = new Int32Array(hb.memory.buffer);
    const glyphs = Array.from({ length: hb.hb_buffer_get_length(buffer) }, (_, i) => {
      const at = positions + RECORD_WORDS * i;
      return { id: words[infos + RECORD_WORDS * i], advance: words[at], x: words[at + 2], y: words[at + 3] };
    });
    hb.hb_buffer_destroy(buffer);
    hb.free(text);
    return glyphs;
  }

  private copy(bytes: Uint8Array): number {
    const address = this.hb.malloc(bytes.length);
    new Uint8Array(this.hb.memory.buffer).set(bytes, address);
    return address;
  }
}
