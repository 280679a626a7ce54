/** The encodings of entity properties that DXF and DWG share. */
import { webLink } from '../../../base/web-link.js';
import { type Color, COLOR_BY_BLOCK, COLOR_BY_LAYER, TRUE_COLOR } from '../../../scene/aci.js';
import { BY_BLOCK, BY_LAYER, DEFAULT_TRAITS, LINEWEIGHT_DEFAULT, type Traits } from '../model/traits.js';
import type { Groups } from './groups/groups.js';

/** Bounds the search among traits of one layer and colour, which a file could make all different. */
const MAX_ALIKE = 32;

/** Gives entities that are alike the same `Traits` object. */
export class TraitsPool {
  private readonly byLayerAndColor = new Map<string, Map<number, Traits[]>>();
  private last = DEFAULT_TRAITS;

  /** Copies `wanted` if it is new, so the caller may reuse that object. */
  share(wanted: Traits): Traits {
    if (alike(this.last, wanted)) return this.last;
    let byColor = this.byLayerAndColor.get(wanted.layer);
    if (!byColor) this.byLayerAndColor.set(wanted.layer, (byColor = new Map()));
    let known = byColor.get(wanted.color);
    if (!known) byColor.set(wanted.color, (known = []));
    for (const traits of known) if (alike(traits, wanted)) return (this.last = traits);
    if (known.length === MAX_ALIKE) known.shift();
    known.push((this.last = { ...wanted }));
    return this.last;
  }
}

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

function alike(a: Traits, b: Traits): boolean {
  return (
    a.color === b.color &&
    a.lineweight === b.lineweight &&
    a.linetypeScale === b.linetypeScale &&
    a.opacity === b.opacity &&
    a.invisible === b.invisible &&
    a.plotStyle === b.plotStyle &&
    a.link === b.link &&
    a.layer === b.layer &&
    a.linetype === b.linetype
  );
}

/** From an entity's PE_URL data, whose strings are the address, a description and a named location. */
export function hyperlinkOf(data: Groups | undefined): string | undefined {
  if (!data) return undefined;
  const [url, , location] = data.findAll(1000).map((index) => data.pairs.string(index));
  return webLink(url, location);
}

/** From a transparency value, whose top byte says how to take it. */
export function opacityOf(transparency: number): number {
  if (transparency & 0x2000000) return transparency & 0xff;
  return transparency & 0x1000000 ? BY_BLOCK : BY_LAYER;
}

export function trueColor(rgb: number): Color {
  return TRUE_COLOR | (rgb & 0xffffff);
}

/** A negative index marks a layer that is off; 257 means "by entity", which here is the same as ByLayer. */
export function indexedColor(index: number): Color {
  return Math.min(Math.abs(index | 0), COLOR_BY_LAYER);
}

/** From a 32-bit colour, whose top byte says how to take the rest. Undefined for "none". */
export function packedColor(packed: number): Color | undefined {
  switch (packed >>> 24) {
    case 0xc0:
      return COLOR_BY_LAYER;
    case 0xc1:
      return COLOR_BY_BLOCK;
    case 0xc2:
      return trueColor(packed);
    case 0xc5:
      return 7;
    case 0xc8:
      return undefined;
    default:
      return indexedColor(packed & 0xffff);
  }
}

/** The reverse of `packedColor`. */
export function packColor(color: Color): number {
  return color & TRUE_COLOR ? (0xc2 << 24) | (color & 0xffffff) : color;
}

// prettier-ignore
const LINEWEIGHTS = [0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211];

/** From the index that DWG stores. */
export function lineweightAt(index: number): number {
  return index < LINEWEIGHTS.length
    ? LINEWEIGHTS[index]
    : index === 30
      ? BY_BLOCK
      : index === 31
        ? LINEWEIGHT_DEFAULT
        : BY_LAYER;
}
