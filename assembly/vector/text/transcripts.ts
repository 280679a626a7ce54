// What the glyphs of each text say. TypeScript pairs the characters with the glyphs, once for each text.
import { BUFFER_SIZE } from '../../base/arena';
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../../base/hash-map';
import { List } from '../../base/list';
import { transcribe } from '../host';

/** `CharacterField` in src/kernel/vector-layout.ts explains these. */
@unmanaged
export class Character {
  code: i32;
  index: i32;
  mirrored: i32;
  placement: i32;
  flags: i32;

  get isSpace(): bool {
    return this.code == 0x20 || this.code == 0x09;
  }

  get hasGlyph(): bool {
    return this.placement >= 0;
  }
}

export const characters = changetype<List<Character>>(memory.data(BUFFER_SIZE));

const transcriptsByRun = changetype<HashMap>(memory.data(HASH_MAP_SIZE));

export function forgetTranscripts(): void {
  transcriptsByRun.forget();
}

/** Returns the address for TypeScript to write them at. */
export function reserveCharacters(count: i32): usize {
  return characters.push(<usize>count * offsetof<Character>());
}

/** The index of the first character of the text that a run of glyphs is part of. */
export function transcriptOf(run: i32): i32 {
  const known = transcriptsByRun.get(run);
  return known != ABSENT ? known : transcriptsByRun.set(run, 0, transcribe(run));
}
