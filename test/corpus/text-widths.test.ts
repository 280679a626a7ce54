/** Our text, with no fonts installed, against the measures that AutoCAD left in the drawings. */
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { corpusFiles, sharedPath } from '../../bench/support/shared.js';
import { fontKey } from '../../src/assets/fonts/stand-ins.js';
import { type TextMeasures, textStyleOf } from '../../src/assets/fonts/text-style.js';
import { Warnings } from '../../src/base/warnings.js';
import type { Drawing } from '../../src/input/autocad/model/drawing.js';
import { readDrawing } from '../../src/input/autocad/read/index.js';
import type { MTextBody, TextLine } from '../../src/text/layout/body.js';
import { layOutMText, type MTextLayout } from '../../src/text/layout/mtext/layout.js';
import { plainMText } from '../../src/text/layout/mtext/parse.js';
import { layOutTextLine } from '../../src/text/layout/text-line.js';
import { withText } from '../support/text.js';

/** isocp2 has the advances of isocp. */
const FONTS = ['txt', 'simplex', 'romans', 'isocp', 'isocp2', 'arial'];
const CJK = /[\u2e80-\uffef]/;

interface Sample {
  kind: string;
  font: string;
  agrees: boolean;
  detail: string;
}

const samples = new Map<string, Sample & { file: string }>();

function textsOf(drawing: Drawing) {
  const lines: TextLine[] = [];
  const bodies: MTextBody[] = [];
  for (const block of new Set([
    drawing.model,
    ...drawing.layouts.map(({ block }) => block),
    ...drawing.blocks.list(),
  ])) {
    block.forEachEntity((entity) => {
      if (entity.type === 'TEXT') lines.push(entity);
      if (entity.type === 'INSERT') lines.push(...entity.attributes.filter(({ mtext }) => !mtext));
      if (entity.type === 'MTEXT') bodies.push(entity);
    }, new Warnings());
  }
  return { lines, bodies };
}

function fontOf(measures: TextMeasures, styleName: string) {
  const { font, family } = textStyleOf(measures, styleName);
  return fontKey(font || family);
}

/** Centred and right-aligned text stores both its start and its anchor. Other programs leave the two equal. */
function measureLine(measures: TextMeasures, line: TextLine): Sample[] {
  const { position, alignmentPoint, horizontalAlignment, rotation, height, widthFactor, text } = line;
  if (!alignmentPoint || ![1, 2, 4].includes(horizontalAlignment) || CJK.test(text) || text === '') return [];
  const [dx, dy] = [alignmentPoint.x - position.x, alignmentPoint.y - position.y];
  const along = (dx * Math.cos(rotation) + dy * Math.sin(rotation)) * (line.backward ? -1 : 1);
  const across = dy * Math.cos(rotation) - dx * Math.sin(rotation);
  if (along <= 0 || Math.abs(across) > 1.5 * height || textStyleOf(measures, line.style).vertical) return [];
  const stored = (along * (horizontalAlignment === 2 ? 1 : 2)) / (height * widthFactor);
  const { left, right } = layOutTextLine(measures, line).run;
  // AutoCAD centres the ink. One drawing was saved by a program that centres from the start of the baseline.
  const ours =
    horizontalAlignment !== 2 && Math.abs(right + left - stored) < Math.abs(right - stored) ? right + left : right;
  const font = fontOf(measures, line.style);
  const detail = `${JSON.stringify(text)} ${ours.toFixed(3)} ${stored.toFixed(3)}`;
  return [{ kind: 'TEXT width', font, agrees: Math.abs(ours / stored - 1) <= 0.02, detail }];
}

/** Some programs store this as the width, and others the length of the longest line. */
function inkWidthOf({ pieces }: MTextLayout) {
  const edges = pieces.flatMap(({ run, matrix }) =>
    run.glyphs.flatMap(({ bounds }, i) =>
      [bounds[0], bounds[2]].map((x) => matrix[4] + matrix[0] * (run.positions[2 * i] + x)),
    ),
  );
  return Math.max(...edges) - Math.min(...edges);
}

/** Blank lines at the end are not part of the stored height. */
function inkHeightOf({ pieces, columns }: MTextLayout) {
  return columns[0][3] - Math.min(...pieces.filter(({ run }) => run.glyphs.length > 0).map(({ matrix }) => matrix[5]));
}

function measureBody(measures: TextMeasures, body: MTextBody): Sample[] {
  const { text, height, storedWidth, storedHeight } = body;
  if (!(storedWidth > 0 && storedHeight > 0) || CJK.test(text) || (body.columns?.count ?? 1) > 1) return [];
  if (body.flow === 3 || plainMText(text).trim() === '' || textStyleOf(measures, body.style).vertical) return [];
  const inline = new Set(Array.from(text.matchAll(/\\[fF]([^|;,]*)/g), ([, name]) => fontKey(name)));
  const font = inline.size > 1 ? 'mixed' : ([...inline][0] ?? fontOf(measures, body.style));
  const layout = layOutMText(measures, body);
  const sizes = [body.width, layout.width, inkWidthOf(layout), storedWidth, layout.height, storedHeight].map((size) =>
    (size / height).toFixed(3),
  );
  const detail = `${JSON.stringify(text.slice(0, 150))} ${sizes.join(' ')}`;
  const width = {
    kind: 'MTEXT width',
    font,
    agrees: [layout.width, inkWidthOf(layout)].some((ours) => Math.abs(ours / storedWidth - 1) <= 0.02),
    detail,
  };
  if (layout.lineCount === 1 && storedHeight < 2 * height) return [width];
  // The stored height includes descenders. A line more or less is 5/3 of the text height.
  return [
    width,
    { kind: 'MTEXT lines', font, agrees: Math.abs(inkHeightOf(layout) - storedHeight) < 0.7 * height, detail },
  ];
}

beforeAll(async () => {
  for (const file of corpusFiles('.dxf', '.dwg')) {
    const drawing = await readDrawing(readFileSync(sharedPath('corpus', file))).catch(() => undefined);
    if (!drawing) continue;
    const { lines, bodies } = textsOf(drawing);
    const { result } = await withText(drawing, (context) => [
      ...lines.flatMap((line) => measureLine(context, line)),
      ...bodies.flatMap((body) => measureBody(context, body)),
    ]);
    for (const sample of result) samples.set(`${sample.kind} ${sample.font} ${sample.detail}`, { ...sample, file });
  }
});

describe('with no fonts installed, each distinct text counted once', () => {
  it.each([
    ['TEXT width', 0.9],
    ['MTEXT width', 0.9],
    ['MTEXT lines', 0.9],
  ] as const)('%s agrees with what AutoCAD stored', (kind, least) => {
    const all = [...samples.values()].filter((sample) => sample.kind === kind);
    const shareOf = (list: Sample[]) => list.filter(({ agrees }) => agrees).length / list.length;
    const report = (name: string, list: Sample[]) => `${name} ${(100 * shareOf(list)).toFixed(1)}% of ${list.length}`;
    const named = all.filter(({ font }) => FONTS.includes(font));
    const fonts = FONTS.map((name) => [name, all.filter(({ font }) => font === name)] as const).filter(
      ([, list]) => list.length,
    );
    console.log([report(`${kind}:`, named), ...fonts.map(([name, list]) => report(name, list))].join('; '));
    if (process.env.WHITEPRINT_DETAIL) {
      console.log(
        all
          .map(({ agrees, font, file, detail }) => `${kind}\t${agrees ? 'ok' : 'off'}\t${font}\t${file}\t${detail}`)
          .join('\n'),
      );
    }
    expect(shareOf(named)).toBeGreaterThanOrEqual(least);
  });
});
