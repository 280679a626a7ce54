/** Raster images and wipeouts. */
import type { Bitmap } from '../../../assets/images/picture.js';
import type { Resource } from '../../../assets/resolver.js';
import type { Resources } from '../../../assets/resources.js';
import { messageOf } from '../../../base/errors.js';
import { IDENTITY, type Matrix, multiply } from '../../../base/geometry/matrix.js';
import { checkInputSize } from '../../../base/limits.js';
import { ALPHA_FROM_DARKNESS, ALPHA_IGNORE, ALPHA_PREMULTIPLY } from '../../../kernel/picture-layout.js';
import { CLIP_INVERTED, STENCIL } from '../../../scene/layout.js';
import type { Image } from '../model/image.js';
import type { Composer } from './composer.js';
import { spannedPlane } from './projection.js';
import type { Look } from './scope.js';

/** Brightness and contrast that leave a picture as it is. */
const NEUTRAL = 50;

const tonings = new WeakMap<Bitmap, Map<string, Bitmap>>();

/** Maps an image's pixels, with y down and the top left corner at (-0.5, -0.5). */
function pixelPlane({ scope }: Composer, { position, u, v, size }: Image): Matrix {
  return multiply(spannedPlane(scope.projection, position, u, v), [1, 0, 0, -1, 0.5, size.y - 0.5]);
}

function cornersOf({ size }: Image): number[] {
  return [-0.5, -0.5, size.x - 0.5, -0.5, size.x - 0.5, size.y - 0.5, -0.5, size.y - 0.5];
}

function drawFrame(composer: Composer, image: Image, look: Look): void {
  const style = composer.styles.line(look);
  composer.scene.beginPath(pixelPlane(composer, image)).polygon(image.clip ?? cornersOf(image));
  composer.scene.stroke(style);
}

function mask(composer: Composer, plane: Matrix, corners: ArrayLike<number>, look: Look): void {
  const style = composer.recolor(composer.styles.solid(look), 'paper');
  composer.scene.beginPath(plane).polygon(corners);
  composer.scene.fill(style);
}

export function drawWipeout(composer: Composer, wipeout: Image, look: Look): void {
  mask(composer, pixelPlane(composer, wipeout), wipeout.clip ?? cornersOf(wipeout), look);
  if (wipeout.framePlots) drawFrame(composer, wipeout, look);
}

/** An image that cannot be had leaves its frame. */
export function drawImage(composer: Composer, image: Image, look: Look): void {
  const { scene, styles } = composer;
  const loaded = image.shown ? loadPicture(composer, image) : undefined;
  const plane = pixelPlane(composer, image);
  const group = scene.group(() => {
    if (!loaded) return;
    // A picture of one bit a pixel is ink in the entity's colour.
    const base = scene.styleAt(loaded.bitonal ? styles.solid(look) : styles.picture(look));
    const opacity = base.opacity * (1 - Math.min(100, Math.max(0, image.fade)) / 100);
    const style = scene.addStyle({ ...base, opacity });
    if (!image.transparent && (loaded.bitonal || image.fade > 0)) mask(composer, plane, cornersOf(image), look);
    scene.image(
      style,
      multiply(plane, [image.size.x, 0, 0, image.size.y, -0.5, -0.5]),
      loaded,
      loaded.bitonal ? STENCIL : 0,
    );
  });
  if (group !== undefined) {
    scene.beginPath(plane).polygon(image.clip ?? []);
    scene.clippedInstance(group, IDENTITY, 1, image.clipInverted ? CLIP_INVERTED : 0);
  }
  if (image.framePlots || (image.shown && !loaded)) drawFrame(composer, image, look);
}

function loadPicture(composer: Composer, image: Image): Bitmap | undefined {
  const { resources } = composer.fonts;
  const file = composer.xrefs.find(image.path, 'image');
  if (!file) return void composer.warnings.add('missing-image', image.path);
  try {
    const bitmap = resources.load(`image ${file.id}`, () => decode(file, resources));
    return bitmap && toned(bitmap, image, resources);
  } catch (error) {
    return void composer.warnings.recover(error, 'bad-image', `${file.name}: ${messageOf(error)}`);
  }
}

async function decode(file: Resource, { limits, pixels }: Resources): Promise<Bitmap> {
  checkInputSize(limits, file.size, `the image ${file.name}`);
  return (await import('../../../assets/images/decode.js')).decodeImage(await file.read(), pixels);
}

/** The same object for the same file and settings, so that a Scene has it once. */
function toned(bitmap: Bitmap, { brightness, contrast, transparent }: Image, resources: Resources): Bitmap {
  const known = tonings.get(bitmap) ?? new Map<string, Bitmap>();
  tonings.set(bitmap, known);
  const key = `${brightness} ${contrast} ${transparent}`;
  if (!known.has(key)) {
    // Each further toning of a file is another picture in the plot kernel's memory.
    if (known.size > 0) resources.pixels.take(bitmap.width, bitmap.height);
    const toning = bitmap.bitonal
      ? { alpha: ALPHA_FROM_DARKNESS }
      : { alpha: transparent ? ALPHA_PREMULTIPLY : ALPHA_IGNORE, levels: levelsOf(brightness, contrast) };
    known.set(key, { ...bitmap, ...toning });
  }
  return known.get(key)!;
}

function levelsOf(brightness: number, contrast: number): Uint8ClampedArray | undefined {
  if (brightness === NEUTRAL && contrast === NEUTRAL) return undefined;
  const slope = contrast <= NEUTRAL ? contrast / NEUTRAL : NEUTRAL / Math.max(1, 100 - contrast);
  const lift = (brightness - NEUTRAL) / NEUTRAL;
  return new Uint8ClampedArray(256).map((_, level) => {
    const stretched = Math.min(255, Math.max(0, 127.5 + (level - 127.5) * slope));
    return stretched + lift * (lift > 0 ? 255 - stretched : stretched);
  });
}
