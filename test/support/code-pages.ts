import { spawnSync } from 'node:child_process';
import { isDoubleByte } from '../../src/base/code-pages.js';

/** Those that a drawing can name, by what iconv calls them. */
export const CODE_PAGES: Record<number, string> = Object.fromEntries([
  ...[437, 850, 852, 855, 857, 860, 861, 863, 864, 865, 866, 869, 874, 932, 936, 949, 950].map((page) => [
    page,
    `CP${page}`,
  ]),
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => [page, `CP${page}`]),
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((part) => [28590 + part, `ISO-8859-${part}`]),
  [10000, 'MACINTOSH'],
]);

export function codesOf(page: number) {
  const high = Array.from({ length: 128 }, (_, i) => 128 + i);
  if (!isDoubleByte(page)) return high.map((byte) => [byte]);
  return high.slice(1, -1).flatMap((lead) => Array.from({ length: 191 }, (_, i) => [lead, 64 + i]));
}

/** For each code, iconv's character; empty where it has none, or a control code or one for private use. */
export function expectedFor(page: number) {
  const input = Buffer.from(codesOf(page).flatMap((code) => [...code, 32, 32, 10]));
  const lines = spawnSync('iconv', ['-c', '-f', CODE_PAGES[page], '-t', 'UTF-8'], { input })
    .stdout.toString()
    .split('\n');
  const isOneCode = (letter: string) => !isDoubleByte(page) || !/[\0-\x7f\uff61-\uff9f€]/.test(letter);
  // Apple's own table has the increment sign where iconv has a delta.
  return lines
    .map((line) => (page === 10000 ? line.replace('\u0394', '\u2206') : line))
    .map((line) => (/^[^\p{Cc}\p{Co}] {2}$/u.test(line) && isOneCode(line[0]) ? line[0] : ''));
}
