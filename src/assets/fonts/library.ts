/** Loads font files and the built-in fonts, and keeps them from one job to the next. */
import { unlessDamaged } from '../../base/damage.js';
import { gunzipped } from '../../base/gzip.js';
import { lazyModule, withoutWaiting } from '../lazy-module.js';
import type { Resource } from '../resolver.js';
import type { Resources } from '../resources.js';
import { TOLERANCE_SIGNS } from './builtin/lookalikes.js';
import { measuredAdvances } from './builtin/outline-advances.js';
import { embeddedFont, plainFont, strokeFace } from './builtin/stroke.js';
import { type Face, lazyFace, transformLetter } from './letter.js';
import type { OutlineFace } from './outline/letter.js';
import { ShapeFont } from './shx/face.js';
import { isShx, readShx } from './shx/read.js';
import { ARIAL, ISO_SLANT, ITALIC_SLANT, type OutlineStandIn, type StrokeStandIn } from './stand-ins.js';

/** Still loading. The pass goes on without it, and is repeated. */
export const PENDING = Symbol('pending');
export type Pending = typeof PENDING;

export type FontFile =
  | { readonly kind: 'shapes'; readonly font: ShapeFont }
  | { readonly kind: 'outline'; readonly face: OutlineFace }
  | { readonly kind: 'damaged'; readonly error: unknown };

const MAX_FILES = 64;
const MAX_BYTES = 96 << 20;
/** Bytes. A smaller file is always read whole. */
const LARGE = 1 << 20;

/** The least recently used comes first. */
const files = new Map<string, { readonly file: FontFile; readonly size: number }>();
/** There are only so many built-in faces, so these stay. */
const sansFaces = new Map<boolean, Face>();
const variants = new WeakMap<object, Map<string, Face>>();
let readCidFace: typeof import('./cid/cid-face.js').readCidFace | undefined;
let readOutlineFace: typeof import('./outline/face.js').readOutlineFace | undefined;
/** As `name:hex,name:hex`. */
const ornateFaces = lazyModule('ornate fonts', () => import('./generated/ornate-faces.js'));
const sansReader = lazyModule('sans reader', () => import('./builtin/sans.js'));
const sansRegular = lazyModule('regular sans', () => import('./generated/arimo-regular.js'));
const sansBold = lazyModule('bold sans', () => import('./generated/arimo-bold.js'));

export function loadFontFile(resources: Resources, resource: Resource): FontFile | Pending {
  const key = `font ${resource.id} ${resource.faceIndex ?? 0}`;
  const kept = files.get(key);
  if (kept) {
    files.delete(key);
    files.set(key, kept);
    return kept.file;
  }
  const file = readInParts(resource) ?? readAtOnce(resource);
  if (file) return keep(key, file, resource.size);
  return resources.load(key, () => readFontFile(resource, key)) ?? PENDING;
}

/** This does not wait, so it costs no second pass. Undefined leaves the file, and any damage in it, to the other readers. */
function readInParts({ name, size, readRange, faceIndex = 0 }: Resource): FontFile | undefined {
  if (size <= LARGE || !readRange) return undefined;
  readCidFace ??= withoutWaiting(import('./cid/cid-face.js'))?.readCidFace;
  const face = unlessDamaged(() => readCidFace?.(readRange, faceIndex, name));
  return face ? { kind: 'outline', face } : undefined;
}

/** The same for a file that is read whole, if its reader is at hand. */
function readAtOnce({ name, size, readRange, faceIndex = 0 }: Resource): FontFile | undefined {
  const isShapes = /\.shx$/i.test(name);
  if (!readRange || size > MAX_BYTES || !(isShapes || /\.(tt[fc]|otf)$/i.test(name))) return undefined;
  return unlessDamaged((): FontFile | undefined => {
    const bytes = readRange(0, size);
    if (isShx(bytes)) return { kind: 'shapes', font: new ShapeFont(readShx(bytes), name) };
    if (isShapes) return undefined;
    const byLibrary = (): OutlineFace | undefined =>
      (readOutlineFace ??= withoutWaiting(import('./outline/face.js'))?.readOutlineFace)?.(bytes, faceIndex, name);
    const plainReader = withoutWaiting(import('./outline/plain-face.js'));
    const face = plainReader?.readPlainFace(bytes, faceIndex, name, byLibrary) ?? byLibrary();
    return face && { kind: 'outline', face };
  });
}

async function readFontFile(resource: Resource, key: string): Promise<FontFile> {
  try {
    if (resource.readRange && resource.size > LARGE) ({ readCidFace } = await import('./cid/cid-face.js'));
    const inParts = readInParts(resource);
    if (inParts) return keep(key, inParts, resource.size);
    const bytes = await gunzipped(await resource.read());
    return keep(key, await parseFontFile(bytes, resource), bytes.length);
  } catch (error) {
    return { kind: 'damaged', error };
  }
}

function keep(key: string, file: FontFile, size: number): FontFile {
  files.set(key, { file, size });
  let total = [...files.values()].reduce((sum, kept) => sum + kept.size, 0);
  for (const [oldest, kept] of files) {
    if (files.size <= MAX_FILES && total <= MAX_BYTES) break;
    files.delete(oldest);
    total -= kept.size;
  }
  return file;
}

async function parseFontFile(bytes: Uint8Array, { name, faceIndex = 0 }: Resource): Promise<FontFile> {
  if (!isShx(bytes) && /\.shp$/i.test(name)) bytes = (await import('./shx/compile.js')).compileShp(bytes);
  if (isShx(bytes) || /\.shx$/i.test(name)) return { kind: 'shapes', font: new ShapeFont(readShx(bytes), name) };
  ({ readOutlineFace } = await import('./outline/face.js'));
  return { kind: 'outline', face: readOutlineFace(bytes, faceIndex, name) };
}

/** A face derived from `base`, which lives as long as that does. */
export function variantOf(base: object, key: string, make: () => Face): Face {
  let faces = variants.get(base);
  if (!faces) variants.set(base, (faces = new Map()));
  if (!faces.has(key)) faces.set(key, make());
  return faces.get(key)!;
}

export function strokeStandIn(resources: Resources, standIn: StrokeStandIn, italic: boolean): Face | Pending {
  const fit =
    italic && !standIn.slant ? { ...standIn, slant: standIn.face === 'iso' ? ISO_SLANT : ITALIC_SLANT } : standIn;
  const { face, ornate } = standIn;
  if (ornate) {
    const faces = ornateFaces(resources)?.default;
    return faces
      ? variantOf(standIn, String(italic), () =>
          strokeFace([embeddedFont(ornate, new RegExp(`\\b${ornate}:(\\w+)`).exec(faces)![1]), plainFont(face)], fit),
        )
      : PENDING;
  }
  return variantOf(standIn, String(italic), () => {
    const plain = strokeFace([plainFont(face)], fit);
    return standIn.toleranceSigns
      ? { ...plain, letter: (code) => plain.letter(TOLERANCE_SIGNS.get(code) ?? code) }
      : plain;
  });
}

export function outlineStandIn(
  resources: Resources,
  standIn: OutlineStandIn,
  bold: boolean,
  italic: boolean,
): Face | Pending {
  const reader = sansReader(resources);
  const outlines = (bold ? sansBold : sansRegular)(resources);
  if (!reader || !outlines) return PENDING;
  if (!sansFaces.has(bold)) sansFaces.set(bold, reader.sansFace(outlines.default));
  return reshaped(sansFaces.get(bold)!, italic, standIn, bold);
}

/** Leaning, condensed, or set at the advances of another font. */
export function reshaped(
  face: Face,
  italic: boolean,
  { width, pitch, measured }: OutlineStandIn = ARIAL,
  bold = false,
): Face {
  if (!italic && width === 1 && !pitch && !measured) return face;
  const advanceOf = measured ? measuredAdvances(measured, bold) : undefined;
  return variantOf(face, `${italic} ${width} ${pitch} ${measured}`, () => ({
    shapeable: face.shapeable,
    ...lazyFace(face.descent, (code) => {
      const letter = face.letter(code);
      if (!letter) return undefined;
      const advance = pitch ?? advanceOf?.(code) ?? letter.advance * width;
      const factor = Math.min(measured ? 1.15 * width : width, advance / letter.advance || width);
      const slant = italic ? ITALIC_SLANT : 0;
      // Leaning about the middle of a small letter keeps the ink in its room.
      const x = (advance - factor * letter.advance) / 2 - slant * 0.35;
      return transformLetter(letter, [factor, 0, slant, 1, x, 0], advance);
    }),
  }));
}

export function mirrored(face: Face): Face {
  return variantOf(face, 'mirrored', () =>
    lazyFace(face.descent, (code) => {
      const letter = face.letter(code);
      return letter && transformLetter(letter, [-1, 0, 0, 1, letter.advance, 0], letter.advance);
    }),
  );
}
