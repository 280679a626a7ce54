/** Draws a finished Scene into another one. */
import type { Bounds } from '../base/geometry/bounds.js';
import { matrixAt } from '../base/geometry/matrix.js';
import type { SceneBuilder } from './builder.js';
import * as layout from './layout.js';
import { CONTINUOUS, type Glyph, type Scene, type Style } from './scene.js';

/** Returns its picture as a group to place, if it has anything. Shaded faces and the shapes in linetypes are left out. */
export function includeScene(
  builder: SceneBuilder,
  scene: Scene,
  restyle: (style: Style) => Style,
): number | undefined {
  const { data, items, groups } = scene;
  const once = <Value>(make: (key: number) => Value): ((key: number) => Value) => {
    const made = new Map<number, Value>();
    return (key) => (made.has(key) ? made : made.set(key, make(key))).get(key)!;
  };
  const dashAt = once((at) =>
    builder.dashPattern(
      [...data.subarray(at + layout.DASH_HEADER_LENGTH, at + layout.DASH_HEADER_LENGTH + data[at + 1])],
      [],
      data[at + 4],
    ),
  );
  const styleOf = once((index) => {
    const style = scene.styles[index];
    return builder.addStyle(restyle({ ...style, dash: style.dash === CONTINUOUS ? CONTINUOUS : dashAt(style.dash) }));
  });
  const glyphAt = once((at): Glyph => {
    const bounds = [...data.subarray(at + 2, at + layout.GLYPH_HEADER_LENGTH)] as unknown as Bounds;
    const path = data.subarray(at + layout.GLYPH_HEADER_LENGTH, at + layout.GLYPH_HEADER_LENGTH + data[at]);
    return { path, filled: data[at + 1] === 1, bounds, ...scene.characters?.get(at) };
  });
  const placed: (number | undefined)[] = [];

  const copy = (word: number, style: number, start: number, end: number): void => {
    const kind = word & layout.KIND_MASK;
    const matrix = matrixAt(data, start);
    if (kind === layout.INSTANCE) {
      builder.copyPath(data.subarray(start + 7, end));
      builder.clippedInstance(placed[style]!, matrix, data[start + 6], word - kind);
    } else if (kind === layout.GLYPHS) {
      const run = [...data.subarray(start + 6, end)];
      builder.glyphs(styleOf(style), matrix, {
        glyphs: run.filter((_, i) => i % 3 === 0).map(glyphAt),
        positions: run.filter((_, i) => i % 3 > 0),
      });
    } else if (kind === layout.IMAGE) {
      if (!(word & layout.SHADED)) builder.image(styleOf(style), matrix, scene.pictures![data[start + 8]], word - kind);
    } else if (kind === layout.MARKER)
      builder.marker(styleOf(style), data[start], data[start + 1], glyphAt(data[start + 2]), data[start + 3]);
    else builder.copyItem(word, styleOf(style), data, start, end);
  };
  for (let group = 0; group < groups.length; group += 2) {
    placed.push(
      builder.group(() => {
        for (
          let at = layout.ITEM_WORDS * groups[group];
          at < layout.ITEM_WORDS * groups[group + 1];
          at += layout.ITEM_WORDS
        )
          copy(items[at], items[at + 1], items[at + 2], items[at + 3]);
      }),
    );
  }
  return placed.at(-1);
}
