// What recurs in an SVG is defined once: glyphs, blocks and clips. The id of a definition is `d` and its number in base 62.
import { ABSENT, HASH_MAP_SIZE, HashMap } from '../../base/hash-map';
import { Clip, forEachPathOf } from '../clips';
import { create } from '../page';
import { putPath, Syntax } from '../path';
import { Outline } from '../shapes';
import { hashSince, put, putByte, text } from '../writer';
import { Pieces } from './pieces';

export let definitions = changetype<Pieces>(0);

const numbersByContent = changetype<HashMap>(memory.data(HASH_MAP_SIZE));
let count = 0;
/** The offsets at which the definition that is being written starts, and at which what follows its id does. */
let start: usize = 0;
let contentStart: usize = 0;

export function beginDefinitions(): void {
  definitions = create<Pieces>();
  numbersByContent.forget();
  count = 0;
}

export function putId(number: i32): void {
  if (number >= 62) putId(number / 62);
  putByte('0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'.charCodeAt(number % 62));
}

/** `opening` is the start of an element, up to the number in its id. */
export function beginDefinition(opening: string): void {
  start = text.size;
  put(opening);
  putId(count);
  contentStart = text.size;
}

/** Returns the number of the definition, which is that of an earlier one if it `maySwap` and is the same. */
export function endDefinition(maySwap: bool): i32 {
  if (maySwap) {
    const hash = hashSince(contentStart);
    const known = numbersByContent.get(hash, text.size - contentStart);
    if (known != ABSENT) {
      text.truncate(start);
      return known;
    }
    numbersByContent.set(hash, text.size - contentStart, count);
  }
  definitions.addSince(start);
  return count++;
}

export function defineOutline(outline: Outline): i32 {
  if (outline.definition == 0) {
    beginDefinition('<path id="d');
    put('" d="');
    putPath(outline.path, f64x2.splat(0), Syntax.Svg);
    put('"/>\n');
    outline.definition = endDefinition(true) + 1;
  }
  return outline.definition - 1;
}

/** Defines a clip and those around it. */
export function defineClips(clip: Clip | null): void {
  if (!clip || clip.definition > 0) return;
  defineClips(clip.outer);
  beginDefinition('<clipPath id="d');
  put('"><path clip-rule="evenodd" d="');
  forEachPathOf(clip, (path: usize): void => putPath(path, f64x2.splat(0), Syntax.Svg));
  put('"/></clipPath>\n');
  clip.definition = endDefinition(false) + 1;
}
