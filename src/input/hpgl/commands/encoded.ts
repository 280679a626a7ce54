/** Polyline Encoded, in which most of a modern plot comes. */
import type { Plotter } from '../plotter.js';
import { ESCAPE, type Scanner, SEMICOLON } from '../scanner.js';
import type { Commands } from './command.js';
import { plotPoint, selectPen } from './vectors.js';

const [SEVEN_BITS, SELECT_PEN, PEN_UP, ABSOLUTE, FRACTION] = [...'7:<=>'].map((flag) => flag.charCodeAt(0));

/** Numbers are in base 64 or 32, lowest digit first, with the sign in the lowest bit and a mark on the last digit. */
function plotEncoded(plotter: Plotter, scanner: Scanner): void {
  const { bytes } = scanner;
  let base = 64;
  let unit = 1;
  // The number being read.
  let value = 0;
  let weight = 1;
  let flag = 0;
  // The point being read.
  let x = 0;
  let hasX = false;
  let up = false;
  let absolute = false;
  // The scanner moves first, so that a point that is refused does not leave the rest to be read as commands.
  const start = scanner.at;
  let end = start;
  while (end < bytes.length && bytes[end] !== SEMICOLON && bytes[end] !== ESCAPE) end++;
  scanner.at = end < bytes.length ? end : end + 1;
  for (let at = start; at < end; at++) {
    const byte = base === 32 ? bytes[at] & 0x7f : bytes[at];
    const low = byte & 0x7f;
    if (low < 63) {
      if (low === SEVEN_BITS) base = 32;
      else if (low === PEN_UP) up = true;
      else if (low === ABSOLUTE) absolute = true;
      else if (low === SELECT_PEN || low === FRACTION) flag = low;
      continue;
    }
    if (low === 127) continue;
    const isLast = byte >= 63 + base;
    value += weight * ((low - 63) % base);
    weight = Math.min(weight * base, 2 ** 36);
    if (!isLast) continue;
    const number = value % 2 ? (1 - value) / 2 : value / 2;
    value = 0;
    weight = 1;
    if (flag === FRACTION) unit = 2 ** -Math.min(Math.max(number, -26), 26);
    else if (flag === SELECT_PEN) selectPen(plotter, number);
    else if ((hasX = !hasX)) x = number;
    else {
      plotter.setPen(!up);
      plotPoint(plotter, x * unit, number * unit, !absolute);
      up = absolute = false;
    }
    flag = 0;
  }
}

export const ENCODED: Commands = { PE: plotEncoded };
