import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { open, render, type RenderOptions, toBlob } from 'whiteprint';
import { dxf, type DxfRecord } from '../support/dxf.js';
import { SAMPLE } from '../support/files.js';

describe('hideLayers', () => {
  const wall: DxfRecord = ['LINE', 8, 'Walls', 10, [0, 0], 11, [10, 10]];
  const door: DxfRecord = ['CIRCLE', 8, 'Doors', 10, [5, 5], 40, 2];
  const draw = async (entities: DxfRecord[], options: RenderOptions = {}) => {
    // What lies on layer 0 in a block belongs to the layer of its INSERT.
    const blocks = [{ name: 'B', entities: [['CIRCLE', 8, '0', 10, [5, 5], 40, 3] as const] }];
    const layers = [
      [2, 'Walls'],
      [2, 'Doors'],
    ];
    return (await render(dxf({ layers, blocks, entities }), { size: 64, format: 'raw', workers: 0, ...options })).data;
  };

  it.each(['color', 'mono'] as const)('leaves out layers named in any letter case, in %s', async (color) => {
    const all: DxfRecord[] = [wall, door, ['INSERT', 8, 'Doors', 2, 'B']];
    expect(await draw(all, { color, hideLayers: ['DOORS'] })).toEqual(await draw([wall], { color }));
    expect(await draw(all, { color })).not.toEqual(await draw([wall], { color }));
  });

  it('takes names with commas between them, and keeps the page', async () => {
    expect(await draw([wall, door], { hideLayers: 'walls, doors' })).toEqual(new Uint8Array(4 * 64 * 64).fill(255));
  });
});

describe('tiles', () => {
  it.each([undefined, 'thumbnail'] as const)(
    'join into the picture of their whole window (preset %s)',
    async (preset) => {
      const drawing = await open(readFileSync(SAMPLE), { workers: 0 });
      const options = { preset, format: 'raw', color: 'gray', dpi: 96 } as const;
      const whole = await drawing.render({ ...options, window: [200, 100, 328, 228], size: 512 });
      let worst = 0;
      for (const [column, row] of [
        [0, 0],
        [1, 0],
        [0, 1],
        [1, 1],
      ]) {
        const [x, y] = [200 + 64 * column, 164 - 64 * row];
        const { data } = await drawing.render({ ...options, window: [x, y, x + 64, y + 64], size: 256 });
        data.forEach((value, i) => {
          const at = (256 * row + (i >> 8)) * 512 + 256 * column + (i & 255);
          worst = Math.max(worst, Math.abs(value - whole.data[at]));
        });
      }
      await drawing.close();
      // A curve is flattened anew for each tile, to a small fraction of a pixel.
      expect(worst).toBeLessThan(32);
    },
  );
});

describe('Blobs', () => {
  it('come out with their media type', async () => {
    const picture = await render(SAMPLE, { format: 'tiff', size: 100 });
    const blob = toBlob(picture);
    expect([blob.type, new Uint8Array(await blob.arrayBuffer())]).toEqual(['image/tiff', picture.data]);
  });

  it('serve as the files that a drawing refers to', async () => {
    const drawing = dxf({ entities: [['LINE', 6, 'OWN', 10, [0, 0], 11, [10, 1]]] });
    const text = '*OWN,\nA,2,-1\n';
    const draw = (file: Uint8Array | Blob) => render(drawing, { size: 64, workers: 0, files: { 'a.lin': file } });
    const expected = await draw(new TextEncoder().encode(text));
    expect(expected.warnings.map(({ code }) => code)).not.toContain('missing-linetype');
    expect(await draw(new Blob([text]))).toEqual(expected);
    expect(await draw(new File([text], 'a.lin'))).toEqual(expected);
  });
});
