import type { DimensionStyle } from '../../model/dimension.js';
import type { PartsContext } from './parts.js';

const SIZES = ['asz', 'cen', 'dle', 'exe', 'exo', 'fxl', 'gap', 'tsz', 'txt'] as const;

/** Drawing units for each unit of the style's sizes. */
export function scaleOf({ paperScale }: PartsContext, style: DimensionStyle): number {
  return style.scale > 0 ? style.scale : paperScale;
}

/** The style with its sizes in drawing units. A text style with a fixed height overrules DIMTXT and DIMSCALE. */
export function sizedStyle(context: PartsContext, style: DimensionStyle): DimensionStyle {
  const sized = { ...style, scale: scaleOf(context, style) };
  for (const name of SIZES) sized[name] *= sized.scale;
  const fixedHeight = context.drawing.textStyles.get(style.txsty || 'STANDARD')?.height ?? 0;
  if (fixedHeight > 0) sized.txt = fixedHeight;
  return sized;
}
