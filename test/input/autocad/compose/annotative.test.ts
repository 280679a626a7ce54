import { describe, expect, it } from 'vitest';
import type { DxfParts, DxfRecord, Groups } from '../../../support/dxf.js';
import { composed, rounded } from '../../../support/scene.js';

const SCALES = { '1:10': 'C1', '1:20': 'C2', '1:50': 'C3' };
type Scale = keyof typeof SCALES;
const dictionary = (handle: string, ...entries: Groups): DxfRecord => ['DICTIONARY', 5, handle, ...entries];
const extended = (handle: string) => [102, '{ACAD_XDICTIONARY', 360, handle, 102, '}'];

/** A mark that is 10 long at 1:10, where it starts at (1, 1), and that starts at (2, 2) at 1:20. It is in a block. */
function drawing(current: Scale, showsAll: number, viewports: Scale[] = []): DxfParts {
  const annotative = [1001, 'AcadAnnotative', 1000, 'AnnotativeData', 1002, '{', 1070, 1, 1070, 1, 1002, '}'];
  const mark: DxfRecord = ['INSERT', ...extended('D1'), 2, 'MARK', 10, [1, 1], 41, 10, 42, 10, ...annotative];
  const window = (i: number): DxfRecord => [
    'VIEWPORT',
    ...extended(`E${i}`),
    67,
    1,
    8,
    'Defpoints',
    40,
    99,
    41,
    99,
    45,
    99,
    68,
    1,
    69,
    i + 2,
  ];
  const visibility = [1001, 'AcadAnnoAV', 1070, showsAll];
  return {
    tables: [['BLOCK_RECORD', 5, 'B1', 2, '*Paper_Space']],
    blocks: [
      { name: 'MARK', entities: [['LINE', 11, [1, 0]]] },
      { name: 'OUTER', entities: [mark] },
    ],
    entities: [['INSERT', 2, 'OUTER'], ['VIEWPORT', 67, 1, 69, 1], ...viewports.map((_, i) => window(i))],
    objects: [
      dictionary('C', 3, 'ACAD_SCALELIST', 350, 'A1', 3, 'AcDbVariableDictionary', 350, 'A2'),
      dictionary('A1', ...Object.entries(SCALES).flatMap(([name, handle]) => [3, name, 350, handle])),
      dictionary('A2', 3, 'CANNOSCALE', 350, 'A3'),
      ['DICTIONARYVAR', 5, 'A3', 1, current],
      ...Object.entries(SCALES).map(([name, handle]): DxfRecord => [
        'SCALE',
        5,
        handle,
        300,
        name,
        140,
        1,
        141,
        name.slice(2),
      ]),
      dictionary('D1', 3, 'AcDbContextDataManager', 360, 'D2'),
      dictionary('D2', 3, 'ACDB_ANNOTATIONSCALES', 350, 'D3'),
      dictionary('D3', 3, '*A1', 350, 'D4', 3, '*A2', 350, 'D5'),
      ['ACDB_BLKREFOBJECTCONTEXTDATA_CLASS', 5, 'D4', 290, 1, 340, 'C1', 10, [1, 1]],
      ['ACDB_BLKREFOBJECTCONTEXTDATA_CLASS', 5, 'D5', 290, 0, 340, 'C2', 10, [2, 2]],
      ['LAYOUT', 5, 'F1', 100, 'AcDbLayout', 1, 'Model', ...visibility],
      ['LAYOUT', 5, 'F2', 100, 'AcDbLayout', 1, 'Sheet', 71, 1, 330, 'B1', ...visibility],
      ...viewports.flatMap((scale, i): DxfRecord[] => [
        dictionary(`E${i}`, 3, 'ASDK_XREC_ANNOTATION_SCALE_INFO', 360, `EE${i}`),
        ['XRECORD', 5, `EE${i}`, 340, SCALES[scale]],
      ]),
    ],
  };
}

const marks = async (parts: DxfParts, view?: string) =>
  (await composed(parts, view)).drawn.map(({ points }) => String(rounded(points)));

describe('annotative entities', () => {
  it('show in the model at its current scale', async () => {
    expect(await marks(drawing('1:10', 1))).toEqual(['1,1,11,1']);
    expect(await marks(drawing('1:20', 1))).toEqual(['2,2,22,2']);
  });

  it('show at their default scale, or not at all, where they lack the scale', async () => {
    expect(await marks(drawing('1:50', 1))).toEqual(['1,1,11,1']);
    expect(await marks(drawing('1:50', 0))).toEqual([]);
  });

  it('show in each viewport at its own scale, also from within a block', async () => {
    const sheet = drawing('1:10', 0, ['1:20', '1:50', '1:10', '1:20']);
    expect(await marks(sheet, 'Sheet')).toEqual(['2,2,22,2', '1,1,11,1', '2,2,22,2']);
  });
});
