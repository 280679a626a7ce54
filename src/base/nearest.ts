/** No name is longer, and the distance takes quadratic time. */
const LONGEST = 256;

/** The end of a message about a mistyped name: the nearest of `names`, or nothing if none is near. */
export function didYouMean(typed: string, names: Iterable<string>, prefix = ''): string {
  const plain = (name: string): string => name.slice(0, LONGEST).toLowerCase().replace(/[-_ ]/g, '');
  const wanted = plain(typed);
  let best: string | undefined;
  let least = Math.max(1, wanted.length / 3) + 0.5;
  for (const name of names) {
    const known = plain(name);
    const abbreviates = wanted.length >= 3 && known.startsWith(wanted);
    const distance = Math.min(editDistance(wanted, known), abbreviates ? 1.25 : Infinity);
    if (distance < least) [best, least] = [name, distance];
  }
  return best === undefined ? '' : `; did you mean ${prefix}${best}?`;
}

/** Levenshtein's, with a swap of neighbours as one step. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}
