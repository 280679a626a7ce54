/** Accents that are characters of their own. */
import { expect, it } from 'vitest';
import { render, type RenderOptions } from 'whiteprint';
import { withComposedAccents } from '../../src/assets/fonts/accents.js';
import { dxf } from '../support/dxf.js';

const PAGE = { format: 'raw', color: 'mono', size: 400, workers: 0, systemFonts: false } as const;
const WORDS = 'Übersicht ìí Việt Й';
const drawingOn = (layer: string) =>
  dxf({ header: { $ACADVER: [1, 'AC1021'] }, entities: [['CIRCLE', 8, layer, 40, 5]] });

it.each<[string, (text: string) => [Uint8Array | File, RenderOptions]]>([
  ['a stamp', (text) => [drawingOn('0'), { stamp: text }]],
  ['the file name in a stamp', (text) => [new File([drawingOn('0')], text), { stamp: '{file}' }]],
  ['the label of a contact sheet', (text) => [drawingOn(text), { byLayer: 'sheet' }]],
])('draws %s the same whether its accents are composed or not', async (_, jobFor) => {
  const draw = async (text: string) => {
    const [input, options] = jobFor(text);
    return Buffer.from((await render(input, { ...PAGE, ...options })).data);
  };
  const composed = await draw(WORDS);
  expect(composed.equals(await draw(WORDS.normalize('NFD')))).toBe(true);
  expect(composed.equals(await draw('Ubersicht ii Viet И'))).toBe(false);
});

it('composes kana and Hangul, and leaves other characters alone', () => {
  expect(withComposedAccents(`${'が한'.normalize('NFD')}\u2126\uf900`)).toBe('が한\u2126\uf900');
});

it.each(['l', 'W'])('centres an accent above %s, with which it has no composed form', async (letter) => {
  const inkOf = async (text: string) => {
    const drawing = dxf({ header: { $ACADVER: [1, 'AC1021'] }, entities: [['TEXT', 10, [0, 0], 40, 1, 1, text]] });
    const { data, width } = await render(drawing, { ...PAGE, color: 'gray', window: [-1, -1, 3, 3] });
    return [...data.keys()].filter((i) => data[i] < 128).map((i) => ({ i, x: i % width, y: Math.floor(i / width) }));
  };
  const middleOf = (ink: { x: number }[]) =>
    (Math.min(...ink.map(({ x }) => x)) + Math.max(...ink.map(({ x }) => x))) / 2;
  const base = await inkOf(letter);
  const taken = new Set(base.map(({ i }) => i));
  const accent = (await inkOf(`${letter}\u0306`)).filter(({ i }) => !taken.has(i));
  expect(Math.abs(middleOf(accent) - middleOf(base))).toBeLessThan(2);
  expect(accent.at(-1)!.y).toBeLessThan(base[0].y);
});
