// The words of ACIS that mean something to us, each as a small number. All others are `OTHER_WORD`.

export const OTHER_WORD = 0;

/** A word is the number of its slot in this hash table of spellings. Slot 0 stays empty. */
const SLOTS = 256;
const SPELLINGS = memory.data(SLOTS * sizeof<usize>());

function spellingAt(slot: i32): usize {
  return load<usize>(SPELLINGS + <usize>slot * sizeof<usize>());
}

function firstSlot(length: i32, firstLetter: i32, lastLetter: i32): i32 {
  return ((length * 61 + firstLetter * 19 + lastLetter * 7) & (SLOTS - 1)) | 1;
}

function nextSlot(slot: i32): i32 {
  return max(1, (slot + 1) & (SLOTS - 1));
}

function define(spelling: string): i32 {
  let slot = firstSlot(spelling.length, spelling.charCodeAt(0), spelling.charCodeAt(spelling.length - 1));
  while (spellingAt(slot)) slot = nextSlot(slot);
  store<usize>(SPELLINGS + <usize>slot * sizeof<usize>(), changetype<usize>(spelling));
  return slot;
}

/** Whether the bytes from `start` up to `end` begin with these letters. */
export function startsWith(start: usize, end: usize, letters: string): bool {
  if (end - start < <usize>letters.length) return false;
  for (let i: usize = 0; i < <usize>letters.length; i++)
    if (<u16>load<u8>(start + i) != load<u16>(changetype<usize>(letters) + 2 * i)) return false;
  return true;
}

/** The word that the bytes from `start` up to `end` spell. */
export function wordOf(start: usize, end: usize): i32 {
  const length = <i32>(end - start);
  if (length == 0) return OTHER_WORD;
  for (let slot = firstSlot(length, load<u8>(start), load<u8>(end - 1)); spellingAt(slot); slot = nextSlot(slot)) {
    const spelling = changetype<string>(spellingAt(slot));
    if (spelling.length == length && startsWith(start, end, spelling)) return slot;
  }
  return OTHER_WORD;
}

// The kinds of record.
export const BODY = define('body');
export const LUMP = define('lump');
export const SHELL = define('shell');
export const SUBSHELL = define('subshell');
export const WIRE = define('wire');
export const FACE = define('face');
export const LOOP = define('loop');
export const COEDGE = define('coedge');
export const EDGE = define('edge');
export const VERTEX = define('vertex');
export const POINT = define('point');
export const CURVE = define('curve');
export const SURFACE = define('surface');
export const TRANSFORM = define('transform');

// Curves and surfaces.
export const STRAIGHT = define('straight');
export const DEGENERATE = define('degenerate');
export const ELLIPSE = define('ellipse');
export const INTCURVE = define('intcurve');
export const PLANE = define('plane');
export const CONE = define('cone');
export const SPHERE = define('sphere');
export const TORUS = define('torus');
export const SPLINE = define('spline');

// Within braces.
export const REF = define('ref');
export const NUBS = define('nubs');
export const NURBS = define('nurbs');
export const HELIX = define('helix_int_cur');
export const EXTRUSION = define('cyl_spl_sur');
export const OLD_EXTRUSION = define('cylsur');

// How SAT spells flags. `F` is a finite bound, and `I` an infinite one.
const REVERSED = define('reversed');
const REVERSED_V = define('reversed_v');
const REVERSE_V = define('reverse_v');
const DOUBLE = define('double');
const FINITE = define('F');
const TRUE = define('T');
const FORWARD = define('forward');
const FORWARD_V = define('forward_v');
const SINGLE = define('single');
const INFINITE = define('I');

export function meansTrue(word: i32): bool {
  return (
    word == REVERSED || word == REVERSED_V || word == REVERSE_V || word == DOUBLE || word == FINITE || word == TRUE
  );
}

export function meansFalse(word: i32): bool {
  return word == FORWARD || word == FORWARD_V || word == SINGLE || word == INFINITE;
}
