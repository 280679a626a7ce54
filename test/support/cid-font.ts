/** A CID-keyed OpenType font of a few glyphs, with an em of 1000 and capitals 500 high. */
const u16 = (value: number) => [(value >> 8) & 255, value & 255];
const u32 = (value: number) => [...u16(value >> 16), ...u16(value)];

// prettier-ignore
const OPERATORS: Record<string, number[]> = {
  hstem: [1], vmoveto: [4], rlineto: [5], hlineto: [6], rrcurveto: [8], callsubr: [10], return: [11], endchar: [14],
  hintmask: [19], rmoveto: [21], callgsubr: [29], hflex: [12, 34], flex: [12, 35], hflex1: [12, 36], flex1: [12, 37],
};

/** From words such as `10 20 rmoveto`. `#80` is a byte as it stands. */
function charString(source: string) {
  return source
    .split(' ')
    .flatMap((word) => OPERATORS[word] ?? (word[0] === '#' ? [parseInt(word.slice(1), 16)] : [28, ...u16(+word)]));
}

function index(items: number[][]) {
  let offset = 1;
  return [
    ...u16(items.length),
    2,
    ...u16(1),
    ...items.flatMap((item) => u16((offset += item.length))),
    ...items.flat(),
  ];
}

function cff(glyphs: string[], local: string[], global: string[]) {
  const number = (value: number) => [29, ...u32(value)];
  const head = (places: number[]) => [
    ...[1, 0, 4, 2],
    ...index([[0x41]]),
    ...index([
      [139, 139, 139, 12, 30, ...number(places[0]), 17, ...number(places[1]), 12, 37, ...number(places[2]), 12, 36],
    ]),
    ...u16(0),
    ...index(global.map(charString)),
  ];
  const programs = index(glyphs.map(charString));
  const select = [0, ...glyphs.map(() => 0)];
  const fonts = (place: number) => index([[...number(6), ...number(place), 18]]);
  const start = head([0, 0, 0]).length;
  const places = [start, start + programs.length, start + programs.length + select.length];
  const own = [...number(6), 19, ...index(local.map(charString))];
  return [...head(places), ...programs, ...select, ...fonts(places[2] + fonts(0).length), ...own];
}

/** The glyphs are those of A, B, C and so on. The first subroutine of each kind is number -107. */
export function cidFont(glyphs: string[], local = ['return'], global = ['return']) {
  const all = ['endchar', '0 0 rmoveto 300 500 -300 hlineto endchar', ...glyphs];
  const segments = [0x40 + all.length - 1, 0xffff, 0, 0x41, 0xffff, -0x40, 1, 0, 0];
  const tables = Object.entries({
    'CFF ': cff(all, local, global),
    cmap: [0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 0, 0, 0, ...segments].flatMap(u16),
    head: [...Array(9).fill(0), 1000].flatMap(u16),
    hhea: [0, 0, 800, -200, ...Array(13).fill(0), 2].flatMap(u16),
    hmtx: [0, 0, 600, 0].flatMap(u16),
    maxp: [1, 0, all.length, ...Array(13).fill(0)].flatMap(u16),
    'OS/2': Array(39).fill(0).flatMap(u16),
    post: [3, ...Array(15).fill(0)].flatMap(u16),
  });
  let offset = 12 + 16 * tables.length;
  const directory = tables.flatMap(([tag, { length }]) => [
    ...Buffer.from(tag),
    ...[0, (offset += length) - length, length].flatMap(u32),
  ]);
  const header = [...Buffer.from('OTTO'), ...[tables.length, 0, 0, 0].flatMap(u16)];
  return Uint8Array.from([...header, ...directory, ...tables.flatMap(([, bytes]) => bytes)]);
}
