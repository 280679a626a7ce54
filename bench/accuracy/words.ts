/**
 * The words that pdftotext finds in a plotted page, against those in our PDF of it: how many we have, how many start
 * within a quarter of their height of the plot's, and how large the files are. `--misses` lists those that we lack
 * or have elsewhere. `--viewers` also scores Poppler's and MuPDF's pictures of our PDF against our own pixels.
 */
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { workFile } from '../drawings.js';
import { isChosen } from './lib/record.js';
import { agreement, throughMuPdf, throughPoppler } from './lib/vector.js';
import { plottedPages } from './plots/pages.js';
import { pathOf } from './plots/reference.js';
import { openDrawing } from './plots/score.js';

const DPI = 200;

interface Word {
  readonly text: string;
  /** Points: the start of its baseline, and its em. */
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

/** MuPDF gives the origin of each character, where poppler gives a box that depends on the font's tables. */
function wordsOf(pdf: string, page = 1): Word[] {
  const xml = execFileSync('mutool', ['draw', '-F', 'stext', '-o', '-', pdf, String(page)], {
    maxBuffer: 1 << 28,
    stdio: 'pipe',
  }).toString();
  const words: { text: string; x: number; y: number; size: number }[] = [];
  let [size, isOpen] = [0, false];
  for (const [, tag, attributes] of xml.matchAll(/<(font|char|line) ([^>]*)>/g)) {
    const value = (name: string): string => new RegExp(`(?:^| )${name}="([^"]*)"`).exec(attributes)![1];
    if (tag === 'font') size = Number(value('size'));
    else if (tag === 'line' || /^(\s|&#xa0;)$/.test(value('c'))) isOpen = false;
    else if (isOpen) words[words.length - 1].text += value('c');
    else isOpen = words.push({ text: value('c'), x: Number(value('x')), y: Number(value('y')), size }) > 0;
  }
  return words;
}

function textOf(pdf: string, page = 1): string[] {
  return execFileSync('pdftotext', ['-f', `${page}`, '-l', `${page}`, pdf, '-'], { maxBuffer: 1 << 28, stdio: 'pipe' })
    .toString()
    .split(/\s+/)
    .filter(Boolean);
}

function pageCount(pdf: string): number {
  return Number(/^Pages: *(\d+)/m.exec(execFileSync('pdfinfo', [pdf], { stdio: 'pipe' }).toString())![1]);
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** From our page to theirs, by the words that each has once: quarter turns, a scale if it was fitted, and a shift. */
function registration(
  pairs: readonly (readonly [ours: Word, theirs: Word])[],
  fitted = false,
): (word: Word) => [number, number] {
  const steps = pairs.map(([a, p], i) => {
    const [b, q] = pairs[(i + (pairs.length >> 1)) % pairs.length];
    const [ux, uy, vx, vy] = [b.x - a.x, b.y - a.y, q.x - p.x, q.y - p.y];
    return [(ux * vx + uy * vy) / (ux * ux + uy * uy), (ux * vy - uy * vx) / (ux * ux + uy * uy)];
  });
  const [cos, sin] = [0, 1].map((k) => median(steps.map((step) => step[k])));
  const [c, s] = fitted ? (Math.abs(cos) > Math.abs(sin) ? [cos, 0] : [0, sin]) : [Math.round(cos), Math.round(sin)];
  const [dx, dy] = [
    median(pairs.map(([a, p]) => p.x - (c * a.x - s * a.y))),
    median(pairs.map(([a, p]) => p.y - (s * a.x + c * a.y))),
  ];
  return ({ x, y }) => [c * x - s * y + dx, s * x + c * y + dy];
}

const viewers: number[][] = [];
const totals = { words: 0, found: 0, shared: 0, near: 0 };
const sizes: [ours: number, theirs: number][] = [];
for (const page of plottedPages().filter(({ id, leftOut }) => isChosen(id) && !leftOut)) {
  const theirPdf = pathOf(page, page.pdf);
  const drawing = await openDrawing(page);
  const { layout, window, options } = page;
  const scale = page.fitted || options?.paper ? undefined : '1:1';
  const request = { layout, window, keepOutliers: true, scale, ...options };
  const { data } = await drawing.render({ format: 'pdf', ...request });
  const pixels = process.argv.includes('--viewers') && (await drawing.render({ format: 'raw', dpi: DPI, ...request }));
  await drawing.close();
  const ourPdf = workFile('words.pdf', data);
  execFileSync('qpdf', ['--check', ourPdf], { stdio: 'pipe' });
  if (pixels) {
    const pictures = [
      throughPoppler(data, DPI, pixels.width, pixels.height),
      throughMuPdf(ourPdf, pixels.width, pixels.height),
    ];
    viewers.push(pictures.map((picture) => agreement(picture, pixels).score));
    console.log(
      `Poppler and MuPDF: ${viewers
        .at(-1)!
        .map((score) => score.toFixed(3))
        .join(', ')}`,
    );
  }
  // Pages of one file share its fonts, so each counts for its part.
  sizes.push([data.length, statSync(theirPdf).size / pageCount(theirPdf)]);
  const [wanted, had] = [textOf(theirPdf, page.page), new Set(textOf(ourPdf))];
  const [theirs, ours] = [wordsOf(theirPdf, page.page), wordsOf(ourPdf)];
  const alike = (words: Word[], { text }: Word): Word[] => words.filter((word) => word.text === text);
  const pairs = theirs.flatMap((word) =>
    alike(theirs, word).length === 1 && alike(ours, word).length === 1 ? [[alike(ours, word)[0], word] as const] : [],
  );
  const place = pairs.length >= 4 ? registration(pairs, page.fitted) : undefined;
  const shared = place ? theirs.filter((word) => alike(ours, word).length > 0) : [];
  const far = shared.filter((word) => {
    const offsets = alike(ours, word)
      .map((other) => place!(other))
      .map(([x, y]) => [(x - word.x) / word.size, (y - word.y) / word.size]);
    const [nearest] = offsets.sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
    // An em is about 1.4 text heights.
    const isFar = 1.4 * Math.hypot(...nearest) > 0.25;
    if (isFar && process.argv.includes('--misses'))
      console.log(`    ${word.text} ${nearest.map((offset) => (1.4 * offset).toFixed(2))}`);
    return isFar;
  });
  const lacking = wanted.filter((word) => !had.has(word));
  if (process.argv.includes('--misses') && lacking.length > 0)
    console.log(`    lacking: ${[...new Set(lacking)].join(' ')}`);
  const found = wanted.length - lacking.length;
  console.log(`${found}/${wanted.length} found, ${shared.length - far.length}/${shared.length} in place  ${page.id}`);
  totals.words += wanted.length;
  totals.found += found;
  totals.shared += shared.length;
  totals.near += shared.length - far.length;
}
const total = (side: 0 | 1): number => sizes.reduce((sum, pair) => sum + pair[side], 0);
console.log(
  `\nFound ${totals.found} of ${totals.words} words. In place: ${totals.near} of the ${totals.shared} that both have.`,
);
console.log(
  `Size against the plot's: ${(total(0) / total(1)).toFixed(2)} in total, ${median(sizes.map(([ours, theirs]) => ours / theirs)).toFixed(2)} in the median.`,
);
for (const [i, name] of viewers.length > 0 ? ['Poppler', 'MuPDF'].entries() : []) {
  const scores = viewers.map((both) => both[i]);
  const good = scores.filter((score) => score >= 0.99).length;
  console.log(
    `${name}: ${good} of ${scores.length} pages reach 0.99; the lowest is ${Math.min(...scores).toFixed(3)}.`,
  );
}
