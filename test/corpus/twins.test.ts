/** One drawing, saved as DWG and as DXF, must give the same Drawing and the same picture. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { render } from 'whiteprint';
import { inkAgreement, inkOf } from '../../bench/accuracy/lib/ink.js';
import { sharedPath } from '../../bench/support/shared.js';
import type { Drawing } from '../../src/input/autocad/model/drawing.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import { entitiesOf, handlesInOrder } from '../support/dxf.js';

const SAMPLE = 'acadsharp__sample/sample_AC';
const EXAMPLE = 'libredwg__example_';

/** Saved in one version by one program. */
const EXACT = [
  'acadsharp__BLOCKVISIBILITYPARAMETER',
  'fess__autocad_2000',
  'kegonsa__Federal_Package',
  'libredwg__2000_TS1',
  'libredwg__2004_Underlay',
  'libredwg__2013_gh109_1',
  ...['2000', '2007', '2018'].map((version) => EXAMPLE + version),
].map((name) => [name, name]);

const PAIRS = [
  // That one holds only underlays, whose files are not there.
  ...EXACT.filter(([name]) => !name.endsWith('Underlay')),
  ...[
    'libredwg__r11_entities_2d',
    'libredwg__r14_Leader',
    'libredwg__2018_Leader',
    `${EXAMPLE}r13`,
    `${EXAMPLE}r14`,
  ].map((name) => [name, name]),
  ...['2004', '2010', '2013'].map((version) => [EXAMPLE + version, `${EXAMPLE}2018`]),
  ...['1014', '1015'].map((version) => [SAMPLE + version, `${SAMPLE}1015_binary`]),
  ...['1018', '1021', '1024', '1027', '1032'].map((version) => [SAMPLE + version, `${SAMPLE}1032_ascii`]),
];

const pathOf = (name: string) => sharedPath('corpus', 'twins', name);

/** What the formats store differently by design: DXF lacks a text's size, and adds control points to a fitted spline. */
const NOT_COMPARED = /^(?:storedWidth|storedHeight|proxyGraphics|data|description|wires|grid)$/;
/** Of a custom object, each format tells what it can. */
const GUESSED = /^(?:base|position)$/;
/** Its DXF holds two custom blocks only as opaque proxies, which the DWG lets us draw. */
const RICHER_DWG = 'libredwg__2013_gh109_1';

function differences(a: unknown, b: unknown, path: string): string[] {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-8 * (1 + Math.abs(a))) return [];
  // Anonymous blocks are numbered when the file is read.
  const plain = (name: string) => name.toUpperCase().replace(/^(\*[A-Z])\d+$/, '$1');
  if (a === b || (typeof a === 'string' && typeof b === 'string' && plain(a) === plain(b))) return [];
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return [`${path}: ${a} against ${b}`];
  const [ours, theirs] = [a, b].map((value) => (value instanceof Map ? Object.fromEntries(value) : { ...value }));
  if (ours.fitPoints?.length > 0) Object.assign(theirs, { knots: [], controlPoints: [] });
  const keys = Object.keys({ ...ours, ...theirs }).filter(
    (key) => !NOT_COMPARED.test(key) && !(ours.type === 'UNKNOWN' && GUESSED.test(key)),
  );
  return keys.flatMap((key) => differences(ours[key], theirs[key], `${path}.${key}`));
}

function contentOf(drawing: Drawing) {
  const byName = (records: { name: string }[]) => new Map(records.map((record) => [record.name.toUpperCase(), record]));
  return {
    header: { ...drawing.header, extents: undefined },
    layers: byName(drawing.layers.list()),
    linetypes: byName(drawing.linetypes.list()),
    textStyles: byName(drawing.textStyles.list()),
    layouts: drawing.layouts.map((layout) => ({ ...layout, block: undefined })),
    activeLayout: drawing.activeLayout?.name,
    order: handlesInOrder(drawing.model),
    entities: new Map(drawing.blocks.list().flatMap((block) => entitiesOf(block).map((one) => [one.handle, one]))),
  };
}

describe('DWG and DXF twins', () => {
  it.each(EXACT)('%s is the same Drawing', async (dwg, dxf) => {
    const read = async (name: string) => contentOf(await readDrawing(readFileSync(pathOf(name))));
    expect(differences(await read(`${dwg}.dwg`), await read(`${dxf}.dxf`), '').slice(0, 10)).toEqual([]);
  });

  it.each(PAIRS)('%s is the same picture as %s', async (dwg, dxf) => {
    const options = { format: 'raw', layout: 'model', noLineweights: true, systemFonts: false, workers: 0 } as const;
    const { header, activeView } = await readDrawing(readFileSync(pathOf(`${dxf}.dxf`)));
    // Several have one huge entity, beside which the rest would be dots: the saved view shows those.
    const { center, width, height } = activeView()!;
    const { min, max } = header.extents!;
    const windows = [
      [min.x, min.y, max.x, max.y],
      [center.x - width / 2, center.y - height / 2, center.x + width / 2, center.y + height / 2],
    ];
    let inked = false;
    for (const window of windows) {
      const draw = async (name: string) => inkOf(await render(pathOf(name), { ...options, window, size: 1600 }), 224);
      const [ours, theirs] = [await draw(`${dwg}.dwg`), await draw(`${dxf}.dxf`)];
      inked ||= theirs.mask.includes(1);
      expect(inkAgreement(ours, theirs).score).toBeGreaterThanOrEqual(dwg === RICHER_DWG ? 0.975 : 0.995);
    }
    expect(inked).toBe(true);
  });
});
