/** Composes text on its own, and reads back where its letters went. */
import { FontSet } from '../../src/assets/fonts/font-set.js';
import { compileShp } from '../../src/assets/fonts/shx/compile.js';
import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../src/assets/fonts/text-style.js';
import { memoryResolver, type Resolver } from '../../src/assets/resolver.js';
import { Resources } from '../../src/assets/resources.js';
import { Table } from '../../src/base/table.js';
import { Warnings } from '../../src/base/warnings.js';
import { SceneBuilder } from '../../src/scene/builder.js';
import { ARC_TO, CLOSE, CUBIC_TO, MOVE_TO } from '../../src/scene/layout.js';
import { DEFAULT_STYLE } from '../../src/scene/scene.js';
import type { TextContext } from '../../src/text/layout/context.js';

export const bytesOf = (text: string) => new TextEncoder().encode(text);
export const shx = (source: string) => compileShp(bytesOf(source));

export interface TextSetup {
  style?: Partial<TextStyle>;
  textStyles?: Table<TextStyle>;
  files?: Record<string, Uint8Array>;
  resolver?: Resolver;
  fontMap?: Record<string, string>;
  codePage?: number;
}

/** Repeats `work` until its fonts have arrived, as the composer does. */
export async function withText<Result>(setup: TextSetup, work: (context: TextContext) => Result) {
  const resources = new Resources(setup.resolver ?? memoryResolver(setup.files ?? {}));
  const fonts = new FontSet(resources, { fontMap: setup.fontMap, codePage: setup.codePage ?? 1252 });
  const textStyles = setup.textStyles ?? new Table<TextStyle>();
  if (!setup.textStyles) textStyles.add({ ...DEFAULT_TEXT_STYLE, ...setup.style });
  for (let passes = 1; ; passes++) {
    const [scene, warnings] = [new SceneBuilder(), new Warnings()];
    scene.addStyle(DEFAULT_STYLE);
    const recolor = (style: number, color: number | 'paper') =>
      scene.addStyle({ ...scene.styleAt(style), color: color === 'paper' ? -2 : color });
    const result = work({ scene, fonts, textStyles, warnings, recolor, shapeFiles: Object.keys(setup.files ?? {}) });
    if (await resources.settle()) continue;
    return {
      result,
      passes,
      scene: scene.finish(),
      warnings: warnings.list().map(({ code, subject }) => `${code} ${subject}`),
    };
  }
}

export const rounded = (values: Iterable<number>) => Array.from(values, (value) => Math.round(value * 1e4) / 1e4 + 0);

/** Such as `M0,0 L1,0 A2,1`: each verb with the point where it ends. */
export function outlineOf(path: Float64Array): string {
  const steps = [];
  for (let at = 0; at < path.length;) {
    const verb = path[at];
    at += verb === CLOSE ? 1 : verb === ARC_TO ? 8 : verb === CUBIC_TO ? 7 : 3;
    const letter = verb === MOVE_TO ? 'M' : verb === ARC_TO ? 'A' : verb === CUBIC_TO ? 'C' : 'L';
    steps.push(verb === CLOSE ? 'Z' : letter + rounded(path.subarray(at - 2, at)));
  }
  return steps.join(' ');
}
