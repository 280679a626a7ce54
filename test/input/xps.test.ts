/** The attributes of XPS. The values for the sample are those that MuPDF draws at 96 dpi. */
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { resolutionOf } from '../../src/input/dwf/xps/resolution.js';
import { casePath } from '../support/cases.js';
import { fixedPage, xps } from '../support/dwf.js';
import { arimo, collectionOf } from '../support/sfnt.js';

const WHITE = 0xffffff;
const RED = 0xff0000;
const BLUE = 0x0000ff;

/** A pixel is a unit of the page. */
async function drawFile(input: string | Uint8Array, size: number) {
  const { data, width, warnings } = await render(input, { format: 'raw', size, margin: 0, workers: 0 });
  const pixels = Buffer.from(data);
  const colorAt = (x: number, y: number) => pixels.readUIntBE(4 * (y * width + x), 3);
  const isInked = (x: number, y: number) => colorAt(x, y) >> 16 < 128;
  /** Where ink starts and stops along a row. */
  const edgesOf = (y: number, from = 1, to = width) =>
    Array.from({ length: to - from }, (_, i) => from + i).filter((x) => isInked(x, y) !== isInked(x - 1, y));
  return { pixels, colorAt, isInked, edgesOf, messages: warnings.map(({ message }) => message) };
}

const draw = (content: string, parts = {}) => drawFile(xps(fixedPage(content), parts), 960);
const stroke = (attributes: string, data: string) =>
  draw(`<Path Stroke="#000000" StrokeThickness="20" ${attributes} Data="${data}"/>`);
const square = (fill: string, x = 0) => `<Path Fill="${fill}" Data="M${x},0h10v10h-10z"/>`;

it('draws the sample of attributes', async () => {
  const { colorAt, edgesOf, messages } = await drawFile(casePath('xps-attributes.xps'), 600);
  expect(messages).toEqual([]);
  // A figure that is not filled, a segment that is not stroked, a ContextColor and a fallback.
  expect([colorAt(70, 30), colorAt(150, 50), colorAt(450, 50), colorAt(50, 150)]).toEqual([WHITE, WHITE, RED, BLUE]);
  expect(edgesOf(20, 200, 405)).toEqual([230, 250, 270, 290, 310, 330, 350, 370]);
  // The last path is four times as wide across, and half as wide down.
  expect(edgesOf(150, 500)).toEqual([562]);
  expect([colorAt(540, 120), colorAt(540, 124)]).toEqual([0, WHITE]);
});

it('closes a figure that has a segment without a stroke, and fills all of it', async () => {
  const segments = '<PolyLineSegment Points="90,10"/><PolyLineSegment IsStroked="0" Points="90,90"/>';
  const figure = `<PathFigure StartPoint="10,10" IsClosed="1">${segments}<PolyLineSegment Points="10,90"/></PathFigure>`;
  const { colorAt } = await draw(
    `<Path Stroke="#000000" StrokeThickness="10" Fill="#ff0000"><Path.Data><PathGeometry>${figure}</PathGeometry></Path.Data></Path>`,
  );
  expect([colorAt(6, 6), colorAt(10, 50), colorAt(88, 50), colorAt(92, 50)]).toEqual([0, 0, RED, WHITE]);
});

describe('strokes', () => {
  it.each([
    ['1', [100, 120, 140, 180]],
    ['-2', [100, 120, 140, 180]],
    ['8.5', [110, 150, 170, 200]],
  ])('starts %s widths into its dashes', async (offset, edges) => {
    const { edgesOf } = await stroke(`StrokeDashArray="2 1" StrokeDashOffset="${offset}"`, 'M100,50h100');
    expect(edgesOf(50)).toEqual(edges);
  });

  it('has a cap for each end, and one for its dashes', async () => {
    expect((await stroke('StrokeEndLineCap="Square"', 'M100,50h100')).edgesOf(50)).toEqual([100, 210]);
    const dashed = await stroke('StrokeStartLineCap="Square" StrokeDashArray="2 1"', 'M100,50h90');
    expect(dashed.edgesOf(50)).toEqual([90, 140, 160, 190]);
    const round = await stroke('StrokeDashCap="Round" StrokeDashArray="1 2"', 'M100,50h130');
    expect([round.edgesOf(50), round.isInked(128, 58)]).toEqual([[100, 130, 150, 190, 210, 230], false]);
  });

  it.each([
    ['', 260],
    ['StrokeMiterLimit="2"', 220],
  ])('cuts a miter off at its limit %s', async (limit, tip) => {
    const { edgesOf } = await stroke(limit, 'M80,30.5 L200,50.5 L80,70.5');
    expect(Math.abs(edgesOf(50).at(-1)! - tip)).toBeLessThan(4);
  });

  it('warns when wide dashes are too many to outline', async () => {
    const { messages } = await stroke('StrokeDashCap="Round" StrokeDashArray="1e-5 1e-5"', 'M100,50h100');
    expect(messages).toEqual([expect.stringContaining('wide XPS dashes')]);
  });
});

it('takes a ContextColor for grey, RGB or CMYK', async () => {
  const colors = ['1,0.2', '1, 0,0,1', '1,1,0,0,0.2', '1,0,1,1,0,0,0'].map((list) => `ContextColor /p2.icc ${list}`);
  const { colorAt, messages } = await draw(colors.map((color, i) => square(color, 10 * i)).join(''));
  expect([5, 15, 25, 35].map((x) => colorAt(x, 5))).toEqual([0x333333, BLUE, 0x00cccc, RED]);
  expect(messages).toEqual([expect.stringContaining('6 channels')]);
});

it.each([
  [square('red'), 'path'],
  [square('{StaticResource lost}'), 'the XPS resource lost'],
  [`<Canvas Clip="F1 M0,0h9v9h-9z M2,2h5v5h-5z">${square('#000000')}</Canvas>`, 'nonzero'],
])('warns of %s', async (content, subject) => {
  expect((await draw(content + square('#000000', 50))).messages).toEqual([expect.stringContaining(subject)]);
});

it('clips by a nonzero hole without a warning, and to nothing by a figure that is not filled', async () => {
  const figure = '<PathFigure IsFilled="false" StartPoint="0,0"><PolyLineSegment Points="99,0 0,99"/></PathFigure>';
  const { colorAt, messages } = await draw(
    `<Canvas Clip="F1 M0,0h9v9h-9z M2,2v5h5v-5z">${square('#000000')}</Canvas>` +
      `<Canvas><Canvas.Clip><PathGeometry>${figure}</PathGeometry></Canvas.Clip>${square('#000000', 20)}</Canvas>`,
  );
  expect([colorAt(1, 1), colorAt(4, 4), colorAt(25, 5), messages]).toEqual([0, WHITE, WHITE, []]);
});

it('follows the rules of markup compatibility', async () => {
  const namespaces = 'xmlns:new="urn:new" xmlns:xps="http://schemas.microsoft.com/xps/2005/06"';
  const choice = (prefix: string, fill: string) => `<mc:Choice Requires="${prefix}">${square(fill)}</mc:Choice>`;
  const { colorAt, messages } = await draw(
    `<Canvas ${namespaces} mc:Ignorable="new" mc:ProcessContent="new:Group">
      <mc:AlternateContent>${choice('new', '#000000')}${choice('xps', '#ff0000')}<mc:Fallback/></mc:AlternateContent>
      <new:Canvas>${square('#000000', 10)}</new:Canvas><new:Group>${square('#0000ff', 20)}</new:Group>
    </Canvas>`,
  );
  expect([colorAt(5, 5), colorAt(15, 5), colorAt(25, 5), messages]).toEqual([RED, WHITE, BLUE, []]);
});

describe('image brushes', () => {
  /** Its top left corner is blue. What lies outside the view box is black. */
  const picture = new PNG({ width: 30, height: 30 });
  for (let i = 0; i < 900; i++) {
    const farthest = Math.max(i % 30, Math.floor(i / 30));
    picture.data.writeUInt32BE(256 * (farthest < 10 ? BLUE : farthest < 20 ? RED : 0) + 255, 4 * i);
  }
  const fill = (mode: string, viewport = '20,20,20,20') =>
    draw(
      `<Path Data="M0,0h80v80h-80z"><Path.Fill><ImageBrush ImageSource="/i.png" TileMode="${mode}" Viewbox="0,0,20,20" Viewport="${viewport}"/></Path.Fill></Path>`,
      { 'i.png': PNG.sync.write(picture) },
    );

  it.each([
    ['None', [BLUE, WHITE, WHITE, WHITE]],
    ['Tile', [BLUE, BLUE, BLUE, BLUE]],
    ['FlipX', [BLUE, RED, BLUE, RED]],
    ['FlipY', [BLUE, BLUE, RED, RED]],
    ['FlipXY', [BLUE, RED, RED, RED]],
  ])('tiles by %s', async (mode, colors) => {
    const { colorAt } = await fill(mode);
    expect([colorAt(25, 25), colorAt(45, 25), colorAt(25, 45), colorAt(5, 5)]).toEqual(colors);
  });

  it('warns when the tiles are too many', async () => {
    expect((await fill('Tile', '0,0,0.01,0.01')).messages).toEqual([expect.stringContaining('tiles')]);
  });

  it('reads the resolution of a PNG, a JPEG and a TIFF', async () => {
    for (const format of ['png', 'jpeg', 'tiff'] as const) {
      const { data } = await render(casePath('link-location.dxf'), { format, dpi: 300, size: 20, workers: 0 });
      expect(resolutionOf(data)).toEqual({ x: 300, y: 300 });
    }
  });
});

describe('glyphs', () => {
  const fonts = { 'f.ttc': collectionOf(arimo(), arimo('700Bold')) };
  const letter = (attributes: string, font = '') =>
    draw(
      `<Glyphs Fill="#000000" FontUri="/f.ttc${font}" FontRenderingEmSize="200" OriginX="100" OriginY="200" UnicodeString="l" ${attributes}/>`,
      fonts,
    );
  const stemOf = async (attributes: string, font?: string) => {
    const [left, right] = (await letter(attributes, font)).edgesOf(150);
    return right - left;
  };

  it('simulates bold with a fiftieth of the em', async () => {
    expect((await stemOf('StyleSimulations="BoldSimulation"')) - (await stemOf(''))).toBe(4);
  });

  it('takes a font from a collection by its number', async () => {
    expect(await stemOf('', '#1')).toBeGreaterThan(1.4 * (await stemOf('', '#0')));
  });

  it('lays a sideways letter along the line', async () => {
    const [left, right] = (await letter('IsSideways="true"')).edgesOf(200);
    expect(right - left).toBeGreaterThan(140);
  });
});

it('keeps a link to the web', async () => {
  const linked = (url: string) => `<Canvas FixedPage.NavigateUri="${url}">${square('#000000')}</Canvas>`;
  const { data } = await render(xps(fixedPage(linked('https://a.org/b') + linked('#page2'))), { format: 'svg' });
  expect(String(Buffer.from(data)).match(/(?<=<a [^>]*href=")[^"]*/g)).toEqual(['https://a.org/b']);
});
