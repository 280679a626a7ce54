/** From the samples of a pixel to RGBA. */
import { DamageError } from '../../../base/damage.js';
import { damagedTiff, type Directory, Tag } from './directory.js';

export const Photometric = {
  WhiteIsZero: 0,
  BlackIsZero: 1,
  Rgb: 2,
  Palette: 3,
  Cmyk: 5,
  YCbCr: 6,
  CieLab: 8,
} as const;

const [PREMULTIPLIED, STRAIGHT_ALPHA] = [1, 2];

/** Writes the pixel whose samples start at `from`. */
export type Paint = (samples: Uint32Array, from: number, rgba: Uint8ClampedArray, at: number) => void;

/** `full` is the largest value of a sample. */
export function painterFor(directory: Directory, photometric: number, sampleCount: number, full: number): Paint {
  const [channels, paint] = colorModel(directory, photometric, full);
  if (sampleCount < channels) throw damagedTiff();
  // Some writers add a fourth sample to RGB and do not say what it is.
  const extra = directory.number(Tag.ExtraSamples, photometric === Photometric.Rgb ? STRAIGHT_ALPHA : 0);
  if (sampleCount === channels || (extra !== PREMULTIPLIED && extra !== STRAIGHT_ALPHA)) return paint;
  return (samples, from, rgba, at) => {
    paint(samples, from, rgba, at);
    const alpha = samples[from + channels] / full;
    rgba[at + 3] = 255 * alpha;
    if (extra === PREMULTIPLIED) for (let i = at; i < at + 3; i++) rgba[i] /= alpha;
  };
}

function colorModel(directory: Directory, photometric: number, full: number): [channels: number, paint: Paint] {
  const unit = 255 / full;
  const byChannel =
    (level: (samples: Uint32Array, from: number, channel: number) => number): Paint =>
    (samples, from, rgba, at) => {
      for (let channel = 0; channel < 3; channel++) rgba[at + channel] = level(samples, from, channel);
    };
  switch (photometric) {
    case Photometric.WhiteIsZero:
      return [1, byChannel((samples, from) => 255 - unit * samples[from])];
    case Photometric.BlackIsZero:
      return [1, byChannel((samples, from) => unit * samples[from])];
    case Photometric.Rgb:
      return [3, byChannel((samples, from, channel) => unit * samples[from + channel])];
    case Photometric.Palette: {
      const map = directory.numbers(Tag.ColorMap) ?? [];
      if (map.length < 3 * (full + 1)) throw damagedTiff();
      // Old writers put 8 bits where 16 belong.
      const divisor = map.some((level) => level > 255) ? 257 : 1;
      return [1, byChannel((samples, from, channel) => map[channel * (full + 1) + samples[from]] / divisor)];
    }
    case Photometric.Cmyk:
      return [
        4,
        byChannel((inks, from, channel) => 255 * (1 - inks[from + channel] / full) * (1 - inks[from + 3] / full)),
      ];
    case Photometric.YCbCr:
      return [3, byChannel((samples, from, channel) => fromYCbCr(samples, from, channel, unit))];
    case Photometric.CieLab:
      return [3, byChannel((samples, from, channel) => fromLab(samples, from, channel, full))];
  }
  throw new DamageError(`it is a TIFF with photometric interpretation ${photometric}`);
}

/** What Cb and Cr add to red, green and blue, by Rec. 601. */
const CHROMA = [
  [0, 1.402],
  [-0.344136, -0.714136],
  [1.772, 0],
];

function fromYCbCr(samples: Uint32Array, from: number, channel: number, unit: number): number {
  const [cb, cr] = CHROMA[channel];
  return unit * samples[from] + cb * (unit * samples[from + 1] - 128) + cr * (unit * samples[from + 2] - 128);
}

/** From X, Y and Z, each as a share of white's, to linear sRGB. */
const FROM_XYZ = [
  [3.0799, -1.5371, -0.5428],
  [-0.9212, 1.876, 0.0452],
  [0.0529, -0.204, 1.1511],
];

function fromLab(samples: Uint32Array, from: number, channel: number, full: number): number {
  const signed = (value: number): number => ((value > full / 2 ? value - full - 1 : value) * 256) / (full + 1);
  const cube = (f: number): number => (f > 6 / 29 ? f ** 3 : (f - 4 / 29) / 7.787);
  const y = ((100 * samples[from]) / full + 16) / 116;
  const [ofX, ofY, ofZ] = FROM_XYZ[channel];
  const linear =
    ofX * cube(y + signed(samples[from + 1]) / 500) + ofY * cube(y) + ofZ * cube(y - signed(samples[from + 2]) / 200);
  return 255 * (linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : 12.92 * linear);
}
