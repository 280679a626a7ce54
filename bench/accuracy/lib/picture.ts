/** Pictures for the reports. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PNG } from 'pngjs';

/** RGBA. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export function blankPicture(width: number, height: number): Picture {
  return { width, height, data: new Uint8Array(4 * width * height).fill(255) };
}

export function decodePng(bytes: Uint8Array): Picture {
  return PNG.sync.read(Buffer.from(bytes));
}

export function readPicture(path: string): Picture {
  return decodePng(readFileSync(path));
}

export function writePicture(path: string, { width, height, data }: Picture): void {
  mkdirSync(dirname(path), { recursive: true });
  const png = Object.assign(new PNG(), { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) });
  writeFileSync(path, PNG.sync.write(png, { filterType: 2, deflateLevel: 3 }));
}

export function paste(target: Picture, source: Picture, left: number, top: number): void {
  for (let y = 0; y < source.height; y++) {
    const row = source.data.subarray(4 * y * source.width, 4 * (y + 1) * source.width);
    target.data.set(row, 4 * ((top + y) * target.width + left));
  }
}

/** A quarter turn counter-clockwise. */
export function turnedPicture({ width, height, data }: Picture): Picture {
  const turned = blankPicture(height, width);
  const from = new Int32Array(data.buffer, data.byteOffset, width * height);
  const to = new Int32Array(turned.data.buffer);
  for (let i = 0; i < from.length; i++) {
    if (from[i] !== -1) to[(width - 1 - (i % width)) * height + Math.floor(i / width)] = from[i];
  }
  return turned;
}

/** The part of this size whose corner is (left, top). Beyond the picture it is white. */
export function cropped(picture: Picture, left: number, top: number, width: number, height: number): Picture {
  const part = blankPicture(width, height);
  const [from, to] = [Math.max(0, left), Math.min(picture.width, left + width)];
  for (let y = Math.max(0, top); from < to && y < Math.min(picture.height, top + height); y++) {
    const row = picture.data.subarray(4 * (y * picture.width + from), 4 * (y * picture.width + to));
    part.data.set(row, 4 * ((y - top) * width + from - left));
  }
  return part;
}
