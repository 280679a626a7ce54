import type { MarkSources } from '../../assets/definitions/marks.js';
import type { Color } from '../../scene/aci.js';
import type { SceneBuilder } from '../../scene/builder.js';
import type { TextLog } from '../log.js';

/** What it takes to draw text. */
export interface TextContext extends MarkSources {
  readonly scene: SceneBuilder;
  /** Only if the caller has asked for the texts. */
  readonly texts?: TextLog;
  /** The scene style that differs from `style` only in its colour. */
  recolor(style: number, color: Color | 'paper'): number;
}
