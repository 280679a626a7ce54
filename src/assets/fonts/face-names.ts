/**
 * The names of the fonts in a TTF, OTF or TTC file. A resolver answers at once and may have thousands of files to
 * index, so this reads the few hundred bytes that matter and leaves the font library unloaded.
 */
import { CheckedView } from '../../base/checked-view.js';
import { rethrowUnlessDamage } from '../../base/damage.js';

export interface FaceName {
  /** Within a collection. */
  readonly index: number;
  /** Its family and full names in every language, as `familyKey` gives them. */
  readonly families: readonly string[];
  readonly bold: boolean;
  readonly italic: boolean;
}

/** Gives fewer bytes at the end of the file. */
export type ReadRange = (start: number, length: number) => Uint8Array;

const FONT_TAGS = ['\0\x01\0\0', 'OTTO', 'true'];
const MAX_FACES = 256;
const MAX_NAME_TABLE = 1 << 20;
const MACINTOSH = 1;
const FAMILY = 1;
const FULL_NAME = 4;

/** A leading `@` asks Windows for the same font, turned for vertical text. */
function familyKey(family: string): string {
  return family
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^@|[\s_-]/g, '');
}

export function nearestFace<Face extends FaceName>(
  faces: readonly Face[],
  family: string,
  bold: boolean,
  italic: boolean,
): Face | undefined {
  const key = familyKey(family);
  // A slant can be added, but not taken away.
  const distance = (face: Face): number => (face.bold === bold ? 0 : 2) + (face.italic === italic ? 0 : italic ? 1 : 3);
  return faces.filter((face) => face.families.includes(key)).sort((a, b) => distance(a) - distance(b))[0];
}

/** Empty for any other file, and for a damaged one. */
export function readFaceNames(read: ReadRange): FaceName[] {
  try {
    const header = new CheckedView(read(0, 12));
    if (tagAt(header, 0) !== 'ttcf') return FONT_TAGS.includes(tagAt(header, 0)) ? [readFace(read, 0, 0)] : [];
    const count = Math.min(header.getUint32(8), MAX_FACES);
    const offsets = new CheckedView(read(12, 4 * count));
    return Array.from({ length: count }, (_, index) => readFace(read, offsets.getUint32(4 * index), index));
  } catch (error) {
    rethrowUnlessDamage(error);
    return [];
  }
}

/** Reads no more of a Blob than `readFaceNames` asks for, one piece in each round. */
export async function readFaceNamesOf(blob: Blob): Promise<FaceName[]> {
  const pieces = new Map<string, Uint8Array>();
  for (;;) {
    let wanted: [start: number, end: number] | undefined;
    const names = readFaceNames((start, length) => {
      const piece = pieces.get(`${start},${start + length}`);
      if (!piece) wanted ??= [start, start + length];
      return piece ?? new Uint8Array(0);
    });
    if (!wanted) return names;
    pieces.set(wanted.join(), new Uint8Array(await blob.slice(...wanted).arrayBuffer()));
  }
}

function readFace(read: ReadRange, offset: number, index: number): FaceName {
  const directory = new CheckedView(read(offset + 12, 16 * new CheckedView(read(offset + 4, 2)).getUint16(0)));
  let families: string[] = [];
  let macStyle = 0;
  for (let at = 0; at < directory.byteLength; at += 16) {
    const tag = tagAt(directory, at);
    const start = directory.getUint32(at + 8);
    if (tag === 'name') families = familiesIn(read(start, Math.min(directory.getUint32(at + 12), MAX_NAME_TABLE)));
    if (tag === 'head') macStyle = new CheckedView(read(start + 44, 2)).getUint16(0);
  }
  return { index, families, bold: (macStyle & 1) !== 0, italic: (macStyle & 2) !== 0 };
}

function familiesIn(table: Uint8Array): string[] {
  const view = new CheckedView(table);
  const names = new Set<string>();
  for (let at = 6; at < 6 + 12 * view.getUint16(2); at += 12) {
    const id = view.getUint16(at + 6);
    if (id !== FAMILY && id !== FULL_NAME) continue;
    const start = view.getUint16(4) + view.getUint16(at + 10);
    const step = view.getUint16(at) === MACINTOSH ? 1 : 2;
    let name = '';
    for (let i = start; i < start + Math.min(view.getUint16(at + 8), 256); i += step) {
      name += String.fromCharCode(step === 1 ? view.getUint8(i) : view.getUint16(i));
    }
    names.add(familyKey(name));
  }
  return [...names];
}

function tagAt(view: DataView, at: number): string {
  return String.fromCharCode(view.getUint8(at), view.getUint8(at + 1), view.getUint8(at + 2), view.getUint8(at + 3));
}
