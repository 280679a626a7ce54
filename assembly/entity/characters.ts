// The characters of one string of the record, as UTF-16.
import { Buffer, BUFFER_SIZE } from '../base/arena';

export const characters = changetype<Buffer>(memory.data(BUFFER_SIZE));

/** Returns the address for so many. */
export function reserveCharacters(count: i32): usize {
  return characters.reset((<usize>count) << 1);
}

export function characterCount(): i32 {
  return <i32>(characters.size >> 1);
}

/** Past the end, the character is 0. */
export function characterAt(index: i32): i32 {
  return index < characterCount() ? load<u16>(characters.start + ((<usize>index) << 1)) : 0;
}

/** Whether a character is one of those of `set`. */
export function isAmong(character: i32, set: string): bool {
  for (let i = 0; i < set.length; i++) if (codeAt(set, i) == character) return true;
  return false;
}

export function codeAt(text: string, index: i32): i32 {
  return load<u16>(changetype<usize>(text) + ((<usize>index) << 1));
}

export function toCapital(character: i32): i32 {
  return <u32>(character - 0x61) < 26 ? character - 0x20 : character;
}

export const BACKSLASH = 0x5c;
const PLUS = 0x2b;

/** Whether they may hold an escape such as `\U+00B0`. */
export function hasEscapes(): bool {
  for (let i = 2; i < characterCount(); i++) if (characterAt(i) == PLUS && characterAt(i - 2) == BACKSLASH) return true;
  return false;
}
