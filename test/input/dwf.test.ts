import { describe, expect, it } from 'vitest';
import { extractText, open, render } from 'whiteprint';
import { presetDictionary } from '../../src/input/dwf/w2d/compression.js';
import { classicDwf, dwfPackage, fixedPage, int32, packed, xps } from '../support/dwf.js';
import { inkOf } from '../support/ink.js';
import { rounded } from '../support/scene.js';

const infoOf = async (input) => (await open(input, { workers: 0 })).info;
const extentsOf = async (input) => rounded((await infoOf(input)).extents);
/** At ten pixels to the millimetre. */
const plotted = (input, options = {}) =>
  render(input, { format: 'raw', color: 'mono', dpi: 254, scale: '1:1', workers: 0, ...options });

describe('W2D', () => {
  it('has the preset dictionary that AutoCAD packs with', () => {
    const [low, high] = presetDictionary().reduce(
      ([a, b], byte) => [(a + byte) % 65521, (b + a + byte) % 65521],
      [1, 0],
    );
    expect(high * 65536 + low).toBe(0x5cbc15b9);
  });

  it('takes each binary point as a step, also across packed and hidden opcodes', async () => {
    const opcodes = `${packed(`l${int32(1000, 1000, 1000, 0)}`)}vl${int32(0, 9000, 0, -8000)}Vl${int32(0, 0, 500, 500)}`;
    expect(await extentsOf(classicDwf(opcodes))).toEqual([10, 10, 25, 25]);
  });

  it('unpacks LZ', async () => {
    // Six literal bytes, then the last of them four more times.
    const lz = '{\0\0\0\0\x10\0\x16L 1,10\0\0\x08 2000,0 \0}';
    expect((await extentsOf(classicDwf(lz)))[3]).toBe(1000);
  });

  it('plots on its paper, with weights, and clips to a viewport until the next', async () => {
    const clipped = "(Viewport 'a' (Contour 1 4 0,0 3000,0 3000,3000 0,3000))L 1000,1000 9000,1000";
    const page = await plotted(classicDwf(`(LineWeight 200)${clipped}(Viewport)L 5000,1000 6000,1000`));
    expect([page.width, page.height]).toEqual([2970, 2100]);
    expect(inkOf(page)).toMatchObject({ columnRuns: [200, 100], height: 20 });
  });

  it('fits text to its bounds, and lists it with its layer', async () => {
    const input = classicDwf(
      "(Layer 1 Notes)(Font (Name Lost)(Height 1000))(Text 1000,1000 'HHHH 5%%c' (Bounds 1000,1000 4000,1000 4000,2000 1000,2000))",
    );
    expect((await extentsOf(input))[2]).toBeCloseTo(40, 0);
    expect((await extractText(input)).texts).toMatchObject([{ text: 'HHHH 5%%c', layer: 'Notes' }]);
  });

  it('draws what comes before a cut', async () => {
    const { warnings, extents } = await infoOf(classicDwf('L 0,0 100,100 ').subarray(0, -5));
    expect([warnings[0].code, extents]).toEqual(['truncated-file', [0, 0, 1, 1]]);
  });

  it('keeps to the limit on unpacked size', () =>
    expect(render(classicDwf(packed(' '.repeat(1e6))), { maxUnpackedBytes: 1e5 })).rejects.toMatchObject({
      code: 'limit',
    }));
});

describe('a package', () => {
  const input = dwfPackage({
    Plan: { plot: 'L 0,0 1000,1000' },
    Section: { plot: 'L 1000,1000 2000,1000', markup: 'L 5000,1000 7000,1000' },
  });

  it('has its sheets as layouts, with their markup', async () => {
    expect(await infoOf(input)).toMatchObject({ format: 'dwf', version: '6.00', layouts: ['Section'] });
    const page = await plotted(input, { layout: 'section' });
    expect([page.width, page.height, inkOf(page).columnRuns.length]).toEqual([1000, 500, 2]);
    expect((await render(input, { format: 'pdf', layout: 'all' })).pages).toHaveLength(2);
  });

  it('says why it cannot be drawn', async () => {
    await expect(render(dwfPackage({ a: { plot: '' } }, 'eModel'))).rejects.toThrow('holds only a 3D model');
    await expect(render(input.subarray(0, 200))).rejects.toThrow('the ZIP archive is cut short or damaged');
  });
});

describe('XPS', () => {
  const inches = async (content: string) =>
    rounded((await infoOf(xps(fixedPage(content)))).extents!.map((mm) => mm / 25.4));

  it.each([
    ['Data="M96,96h96v96z"', [1, 3, 2, 4]],
    ['Data="M96,96A96,96 0 0 1 288,96"', [1, 4, 3, 5]],
    ['Data="M96,96a96,96 0 1 0 96,96"', [0, 2, 2, 4]],
    ['Data="M0,0L48,48" RenderTransform="2,0,0,2,96,0"', [1, 4, 2, 5]],
  ])('places %s', async (attributes, extents) => {
    (await inches(`<Path Stroke="#000000" ${attributes}/>`)).forEach((side, i) =>
      expect(side).toBeCloseTo(extents[i], 2),
    );
  });

  it('takes properties from children and resources', async () => {
    const resources =
      '<Canvas.Resources><ResourceDictionary><SolidColorBrush x:Key="b" Color="#ff0000"/></ResourceDictionary></Canvas.Resources>';
    const figure = '<PathFigure StartPoint="0,0" IsClosed="true"><PolyLineSegment Points="96,0 96,96"/></PathFigure>';
    expect(
      await inches(
        `<Canvas>${resources}<Path Fill="{StaticResource b}"><Path.Data><PathGeometry>${figure}</PathGeometry></Path.Data></Path></Canvas>`,
      ),
    ).toEqual([0, 4, 1, 5]);
  });

  it('draws text whose font is lost, and expands no entity', async () => {
    const glyphs =
      '<Glyphs Fill="#000000" FontUri="x.odttf" FontRenderingEmSize="20" OriginX="9" OriginY="90" UnicodeString="&e;"/>';
    const { texts } = await extractText(xps(`<!DOCTYPE a [<!ENTITY e "expanded">]>${fixedPage(glyphs)}`));
    expect(texts[0].text).toBe('&e;');
  });
});
