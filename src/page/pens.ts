/** From a Scene's styles to pens, and to the narrowest pixels that can hold what they draw. */
import { BLACK, blend, isGray, luma, opaque, type Rgba, sameColor, toGray, WHITE } from '../base/color.js';
import { GRAY, MONO, MONO_INVERTED, RGB, RGBA } from '../kernel/constants.js';
import type { Page, Pen, Surface } from '../kernel/plot.js';
import { INSTANCE, ITEM_WORDS, KIND_MASK } from '../scene/layout.js';
import { FOREGROUND, PAPER, PICTURE, type Scene, type Style } from '../scene/scene.js';
import { MM_PER_INCH } from './paper.js';
import type { PageSettings } from './settings.js';

/** The lightest halftone. Yellow must not vanish. */
const MIN_TONE = 0.125;
/** Pixels. Even the thinnest pen leaves this much ink where its lines merge into a tone. */
const MIN_TRUE_WIDTH = 0.25;

export function choosePens(
  styles: readonly Style[],
  page: Page,
  settings: PageSettings,
): { pens: Pen[]; surface: Surface } {
  const paper = settings.color === 'gray' ? toGray(settings.background) : settings.background;
  const foreground = luma(paper) < 128 ? WHITE : BLACK;
  const pixelsPerUnit = Math.hypot(page.transform[0], page.transform[1]);
  const hidden = new Set(settings.hideLayers);
  // What is on no layer, such as the stamp, is on the page of every layer.
  const isHidden = ({ layer }: Style): boolean =>
    (hidden.size > 0 && hidden.has(layer.toLowerCase())) || (layer !== '' && layer !== (settings.layer ?? layer));
  const pens = styles.map((style): Pen => {
    const color = style.color === PAPER ? paper : style.color < 0 ? foreground : opaque(style.color);
    const trueWidth = settings.lineweights ? Math.max((style.weight * page.dpi) / MM_PER_INCH, MIN_TRUE_WIDTH) : 1;
    return {
      // In whole pixels, parallel lines of one pen are all equally wide.
      width: Math.max(1, settings.color === 'mono' ? Math.round(trueWidth) : trueWidth),
      trueWidth,
      opacity: isHidden(style) ? 0 : style.opacity,
      tone: toneOf(color, paper, foreground),
      dash: style.dash,
      dashScale: style.pen?.onPaper ? page.dpi / MM_PER_INCH : style.dashScale * pixelsPerUnit,
      color: settings.color === 'gray' ? toGray(color) : color,
      cap: style.cap,
      join: style.join,
    };
  });

  if (settings.color === 'mono') {
    const plain = sameColor(paper, WHITE);
    const format = settings.format === 'png' ? MONO_INVERTED : MONO;
    return { pens, surface: { format, paper, palette: plain ? undefined : [foreground, paper] } };
  }
  if (settings.format === 'png' && !styles.some(({ color }) => color === PICTURE)) return narrowest(pens, paper);
  if (settings.format === 'png') {
    const format = paper[3] === 0 ? RGBA : settings.color === 'gray' ? GRAY : RGB;
    return { pens, surface: { format, paper, palette: undefined } };
  }
  return { pens, surface: { format: settings.color === 'gray' ? GRAY : RGBA, paper, palette: undefined } };
}

/**
 * A true colour that equals the paper's plots as nothing, which is how masks are made. But some programs save all that
 * they show as white on a black screen in true white. If most of a drawing is like that, it gets the foreground.
 */
export function rescuePaperColored(
  scene: Scene,
  styles: readonly Style[],
  { background }: PageSettings,
): readonly Style[] {
  const vanishes = styles.map(({ color }) => color >= 0 && hasColorOf(opaque(color), background));
  if (!vanishes.includes(true) || shareOfItems(scene, vanishes) <= 0.5) return styles;
  return styles.map((style, i) => (vanishes[i] ? { ...style, color: FOREGROUND } : style));
}

/** Of the items that are not instances, the share whose style is marked. */
export function shareOfItems({ items }: Scene, marked: readonly boolean[]): number {
  let all = 0;
  let found = 0;
  for (let at = 0; at < items.length; at += ITEM_WORDS) {
    if ((items[at] & KIND_MASK) === INSTANCE) continue;
    all++;
    if (marked[items[at + 1]]) found++;
  }
  return found / all;
}

/** Whether the paper is opaque or clear. */
function hasColorOf(color: Rgba, paper: Rgba): boolean {
  return sameColor([color[0], color[1], color[2], paper[3]], paper);
}

/** The share of a fill that mono output inks. Every colour but the paper's gets some. */
function toneOf(color: Rgba, paper: Rgba, foreground: Rgba): number {
  if (hasColorOf(color, paper)) return 0;
  return Math.min(1, Math.max(MIN_TONE, (luma(color) - luma(paper)) / (luma(foreground) - luma(paper))));
}

function narrowest(pens: Pen[], paper: Rgba): { pens: Pen[]; surface: Surface } {
  const inks = pens.map((pen) => pen.color).filter((color) => !sameColor(color, paper));
  if (paper[3] > 0 && isGray(paper) && inks.every(isGray)) {
    return { pens, surface: { format: GRAY, paper, palette: undefined } };
  }
  if (inks.every((ink) => sameColor(ink, inks[0]))) {
    // One ink has 256 shades at most: draw it black on white, and let a palette colour the greys.
    const palette = Array.from({ length: 256 }, (_, level) => blend(inks[0] ?? BLACK, paper, 255 - level));
    const blackPens = pens.map((pen) => ({ ...pen, color: sameColor(pen.color, paper) ? WHITE : BLACK }));
    return { pens: blackPens, surface: { format: GRAY, paper: WHITE, palette } };
  }
  return { pens, surface: { format: paper[3] > 0 ? RGB : RGBA, paper, palette: undefined } };
}
