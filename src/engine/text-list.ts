/** The texts of an open input, as a list. This runs where the input is open. */
import type { Limits } from '../base/limits.js';
import type { Warning, WarningCode } from '../base/warnings.js';
import type { Source } from '../input/source.js';
import { compileRules } from '../options/rules/compile.js';
import type { TextSettings } from '../options/text-options.js';
import { type Frame, itemOf, matrixOf, type TextItem, tidy } from '../text/item.js';
import { inReadingOrder } from '../text/order.js';
import { type PlacedText, TextWalker } from '../text/walk.js';

export interface TextList {
  readonly texts: TextItem[];
  readonly warnings: Warning[];
}

/** These say how a picture differs from the drawing. The text is whole all the same. */
const OF_PICTURES: ReadonlySet<WarningCode> = new Set([
  ...(['missing-font', 'damaged-font', 'missing-character', 'missing-cjk-font', 'substituted-character'] as const),
  ...(['missing-linetype', 'missing-pattern', 'missing-shape', 'stock-definition', 'bad-definition'] as const),
]);

export async function listTexts(source: Source, settings: TextSettings, limits: Limits): Promise<TextList> {
  const { layout = 'all', includeHidden, window, sort = 'reading' } = settings;
  const all = layout.toLowerCase() === 'all';
  const compiled = compileRules({ ...settings });
  const rules = compiled.length > 0 ? compiled : undefined;
  const walker = new TextWalker(limits, includeHidden);
  const texts: TextItem[] = [];
  const warnings = new Map<string, Warning>();
  for await (const { drawing, name, label } of all
    ? layoutsOf(source)
    : [{ drawing: source, name: layout, label: undefined }]) {
    // With all layouts, what a viewport shows is listed under the model.
    const request = { textOnly: true, hidden: includeHidden, noViewports: all };
    const composition = await drawing.compose(name, undefined, rules, request);
    const { scene, view } = composition;
    const placedTexts = sorted(onceEach(walker.placedTexts(scene, composition.texts, window)), sort);
    const frame = placedTexts.length > 0 ? await frameOf(drawing, name, settings) : undefined;
    for (const placedText of placedTexts) texts.push(itemOf(placedText, scene, label ?? view, frame));
    // Each layout repeats what is wrong with the file, or with a block that they share.
    for (const warning of composition.warnings) {
      const key = `${warning.code} ${warning.subject}`;
      if (!OF_PICTURES.has(warning.code) && warning.count > (warnings.get(key)?.count ?? 0))
        warnings.set(key, { ...warning });
    }
  }
  return { texts, warnings: [...warnings.values()] };
}

/** The texts of an archive's drawings are listed under the names of those, which are the layouts of the archive. */
async function* layoutsOf(source: Source): AsyncGenerator<{ drawing: Source; name: string; label?: string }> {
  for (const name of source.layouts()) {
    const drawing = await source.openDrawing?.(name);
    if (drawing) yield* drawing.layouts().map((own) => ({ drawing, name: own, label: name.replace(/\.\w+$/, '') }));
    else yield { drawing: source, name };
  }
}

/** Of a text in several viewports, the first that shows it. */
function onceEach(placedTexts: readonly PlacedText[]): PlacedText[] {
  const chosen = new Map<string, PlacedText>();
  for (const placedText of placedTexts) {
    const { identity, owner } = placedText;
    if (identity === undefined) continue;
    const known = chosen.get(identity);
    if (!known || (known.owner.hidden && !owner.hidden)) chosen.set(identity, placedText);
  }
  return placedTexts.filter(
    (placedText) => placedText.identity === undefined || chosen.get(placedText.identity) === placedText,
  );
}

function sorted(placedTexts: PlacedText[], order: TextSettings['sort']): PlacedText[] {
  if (order === 'none') return placedTexts;
  if (order === 'reading') return inReadingOrder(placedTexts);
  const placed = placedTexts.map((placedText) => {
    const [x, y] = matrixOf(placedText).slice(4).map(tidy);
    return { placedText, x, y };
  });
  placed.sort(order === 'x' ? (a, b) => a.x - b.x || b.y - a.y : (a, b) => b.y - a.y || a.x - b.x);
  return placed.map(({ placedText }) => placedText);
}

async function frameOf(source: Source, layout: string, settings: TextSettings): Promise<Frame> {
  const { origin = 'drawing', scale = 1, window } = settings;
  if (typeof origin !== 'string' || origin === 'drawing') {
    const [x, y] = origin === 'drawing' ? [0, 0] : origin;
    return { x, y, scaleX: scale, scaleY: scale };
  }
  // The extents are those of the whole picture, so that no selector moves the origin.
  const [left, bottom, right, top] = window ?? (await source.compose(layout)).extents ?? [0, 0, 0, 0];
  const [fromTop, fromRight] = [origin.startsWith('top'), origin.endsWith('right')];
  return {
    x: fromRight ? right : left,
    y: fromTop ? top : bottom,
    scaleX: fromRight ? -scale : scale,
    scaleY: fromTop ? -scale : scale,
  };
}
