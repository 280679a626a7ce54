/** The one place where ByLayer, ByBlock and layer 0 are resolved. */
import type { Warning } from '../../../base/warnings.js';
import { Uses } from '../../../kernel/drawing/compose-layout.js';
import { type Color, COLOR_BY_BLOCK, COLOR_BY_LAYER } from '../../../scene/aci.js';
import type { PenChange } from '../../../scene/scene.js';
import type { Drawing } from '../model/drawing.js';
import { layerNamed } from '../model/layers.js';
import type { AnnotationScale } from '../model/plot.js';
import type { Layer } from '../model/tables.js';
import { BY_BLOCK, BY_LAYER, type Handle, LINEWEIGHT_DEFAULT, type Traits } from '../model/traits.js';
import type { Projection } from './projection.js';

const FOREGROUND_INDEX = 7;

/** How an entity looks, with nothing left to inherit. */
export interface Look {
  readonly layer: Layer;
  readonly color: Color;
  readonly linetype: string;
  readonly linetypeScale: number;
  readonly lineweight: number;
  readonly opacity: number;
  /** Empty where plot styles go by colour. */
  readonly plotStyle: string;
  /** False on a layer that is off or does not plot. What a block holds on other layers still shows. */
  readonly shown: boolean;
  /** Nothing of it shows, not even the content of a block. */
  readonly gone: boolean;
  /** The entity's own hyperlink. */
  readonly link?: string;
  /** From the caller's rules. */
  readonly pen?: PenChange;
  /** Scene styles, made on first use; -1 until then. */
  style: number;
  solidStyle: number;
  /** What is wrong with its linetype, which each line in that style reports. */
  warnings?: readonly Warning[];
}

/** What holds for a whole view: the model, a sheet or a viewport. */
export interface View {
  /** The same for views that draw a block alike. */
  readonly key: string;
  /** The layers that are frozen or look different in this view, by name. */
  readonly layers: ReadonlyMap<string, Layer>;
  /** Undefined stands for the model tab's. No part of `key`, since few blocks depend on it. */
  readonly annotation?: AnnotationView;
  /** No part of `key` either. */
  readonly viewport?: Handle;
}

/** Which annotative entities a view shows, and at what size. */
export interface AnnotationView {
  readonly scale: AnnotationScale;
  /** An entity that lacks the scale is shown all the same. */
  readonly showsAll: boolean;
}

export const PLAIN_VIEW: View = { key: '', layers: new Map() };

/** Equal for two INSERTs whose block comes out the same, given the properties that it `uses`. */
export function inheritanceKey(insert: Look | undefined, uses: number): string {
  if (!insert) return '-';
  let key = '';
  if (uses & Uses.Color) key += `c${insert.color}`;
  if (uses & Uses.Lineweight) key += `w${insert.lineweight}`;
  if (uses & Uses.Opacity) key += `o${insert.opacity}`;
  if (uses & Uses.Linetype) key += `<${insert.linetype}`;
  if (uses & Uses.PlotStyle) key += `/${insert.plotStyle}`;
  if (uses & Uses.Layer) key += `>${insert.layer.name}`;
  return key;
}

/** A look, and the properties of the INSERT that went into it. */
interface Inherited {
  readonly look: Look;
  readonly uses: number;
}

/** Each dimension has a block of its own, but thousands have one look, and so have their parts. */
const looksWithin = new WeakMap<Look, { drawing: Drawing; view: View; looks: Map<Traits, Inherited> }>();

/** The surroundings in which the entities of one block are drawn. */
export class Scope {
  /** Which properties of `insert` the entities so far have inherited. */
  uses = 0;
  private readonly looks: Map<Traits, Inherited>;

  constructor(
    private readonly drawing: Drawing,
    readonly view: View,
    readonly projection: Projection,
    /** Of the INSERT that places the block; undefined for a whole space. */
    readonly insert?: Look,
    /** Within a dimension, where fills are arrowheads. */
    readonly annotation = false,
  ) {
    const known = insert && looksWithin.get(insert);
    this.looks = known?.drawing === drawing && known.view === view ? known.looks : new Map();
    if (insert && this.looks !== known?.looks) looksWithin.set(insert, { drawing, view, looks: this.looks });
  }

  resolve(traits: Traits): Look {
    const { uses } = this;
    let inherited = this.looks.get(traits);
    if (!inherited) {
      this.uses = 0;
      this.looks.set(traits, (inherited = { look: this.inherit(traits), uses: this.uses }));
    }
    this.uses = uses | inherited.uses;
    return inherited.look;
  }

  /** For a colour that an entity on `layer` gives to a part of itself. */
  resolveColor(color: Color, layer: Layer): Color {
    if (color === COLOR_BY_LAYER) return layer.color;
    return color === COLOR_BY_BLOCK ? (this.fromInsert(Uses.Color)?.color ?? FOREGROUND_INDEX) : color;
  }

  private fromInsert(property: number): Look | undefined {
    this.uses |= property;
    return this.insert;
  }

  private inherit(traits: Traits): Look {
    const inherited = traits.layer === '0' ? this.fromInsert(Uses.Layer)?.layer : undefined;
    const stored = inherited ?? layerNamed(this.drawing, traits.layer);
    const layer = this.view.layers.get(stored.name) ?? stored;

    let { linetype, lineweight, opacity } = traits;
    const keyword = linetype.toUpperCase();
    if (keyword === 'BYLAYER' || keyword === '') linetype = layer.linetype;
    else if (keyword === 'BYBLOCK') linetype = this.fromInsert(Uses.Linetype)?.linetype ?? '';
    if (lineweight === BY_LAYER) lineweight = layer.lineweight;
    else if (lineweight === BY_BLOCK) lineweight = this.fromInsert(Uses.Lineweight)?.lineweight ?? LINEWEIGHT_DEFAULT;
    if (opacity === BY_LAYER) opacity = layer.opacity;
    else if (opacity === BY_BLOCK) opacity = this.fromInsert(Uses.Opacity)?.opacity ?? 255;
    let plotStyle = traits.plotStyle ?? layer.plotStyle ?? '';
    if (plotStyle === 'ByBlock') plotStyle = this.fromInsert(Uses.PlotStyle)?.plotStyle ?? '';

    const gone = traits.invisible || layer.frozen;
    return {
      layer,
      color: this.resolveColor(traits.color, layer),
      linetype,
      linetypeScale: traits.linetypeScale,
      lineweight,
      opacity,
      plotStyle,
      shown: !gone && !layer.off && layer.plots && layer.name.toUpperCase() !== 'DEFPOINTS',
      gone,
      link: traits.link,
      style: -1,
      solidStyle: -1,
      warnings: undefined,
    };
  }
}
