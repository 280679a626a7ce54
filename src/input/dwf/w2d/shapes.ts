/** W2D's geometry. Points are x, y in logical units, and angles are in 65536ths of a turn. */
import { TAU } from '../../../base/geometry/vector.js';
import type { LineFamily } from '../../../scene/builder.js';
import { NONZERO } from '../../../scene/layout.js';
import type { PathWriter } from '../../../scene/path.js';
import type { Painter } from '../painter.js';
import { type Rendition, SCREEN_PIXEL } from './rendition.js';

export const RADIANS = TAU / 65536;

/** The degrees of each family of lines, from number 2. The squares and the dots are drawn as lines too. */
export const FILL_PATTERNS: Readonly<Record<string, readonly number[]>> = {
  Checkerboard: [0, 45, 90, 135],
  Crosshatch: [0, 90],
  Diamonds: [45, 135],
  Horizontal_Bars: [0],
  Slant_Left: [135],
  Slant_Right: [45],
  Square_Dots: [0],
  Vertical_Bars: [90],
};

export class Shapes {
  constructor(
    private readonly painter: Painter,
    private readonly rendition: Rendition,
  ) {}

  /** Draws it unless the file hides it. */
  show(kind: string, draw: () => void): void {
    if (this.rendition.isVisible) this.painter.attempt(kind, draw);
    else this.painter.hidden++;
  }

  line(points: readonly number[]): void {
    this.stroke('polyline', (path) => {
      for (let i = 0; i < points.length; i += 2) path.lineTo(points[i], points[i + 1]);
    });
  }

  /** A polygon in fill mode. */
  polyline(points: readonly number[]): void {
    if (this.rendition.isFilling) this.contours([points]);
    else this.line(points);
  }

  contours(rings: readonly (readonly number[])[]): void {
    this.fill('polygon', 0, (path) => rings.forEach((ring) => path.polygon(ring)));
  }

  /** One path whose triangles all turn the same way, so that no seam shows between them. */
  strip(points: readonly number[]): void {
    this.fill('triangles', NONZERO, (path) => {
      for (let i = 0; i + 5 < points.length; i += 2) {
        const [ax, ay, bx, by, cx, cy] = points.slice(i, i + 6);
        const turn = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
        if (turn !== 0) path.polygon(turn > 0 ? [ax, ay, bx, by, cx, cy] : [ax, ay, cx, cy, bx, by]);
      }
    });
  }

  /** Each triangle or segment gets the mean of its corners' colours. */
  shaded(points: readonly number[], colors: readonly number[], corners: 2 | 3, restore: number): void {
    for (let i = 0; i + corners <= colors.length; i++) {
      const own = colors.slice(i, i + corners);
      const mean = (shift: number): number =>
        Math.round(own.reduce((sum, color) => sum + ((color >>> shift) & 255), 0) / corners) << shift;
      this.rendition.set('color', (mean(24) | mean(16) | mean(8) | mean(0)) >>> 0);
      if (corners === 3) this.strip(points.slice(2 * i, 2 * i + 6));
      else this.line(points.slice(2 * i, 2 * i + 4));
    }
    this.rendition.set('color', restore);
  }

  markers(points: readonly number[]): void {
    for (let i = 0; i < points.length; i += 2) this.line([points[i], points[i + 1], points[i], points[i + 1]]);
  }

  /** A wedge in fill mode. Equal angles are a full turn. */
  ellipse(x: number, y: number, major: number, minor: number, start = 0, end = 0, tilt = 0): void {
    const sweep = Math.min(65536, end > start ? end - start : end - start + 65536) * RADIANS;
    const [cos, sin] = [Math.cos(tilt * RADIANS), Math.sin(tilt * RADIANS)];
    const trace = (path: PathWriter): void => {
      if (this.rendition.isFilling && sweep < TAU) path.moveTo(x, y);
      path.ellipse(x, y, major * cos, major * sin, -minor * sin, minor * cos, start * RADIANS, sweep);
      if (sweep >= TAU) path.close();
    };
    if (this.rendition.isFilling) this.fill('ellipse', 0, trace);
    else this.stroke('ellipse', trace);
  }

  private stroke(kind: string, trace: (path: PathWriter) => void): void {
    const { painter, rendition } = this;
    this.show(kind, () => {
      const style = rendition.current();
      trace(painter.scene.beginPath(rendition.matrix));
      painter.scene.stroke(style);
    });
  }

  private fill(kind: string, flags: number, trace: (path: PathWriter) => void): void {
    const {
      painter: { scene },
      rendition,
    } = this;
    this.show(kind, () => {
      const style = rendition.current();
      trace(scene.beginPath(rendition.matrix));
      if (!Object.hasOwn(FILL_PATTERNS, rendition.fillPattern)) return scene.fill(style, flags);
      const spacing = (8 * SCREEN_PIXEL) / Math.hypot(rendition.matrix[0], rendition.matrix[1]);
      const dashes = rendition.fillPattern === 'Square_Dots' ? [spacing / 4, -0.75 * spacing] : [];
      const family = (degrees: number): LineFamily => {
        const angle = (degrees * TAU) / 360;
        return {
          angle,
          base: { x: 0, y: 0 },
          offset: { x: -spacing * Math.sin(angle), y: spacing * Math.cos(angle) },
          dashes,
        };
      };
      scene.hatch(style, FILL_PATTERNS[rendition.fillPattern].map(family), flags);
    });
  }
}
