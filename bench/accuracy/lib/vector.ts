/** Our vector files as pixels, by poppler and resvg, and how well those agree with our own. */
import { execFileSync } from 'node:child_process';
import { Resvg } from '@resvg/resvg-js';
import { type Agreement, inkAgreement, inkOf } from './ink.js';
import { decodePng, type Picture } from './picture.js';

const NOT_PAPER = 240;

export function throughPoppler(pdf: Uint8Array, dpi: number, width: number, height: number): Picture {
  const args = ['-r', dpi, '-W', width, '-H', height, '-f', 1, '-l', 1, '-'].map(String);
  const rgb = execFileSync('pdftoppm', args, { input: pdf, maxBuffer: 1 << 30 }).subarray(-3 * width * height);
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let i = 0; i < rgb.length; i++) data[i + Math.floor(i / 3)] = rgb[i];
  return { width, height, data };
}

export function throughResvg(svg: Uint8Array): Picture {
  const { width, height, pixels } = new Resvg(Buffer.from(svg), { font: { loadSystemFonts: false } }).render();
  return { width, height, data: pixels };
}

export function agreement(theirs: Picture, ours: Picture): Agreement {
  return inkAgreement(inkOf(theirs, NOT_PAPER), inkOf(ours, NOT_PAPER));
}

export function throughMuPdf(path: string, width: number, height: number): Picture {
  const flags = ['draw', '-F', 'png', '-f', '-w', String(width), '-h', String(height), '-o', '-', path];
  return decodePng(execFileSync('mutool', flags, { maxBuffer: 1 << 30, stdio: 'pipe' }));
}
