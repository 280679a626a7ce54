import { spawnSync } from 'node:child_process';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { preview } from 'whiteprint';
import { dxf, dxfText } from '../../../support/dxf.js';

/** Two by two pixels of four bits, rows from the bottom: blue and red below, red and red above. */
function bitmap(height = 2): Buffer {
  const header = Buffer.alloc(40);
  [40, 2, height, (4 << 16) | 1].forEach((value, i) => header.writeInt32LE(value, 4 * i));
  header.writeUInt32LE(2, 32);
  return Buffer.concat([header, Buffer.from([0, 0, 255, 0, 255, 0, 0, 0, 0x10, 0, 0, 0, 0, 0, 0, 0])]);
}

/** Nothing but a signature and a preview, so reading the drawing would fail. */
function dwgWith(kind: number, picture: Buffer): Buffer {
  const head = Buffer.alloc(0x60);
  head.write('AC1027');
  head.writeUInt32LE(0x40, 0x0d);
  head.write('1f256d07', 0x40, 'hex');
  head.set([1, kind, 0x60], 0x54);
  head.writeUInt32LE(picture.length, 0x5a);
  return Buffer.concat([head, picture]);
}

const RED = [255, 0, 0, 255];
const PIXELS = [...RED, ...RED, 0, 0, 255, 255, ...RED];
const pixelsOf = (png: Uint8Array) => [...PNG.sync.read(Buffer.from(png)).data];

it('turns a stored bitmap into a PNG', async () => {
  expect(pixelsOf((await preview(dwgWith(2, bitmap())))!.data)).toEqual(PIXELS);
});

it('gives a stored PNG as it is', async () => {
  const png = PNG.sync.write(new PNG({ width: 3, height: 5 }));
  expect(await preview(new Blob([dwgWith(6, png)]))).toEqual({ data: new Uint8Array(png), width: 3, height: 5 });
});

it("finds a DXF's thumbnail", async () => {
  const section = `0\nSECTION\n2\nTHUMBNAILIMAGE\n90\n56\n310\n${bitmap().toString('hex')}\n0\nENDSEC\n`;
  expect(pixelsOf((await preview(Buffer.from(section + dxfText({}))))!.data)).toEqual(PIXELS);
});

it('gives nothing for no picture, or for one that claims more pixels than it has', async () => {
  expect([await preview(dxf({})), await preview(dwgWith(2, bitmap(2e9)))]).toEqual([undefined, undefined]);
});

it('is a command', () => {
  const run = (input: Uint8Array) =>
    spawnSync(process.execPath, ['dist/cli.cjs', 'preview', '-', '-o', '-'], { input });
  expect(pixelsOf(run(dwgWith(2, bitmap())).stdout)).toEqual(PIXELS);
  const { status, stderr } = run(dxf({}));
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining('no preview')]);
});
