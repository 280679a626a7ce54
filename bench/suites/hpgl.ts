import { readFileSync } from 'node:fs';
import UTIF from 'utif';
import { render } from 'whiteprint';
import { CASES } from '../accuracy/hpgl/cases.js';
import { centred } from '../accuracy/hpgl/score.js';
import { type Ink, inkAgreement, inkOf } from '../accuracy/lib/ink.js';
import { decodePng } from '../accuracy/lib/picture.js';
import { workFile } from '../drawings.js';
import { race } from '../measure.js';
import { CLI, timeProgram } from '../processes.js';
import type { Suite } from '../suite.js';
import { throughLibtiff } from '../support/libtiff.js';

const A0_SQUARE_INCHES = (841 * 1189) / 25.4 ** 2;
const NOT_PAPER = 240;
/** Pictures are compared at one pixel for each square of this side. */
const REDUCTION = 8;

/**
 * Each program runs as a whole process on one thread. The two fit a plot to paper differently, so both draw the
 * plot at its true size, at the resolution that gives it as many pixels as A0 has at `dpi`.
 */
function versusHp2xx(format: 'tiff' | 'png', dpi: number): Suite {
  return {
    id: `hpgl-${format}`,
    job: `Cold CLI, HP-GL to A0 at ${dpi} dpi as ${format === 'tiff' ? 'TIFF G4' : 'PNG'}`,
    input: 'hpgl',
    peer: 'hp2xx',
    goal: 3,
    minAgreement: 0.97,
    async run({ name, path, bytes }, effort) {
      const { width, height } = await render(bytes, { dpi: 25, format: 'raw', margin: 0, workers: 0 });
      const resolution = String(Math.round(dpi * Math.sqrt(A0_SQUARE_INCHES / ((width * height) / 25 ** 2))));
      const [ourFile, theirFile] = [workFile(`ours.${format}`), workFile(`peer.${format}`)];
      // Unless the file says, the pens of hp2xx are 0.1 mm wide.
      const pens = Buffer.from(bytes).includes('PW') ? [] : ['--pen-widths=1-255=0.1'];
      const ourFlags = [CLI, path, '-q', '-o', ourFile, '--dpi', resolution, '--margin=0', '--workers=0', ...pens];
      const mode = format === 'tiff' ? ['-m', 'tiff', '-S', '4'] : ['-m', 'png'];
      const theirFlags = ['-q', ...mode, '-t', '-d', resolution, ...(CASES[name]?.flags ?? []), '-f', theirFile, path];
      const [ours, peer] = await race(
        [() => timeProgram(process.execPath, ourFlags), () => timeProgram('hp2xx', theirFlags)],
        { rounds: Math.min(effort.rounds, 3), warmUp: 0 },
      );
      const files = [readFileSync(ourFile), readFileSync(theirFile)];
      const [ourInk, theirInk] = centred(...files.map(format === 'tiff' ? inkOfTiff : inkOfPng));
      const agreement = inkAgreement(ourInk, theirInk).score;
      return { drawing: name, ours, peer, sizes: [files[0].length, files[1].length], agreement };
    },
  };
}

function reduced(columns: number, rows: number, hasInk: (x: number, y: number) => unknown, step = 1): Ink {
  const [width, height] = [Math.ceil(columns / REDUCTION), Math.ceil(rows / REDUCTION)];
  const mask = new Uint8Array(width * height);
  for (let y = 0; y < rows; y++) {
    const row = Math.floor(y / REDUCTION) * width;
    for (let x = 0; x < columns; x += step) if (hasInk(x, y)) mask[row + Math.floor(x / REDUCTION)] = 1;
  }
  return { width, height, mask };
}

function inkOfTiff(file: Buffer): Ink {
  const [{ t256, t257 }] = UTIF.decode(Uint8Array.from(file).buffer);
  const [width, height] = [(t256 as number[])[0], (t257 as number[])[0]];
  const bits = throughLibtiff(file);
  return reduced(width, height, (x, y) => bits[y * Math.ceil(width / 8) + x / 8], 8);
}

/** hp2xx gives the paper the colour of pen 0, which is the first of its palette. */
function inkOfPng(file: Buffer): Ink {
  const picture = decodePng(file);
  const { width, height, mask } = inkOf(picture, NOT_PAPER);
  const paper = file.includes('PLTE') ? file.readUIntBE(file.indexOf('PLTE') + 4, 3) : 0xffffff;
  const pixels = Buffer.from(picture.data.buffer, picture.data.byteOffset);
  return reduced(width, height, (x, y) => mask[y * width + x] && pixels.readUIntBE(4 * (y * width + x), 3) !== paper);
}

export const hpgl = [versusHp2xx('tiff', 300), versusHp2xx('png', 150)];
