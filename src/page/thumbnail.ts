/** The `thumbnail` preset: a picture to recognise a drawing by, rather than a true plot of it. */
import { BLACK, blend, luma, opaque, type Rgba, WHITE } from '../base/color.js';
import { GRAY } from '../kernel/constants.js';
import { bandCount, type Plot } from '../kernel/plot.js';
import { plotBand } from '../kernel/plotter.js';
import { FILL, IMAGE, INSTANCE, ITEM_WORDS, KIND_MASK, LINEWORK } from '../scene/layout.js';
import { FOREGROUND, type Scene, type Style } from '../scene/scene.js';
import type { PageSettings } from './settings.js';

// These were tuned by eye on the corpus, at 128, 256 and 512 pixels.
/** As WCAG measures it. Its 3 for graphics is too little for a line that is spread over two pixels. */
const MIN_CONTRAST = { onLight: 3.6, onDark: 5 };
/** A grey with less contrast than this was meant for the opposite background. */
const VANISHING_CONTRAST = 1.5;
/** A colour with no channel below this is a tint. */
const PALE = 176;
/** Pixels, for the thinnest pens: where lines have room, and where they are packed. */
const ROOMY_WIDTH = 1.15;
const PACKED_WIDTH = 0.42;
/** The shares of buried ink between which the width goes from the one to the other. */
const ROOMY_SHARE = 0.03;
const PACKED_SHARE = 0.4;
/** A grey up to this level counts as inked. */
const INK = 190;
/** Small text and fine hatches fade to this share of a line's width at the least. */
const MIN_TONE = 0.35;
/** Pixels. A larger page has room for its lines. */
const LARGEST_PROBED = 1 << 20;

// How a Scene uses a style.
const FOR_LINES = 1;
const FOR_FILLS = 2;
const usesOfScenes = new WeakMap<Scene, Uint8Array>();

function usesOf(scene: Scene): Uint8Array {
  let uses = usesOfScenes.get(scene);
  if (uses) return uses;
  usesOfScenes.set(scene, (uses = new Uint8Array(scene.styles.length)));
  const { items } = scene;
  for (let at = 0; at < items.length; at += ITEM_WORDS) {
    const kind = items[at] & KIND_MASK;
    if (kind !== INSTANCE)
      uses[items[at + 1]] |= (kind === FILL || kind === IMAGE) && !(items[at] & LINEWORK) ? FOR_FILLS : FOR_LINES;
  }
  return uses;
}

/** The Scene's styles, in colours that show on the background. Tints and masks stay faint. */
export function legibleStyles(scene: Scene, styles: readonly Style[], { background }: PageSettings): Style[] {
  const uses = usesOf(scene);
  const hasLines = uses.some((use) => use & FOR_LINES);
  const paper: Rgba = [background[0], background[1], background[2], 255];
  const known = new Map<number, number>();
  return styles.map((style, i) => {
    if (style.color < 0) return style;
    if (hasLines && uses[i] === FOR_FILLS) return { ...style, color: rgbOf(tintOn(paper, opaque(style.color))) };
    // A style that also fills might be a mask, which must not turn into a blot.
    if (!(uses[i] & FOR_FILLS) && vanishes(opaque(style.color), paper)) return { ...style, color: FOREGROUND };
    let color = known.get(style.color);
    if (color === undefined) known.set(style.color, (color = rgbOf(withContrast(opaque(style.color), paper))));
    return { ...style, color };
  });
}

function luminance(color: Rgba): number {
  const linear = (level: number): number => (level <= 10 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(color[0]) + 0.7152 * linear(color[1]) + 0.0722 * linear(color[2]);
}

function contrast(a: Rgba, b: Rgba): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function vanishes(color: Rgba, paper: Rgba): boolean {
  const channels = color.slice(0, 3);
  return Math.max(...channels) - Math.min(...channels) < 32 && contrast(color, paper) < VANISHING_CONTRAST;
}

/** Mixes in as little black, or on dark paper white, as it takes. */
function withContrast(color: Rgba, paper: Rgba): Rgba {
  const [foreground, least] = luma(paper) < 128 ? [WHITE, MIN_CONTRAST.onDark] : [BLACK, MIN_CONTRAST.onLight];
  let mixed = color;
  for (let share = 5; share <= 255 && contrast(mixed, paper) < least; share += 5) {
    mixed = blend(foreground, color, share);
  }
  return mixed;
}

/** A pale fill would hide the white lines of a dark page, so there it becomes the same tint of that paper. */
function tintOn(paper: Rgba, color: Rgba): Rgba {
  const gray = Math.min(color[0], color[1], color[2]);
  if (luma(paper) >= 128 || gray < PALE) return color;
  const tinted = (channel: number): number => Math.min(255, paper[channel] + color[channel] - gray);
  return [tinted(0), tinted(1), tinted(2), 255];
}

function rgbOf([red, green, blue]: Rgba): number {
  return (red << 16) | (green << 8) | blue;
}

/**
 * Sets the thin pens by how crowded the lines are, so that a sparse drawing is firm and a dense one keeps its grain.
 * A window is left as it is: it may be a tile, whose lines must match its neighbours'.
 */
export function fitPensToCrowding(scene: Scene, plot: Plot, { window, color, lineweights }: PageSettings): Plot {
  if (window || color === 'mono' || !lineweights || plot.page.width * plot.page.height > LARGEST_PROBED) return plot;
  const packing = Math.min(1, Math.max(0, (buriedShare(scene, plot) - ROOMY_SHARE) / (PACKED_SHARE - ROOMY_SHARE)));
  const thinnest = ROOMY_WIDTH + packing * (PACKED_WIDTH - ROOMY_WIDTH);
  const pens = plot.pens.map((pen) => {
    const width = Math.max(thinnest, pen.trueWidth);
    return { ...pen, width, trueWidth: Math.max(pen.trueWidth, MIN_TONE * width) };
  });
  return { ...plot, pens };
}

/** Draws the page in black, and finds the share of its lines' ink that has ink on all four sides. */
function buriedShare(scene: Scene, plot: Plot): number {
  const uses = usesOf(scene);
  const probe: Plot = {
    ...plot,
    id: `probe ${plot.id}`,
    encoding: 'raw',
    surface: { format: GRAY, paper: WHITE, palette: undefined },
    // Lines this thin never quite cover a pixel, which tells them from fills.
    pens: plot.pens.map((pen, i) => ({
      ...pen,
      color: BLACK,
      width: 0.9,
      opacity: uses[i] & FOR_LINES ? pen.opacity : 0,
    })),
  };
  const { width } = plot.page;
  let inked = 0;
  let buried = 0;
  for (let band = 0; band < bandCount(probe); band++) {
    const { bytes } = plotBand(scene, probe, band);
    for (let at = width; at < bytes.length - width; at++) {
      if (bytes[at] > INK || bytes[at] === 0) continue;
      inked++;
      if (Math.max(bytes[at - 1], bytes[at + 1], bytes[at - width], bytes[at + width]) <= INK) buried++;
    }
  }
  return inked && buried / inked;
}
