import { describe, expect, it } from 'vitest';
import { open, render } from 'whiteprint';
import { dxf } from '../../support/dxf.js';
import { bytesOf, shx } from '../../support/text.js';

const drawing = dxf({
  styles: [[2, 'Standard', 3, 'f.shx']],
  entities: [
    ['TEXT', 1, 'A', 10, [0, 0], 40, 10],
    ['MTEXT', 1, 'A', 10, [0, 0], 40, 10],
  ],
});

describe('fonts in a job', () => {
  it.each([{ 'F.shx': 'long' }, 'f=long.shx'])('follow the font map %j', async (fontMap) => {
    const files = { 'long.shx': shx('*0,4,f\n10,0,0,0\n*65,4,\n8,(70,0),0') };
    const opened = await open(drawing, { files, fontMap, systemFonts: false, workers: 0 });
    expect([opened.info.extents!.map(Math.round), opened.info.warnings]).toEqual([[0, -10, 70, 0], []]);
    await opened.close();
  });

  it('refuse a font map that is none', async () => {
    await expect(render(drawing, { fontMap: 'txt' })).rejects.toMatchObject({ code: 'invalid-option' });
  });

  it.each([
    bytesOf('rubbish'),
    shx('*0,4,f\n10,0,0,0\n*65,4,\n012,7,65,0'),
    shx('*0,4,f\n10,0,0,0\n*65,7,\n012,5,5,5,5,5,0'),
  ])('cost a warning if damaged, not the drawing (%#)', async (font) => {
    const { warnings, data } = await render(drawing, { files: { 'f.shx': font }, format: 'raw', size: 64, workers: 0 });
    expect(warnings).toMatchObject([{ code: 'damaged-font', count: 2 }]);
    expect(new Set(data).size).toBeGreaterThan(1);
  });
});
