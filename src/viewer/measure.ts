/** What a click does: it shows an entity, or adds a point to a distance, an angle or an area. */
import type { Picked } from '../index.js';
import { Choice } from './controls.js';
import { element } from './dom.js';
import type { Point, Stage } from './stage.js';

export interface Measurement {
  kind: 'distance' | 'angle' | 'area';
  /** In the drawing's units, their square, or degrees. */
  value: number;
  /** False for what was measured on the paper of a layout, and not through one viewport. */
  inModel: boolean;
}

const TOOLS = [
  ['select', 'Select'],
  ['distance', 'Distance'],
  ['angle', 'Angle'],
  ['area', 'Area'],
] as const;
const POINTS = { distance: 2, angle: 3, area: 3 };

export function figure(value: number): string {
  return value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 1 ? 8 : 4 });
}

function valueOf(kind: Measurement['kind'], points: readonly Point[]): number {
  const [first, second, third] = points;
  if (kind === 'distance') return Math.hypot(second.x - first.x, second.y - first.y);
  const cross = (origin: Point, a: Point, b: Point): number =>
    (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
  if (kind === 'area')
    return Math.abs(points.slice(2).reduce((sum, point, i) => sum + cross(first, points[i + 1], point), 0)) / 2;
  const dot = (first.x - second.x) * (third.x - second.x) + (first.y - second.y) * (third.y - second.y);
  return (Math.atan2(Math.abs(cross(second, first, third)), dot) * 180) / Math.PI;
}

export class Measure {
  readonly tool = new Choice('Tool', TOOLS, () => this.clear());
  readonly readout = element('p', { id: 'readout', part: 'readout', role: 'status' });
  /** Of the view that is shown. */
  view = { units: '', isModel: true };
  private points: Picked[] = [];
  private hovered: Picked | undefined;

  constructor(private readonly stage: Stage) {
    stage.overlays.push((context, toScreen) => {
      const color = getComputedStyle(stage.canvas).color;
      Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: 2 });
      context.beginPath();
      for (const point of this.points) context.lineTo(...toScreen(point));
      if (this.tool.value === 'area') context.closePath();
      context.stroke();
      for (const [x, y] of this.points.map(toScreen)) context.fillRect(x - 3, y - 3, 6, 6);
      const [x, y] = this.hovered?.snap ? toScreen(this.hovered) : [NaN, NaN];
      context.strokeRect(x - 6, y - 6, 12, 12);
    });
  }

  get isMeasuring(): boolean {
    return this.tool.value !== 'select';
  }

  clear(): void {
    [this.points, this.hovered, this.readout.textContent] = [[], undefined, ''];
    this.stage.repaint();
  }

  hover(picked: Picked): void {
    if (picked.snap ?? this.hovered?.snap) this.stage.repaint();
    this.hovered = picked;
  }

  /** Returns the measurement once it has enough points. */
  take(picked: Picked): Measurement | undefined {
    if (!this.isMeasuring) return void (this.readout.textContent = describe(picked));
    const kind = this.tool.value as Measurement['kind'];
    if (kind !== 'area' && this.points.length === POINTS[kind]) this.points = [];
    this.points.push(picked);
    this.stage.repaint();
    const { points, view } = this;
    if (points.length < POINTS[kind])
      return void (this.readout.textContent =
        kind === 'angle' && points.length === 1 ? 'Pick the vertex.' : 'Pick the next point.');
    const isThrough = points.every(({ model }) => model && model.viewport === picked.model?.viewport);
    const [value, inModel] = [
      valueOf(kind, isThrough ? points.map(({ model }) => model!) : points),
      isThrough || view.isModel,
    ];
    const units =
      kind === 'angle' ? '°' : !inModel ? ' on paper' : view.units && ` ${view.units}${kind === 'area' ? '²' : ''}`;
    this.readout.textContent = `${figure(value)}${units}`;
    return { kind, value, inModel };
  }
}

function describe({ entity }: Picked): string {
  if (!entity) return '';
  const attributes = Object.entries(entity.attributes ?? {}).map(([tag, text]) => `${tag}: ${text}`);
  return [
    entity.type,
    entity.layer && `Layer: ${entity.layer}`,
    entity.block && `Block: ${entity.block}`,
    ...attributes,
  ]
    .filter(Boolean)
    .join('\n');
}
