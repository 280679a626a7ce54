/**
 * Arimo, which has Arial's advances. The data is all signed varints: the number of glyphs; the character and the
 * length of each; then for each its advance and its verbs, with every point relative to the last.
 */
import { decodeBase64 } from '../../../base/base64.js';
import { type Face, lazyFace, type Letter } from '../letter.js';
import { outline } from '../outline/letter.js';

/** In font units. Arial's capitals are the taller, so Arimo is stretched to their height. */
const ARIAL_CAPITAL = 1466;
const ARIAL_DESCENT = 434;
const ARIMO_CAPITAL = 1409;

const enum Verb {
  MoveTo,
  LineTo,
  QuadraticTo,
  Close,
}

export function sansFace(base64: string): Face {
  let unpacked: Unpacked | undefined;
  return lazyFace(ARIAL_DESCENT / ARIAL_CAPITAL, (code) => {
    const { reader, spans, base } = (unpacked ??= unpack(base64));
    const span = spans.get(code);
    return span && readLetter(reader, base + span[0], base + span[1]);
  });
}

interface Unpacked {
  readonly reader: VarintReader;
  /** Where each character's data lies, from `base`. */
  readonly spans: ReadonlyMap<number, readonly [start: number, end: number]>;
  readonly base: number;
}

function unpack(base64: string): Unpacked {
  const reader = new VarintReader(decodeBase64(base64));
  const spans = new Map<number, [number, number]>();
  for (let count = reader.next(), end = 0; count > 0; count--) spans.set(reader.next(), [end, (end += reader.next())]);
  return { reader, spans, base: reader.at };
}

function readLetter(reader: VarintReader, start: number, end: number): Letter {
  reader.at = start;
  const advance = reader.next();
  outline.begin(1 / ARIAL_CAPITAL, 1 / ARIMO_CAPITAL);
  for (let x = 0, y = 0; reader.at < end;) {
    const verb: Verb = reader.next();
    if (verb === Verb.Close) {
      outline.close();
      continue;
    }
    x += reader.next();
    y += reader.next();
    if (verb === Verb.MoveTo) outline.moveTo(x, y);
    else if (verb === Verb.LineTo) outline.lineTo(x, y);
    else outline.quadraticTo(x, y, (x += reader.next()), (y += reader.next()));
  }
  return outline.finish(advance);
}

class VarintReader {
  at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  next(): number {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) value |= ((byte = this.bytes[this.at++]) & 0x7f) << shift;
    return (value >>> 1) ^ -(value & 1);
  }
}
