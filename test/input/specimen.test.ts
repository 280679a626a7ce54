import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { bytesOf, shx } from '../support/text.js';

const SHAPES = '; two shapes\n*1,2,ONE\n010,0\n*2,3,TWO\n014,010,0\n';

describe('a specimen sheet', () => {
  it.each([
    ['shp', bytesOf(SHAPES), 2 * 16],
    ['shx', shx(SHAPES), 2 * 16],
    ['lin', bytesOf('\ufeff*FENCE\nA,1,[BOX,ltypeshp.shx,s=.1],-.2'), 130],
    ['pat', Buffer.from('\ufeff*1,stripes\n45,0,0,0,1', 'utf16le'), 56],
  ])('is drawn for a %s file, told by its content', async (format, bytes, width) => {
    const sheet = await open(bytes, { workers: 0 });
    expect([sheet.info.format, sheet.info.warnings, sheet.info.extents![2]]).toEqual([
      format,
      [],
      expect.closeTo(width, 6),
    ]);
    await sheet.close();
  });

  it('shows the lines of a pattern apart, however remote the origin of one family', async () => {
    const pattern = bytesOf('*GRID\n0,0,0,0,1\n90,0,0,0,1\n0,9000,0.5,0,1');
    const { data } = await render(pattern, { format: 'svg', workers: 0, noTextLayer: true });
    // The hatch is one path, with about twenty lines for each of the three families.
    const paths = Array.from(String(Buffer.from(data)).matchAll(/ d="([^"]*)"/g), ([, path]) => path);
    expect(Math.max(...paths.map((path) => path.split('M').length - 1))).toBeCloseTo(60, -1);
  });

  it.each([
    ['*1,2,A\n01G,0', 'line 2: "01G" is not a number'],
    ['*BAD\nA,1,x', 'BAD: "x" in line 2 is not a number'],
    ['* a list\n* of things', 'not a DXF or DWG drawing'],
  ])('is refused for %j', (text, message) => expect(open(bytesOf(text), { workers: 0 })).rejects.toThrow(message));
});

describe('whiteprint compile', () => {
  const folder = mkdtempSync(join(tmpdir(), 'whiteprint-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const cli = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));
  const compile = (...args: string[]) =>
    spawnSync(process.execPath, [cli, 'compile', ...args], { cwd: folder, encoding: 'utf8' });

  it('writes the SHX file where it is told, or beside its source', () => {
    writeFileSync(join(folder, 'a.SHP'), SHAPES);
    expect([compile('a.SHP').status, compile('a.SHP', '-o', 'b.shx').status]).toEqual([0, 0]);
    for (const name of ['a.shx', 'b.shx']) expect(readFileSync(join(folder, name))).toEqual(Buffer.from(shx(SHAPES)));
    expect(compile('a.SHP', '-o', 'a.SHP').status).toBe(2);
  });

  it('names the line at fault, and writes nothing', () => {
    writeFileSync(join(folder, 'bad.shp'), '*1,2,A\n\n999,0');
    expect(compile('bad.shp')).toMatchObject({
      status: 1,
      stderr: 'whiteprint: bad.shp: line 3: 999 is not from 0 to 255\n',
    });
    expect(existsSync(join(folder, 'bad.shx'))).toBe(false);
  });
});
