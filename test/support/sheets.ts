import { deflateSync } from 'node:zlib';
import { render, type RenderOptions } from 'whiteprint';
import { dxf, type DxfParts, type DxfRecord, type Groups } from './dxf.js';
import { apply } from './scene.js';

export interface SheetParts {
  name: string;
  /** They come before, and so overrule, those of A4 in millimetres at 1:1 with no margins, on a real plotter. */
  plot?: Groups;
  /** The flags [70] of the layout. */
  flags?: number;
  entities: readonly DxfRecord[];
}

/** Each sheet gets its own view first, as AutoCAD writes it. */
export function withSheets(parts: DxfParts, ...sheets: SheetParts[]): DxfParts {
  const block = (i: number) => `*Paper_Space${i || ''}`;
  const handle = (i: number) => (0xb0 + i).toString(16);
  const setup = [2, 'Plotter', 44, 210, 45, 297, 72, 1, 74, 5, 70, 512 + 128 + 32];
  return {
    ...parts,
    tables: [...(parts.tables ?? []), ...sheets.map((_, i): DxfRecord => ['BLOCK_RECORD', 5, handle(i), 2, block(i)])],
    blocks: [
      ...(parts.blocks ?? []),
      ...sheets.map(({ entities }, i) => ({ name: block(i), entities: [['VIEWPORT', 69, 1] as const, ...entities] })),
    ],
    objects: [
      ...(parts.objects ?? []),
      ...sheets.map(({ name, plot = [], flags = 0 }, i): DxfRecord => {
        const given = plot.filter((_, k) => k % 2 === 0);
        const rest = setup.filter((_, k) => !given.includes(setup[k - (k % 2)]));
        const layout = [100, 'AcDbLayout', 1, name, 70, flags, 71, i + 1, 330, handle(i)];
        return ['LAYOUT', 5, (0xc0 + i).toString(16), 100, 'AcDbPlotSettings', ...plot, ...rest, ...layout];
      }),
    ],
  };
}

export function box(x0: number, y0: number, x1: number, y1: number, ...groups: Groups): DxfRecord {
  return ['SOLID', ...groups, 10, [x0, y0], 11, [x1, y0], 12, [x0, y1], 13, [x1, y1]];
}

/** Renders, and reads the colour at a point of the drawing as 0xRRGGBB. */
export async function plotted(input: DxfParts | string, options: RenderOptions = {}) {
  const result = await render(typeof input === 'string' ? input : dxf(input), {
    ...options,
    format: 'raw',
    workers: 0,
  });
  const pixelOf = (x: number, y: number) => apply(result.transform, [x, y]);
  const colorAt = (x: number, y: number) => {
    const [column, row] = pixelOf(x, y).map(Math.floor);
    return Buffer.from(result.data.buffer).readUIntBE(4 * (row * result.width + column), 3);
  };
  return { ...result, pixelOf, colorAt, codes: result.warnings.map(({ code }) => code) };
}

/** A CTB or STB file whose styles have these fields, by their index. */
export function plotStyleFile(kind: 'CTB' | 'STB', styles: Record<number, Record<string, string | number>>) {
  const section = (name: string, lines: string[]) => [`${name}{`, ...lines, '}'];
  const fields = (style: object) => Object.entries(style).map(([key, value]) => ` ${key}=${value}`);
  const text = [
    'description="made for a test',
    ...section(
      'plot_style',
      Object.entries(styles).flatMap(([index, style]) => section(` ${index}`, fields(style))),
    ),
    ...section('custom_lineweight_table', fields([0, 0.5, 2])),
  ].join('\n');
  const packed = deflateSync(`${text}\n\0`);
  const sizes = Buffer.alloc(12);
  sizes.writeUInt32LE(text.length + 2, 4);
  sizes.writeUInt32LE(packed.length, 8);
  return Buffer.concat([Buffer.from(`PIAFILEVERSION_2.0,${kind}VER1,compress\r\npmzlibcodec`), sizes, packed]);
}
