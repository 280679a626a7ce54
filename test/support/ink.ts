/** Measures raw mono pixels: the box around the ink, and the stretches of rows and of columns that have some. */
export function inkOf({ data, width, height }: { data: Uint8Array; width: number; height: number }) {
  const [columns, rows] = [new Uint8Array(width), new Uint8Array(height)];
  const stride = Math.ceil(width / 8);
  data.forEach((byte, at) => {
    for (let bit = 0; byte && bit < 8; bit++) {
      if (byte & (0x80 >> bit)) columns[(at % stride) * 8 + bit] = rows[Math.floor(at / stride)] = 1;
    }
  });
  const span = (marks: Uint8Array) => marks.lastIndexOf(1) - marks.indexOf(1) + 1;
  const runs = (marks: Uint8Array) => (marks.join('').match(/1+/g) ?? []).map((run) => run.length);
  return { width: span(columns), height: span(rows), columnRuns: runs(columns), rowRuns: runs(rows) };
}
