/** A DXF as its pairs, to be changed record by record and written as text or as binary. */
import type { Random } from '../support/random.js';
import { bytesOf, INTEGERS, mutateBinary, mutateText, REALS, repeat, shuffleRun, textOf } from './mutators.js';

export type Pair = readonly [code: number, value: string];

export const TEXT_CODES = String.raw`\P \~ \N \X { } ; | ^ ^I ^J / # <> [] %%c %%u %%o %%999 %%v %< >% \\
  \H \H0; \H1e9x; \W \Q89; \T \A2; \C \c \L \O \K \S \S1/2; \f \F \p \pxi-3,l9,t4; \pq \U+ \U+D800 \M+1`.split(/\s+/);

/** The first and last code of each range of numbers, and how it is stored. */
// prettier-ignore
const NUMBERS = [
  [10, 59, Float64Array], [60, 79, Int16Array], [90, 99, Int32Array], [110, 149, Float64Array], [160, 169, BigInt64Array],
  [170, 179, Int16Array], [210, 239, Float64Array], [270, 289, Int16Array], [290, 299, Int8Array], [370, 389, Int16Array],
  [400, 409, Int16Array], [420, 429, Int32Array], [440, 459, Int32Array], [460, 469, Float64Array],
  [1010, 1059, Float64Array], [1060, 1070, Int16Array], [1071, 1071, Int32Array],
] as const;
const typeOf = (code: number) => NUMBERS.find(([first, last]) => code >= first && code <= last)?.[2];
const isChunk = (code: number) => (code >= 310 && code <= 319) || code === 1004;

export function pairsOf(file: Uint8Array): Pair[] {
  const lines = textOf(file).split(/\r?\n/);
  return Array.from({ length: lines.length >> 1 }, (_, i) => [Number(lines[2 * i]), lines[2 * i + 1]]);
}

export function asText(pairs: readonly Pair[]) {
  // A long value that is then repeated can come to more than a string holds.
  let room = 1 << 26;
  const lines = pairs.map(([code, value]) => `${code}\n${value}\n`).filter((text) => (room -= text.length) > 0);
  return bytesOf(lines.join(''));
}

export function asBinary(pairs: readonly Pair[], codeSize: 1 | 2) {
  const pieces = pairs.map(([code, value]) => {
    const head = codeSize === 1 && code < 255 ? [code] : [...(codeSize === 1 ? [255] : []), code & 255, code >> 8];
    return String.fromCharCode(...head) + binaryValue(code, value);
  });
  return bytesOf(`AutoCAD Binary DXF\r\n\x1a\0${pieces.join('')}`);
}

function binaryValue(code: number, value: string) {
  const Type = typeOf(code);
  if (Type) {
    const numbers = Type === BigInt64Array ? Type.of(BigInt(+value | 0)) : (Type as typeof Float64Array).of(+value);
    return Buffer.from(numbers.buffer).toString('latin1');
  }
  if (!isChunk(code)) return `${value}\0`;
  const chunk = Buffer.from(value, 'hex').subarray(0, 255);
  return String.fromCharCode(chunk.length) + textOf(chunk);
}

/** Each type of record is as likely to be hit, however many lines the drawing has. */
export function mutatePairs(pairs: Pair[], random: Random) {
  const starts = new Map<string, number[]>();
  pairs.forEach(([code, type], i) => code === 0 && (starts.get(type)?.push(i) ?? starts.set(type, [i])));
  const types = [...starts.keys()];
  const change = (start: number) => {
    let end = start + 1;
    while (end < pairs.length && pairs[end][0] !== 0) end++;
    const at = Math.min(random.integer(start, end - 1), pairs.length - 1);
    if (at < 0) return;
    const [code, value] = pairs[at];
    const form = random.next();
    const other = random.pick(pairs)[0];
    if (form < 0.65) pairs[at] = [code, valueFor(code, value, pairs, random)];
    else if (form < 0.8) pairs.splice(at + 1, 0, [other, valueFor(other, '1', pairs, random)]);
    else if (form < 0.85)
      pairs.splice(random.pick(starts.get(random.pick(types))!), 0, ...pairs.slice(start, end).slice(0, 999));
    else shuffleRun(pairs, random, at);
  };
  repeat(random, () => {
    const start = random.pick(starts.get(random.pick(types)) ?? [-1]);
    if (start >= 0) repeat(random, () => change(start));
  });
  return pairs;
}

function valueFor(code: number, value: string, pairs: readonly Pair[], random: Random) {
  const type = typeOf(code);
  if (type === Float64Array) return String(random.pick(REALS) * (random.next() < 0.3 ? +value : 1));
  if (type) return String(random.next() < 0.4 ? +value ^ (1 << random.integer(0, 9)) : random.pick(INTEGERS));
  if (isChunk(code)) return Buffer.from(mutateBinary(Buffer.from(value, 'hex'), random)).toString('hex');
  if (code !== 0 && random.next() < 0.4) return mutateText(value, random, TEXT_CODES);
  // Another record's name or handle makes cycles, and references to the wrong type.
  const like = code >= 320 && code < 400 ? 5 : code;
  return random.pick(pairs.filter(([other]) => other === like))?.[1] ?? '';
}
