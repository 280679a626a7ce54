/** Walks the elements of a model, with its cells and references, and gives each as AutoCAD's entities. */
import { chained, type Transform } from '../../base/geometry/transform.js';
import { checkExpansion, checkNesting, type Limits } from '../../base/limits.js';
import type { Warnings } from '../../base/warnings.js';
import { type Color, TRUE_COLOR } from '../../scene/aci.js';
import type { Entity } from '../autocad/model/entities.js';
import { DEFAULT_TRAITS, type EntityBase, type Traits } from '../autocad/model/traits.js';
import { BY_CELL, BY_LEVEL, type Design, type Element, type Symbology, typeName, TYPES } from './design.js';
import { arcEntity, fillEntity, meshEntity, outlineOf, pointsEntity, splineEntity, textEntity } from './geometry.js';

/** Where elements stand: in which file, and in what. */
export interface Place {
  readonly design: Design;
  readonly transform: Transform;
  /** Before the names of levels. */
  readonly prefix: string;
  readonly cell?: Symbology;
  /** The shared cells that are being placed. */
  readonly within: readonly string[];
}

const FOREGROUND = 7;
const PLAIN: Symbology = { color: 0xffffff, weight: 0, style: 0 };
const LINE_STYLES = 8;
/** Hundredths of a millimetre for each step of weight. A weight of 0 is one step. */
const WEIGHT_STEP = 13;

/** The screen is black, so white is what plots black. */
export function colorOf(rgb: number): Color {
  return rgb <= 0 || rgb === 0xffffff ? FOREGROUND : TRUE_COLOR | rgb;
}

export function levelName({ design, prefix }: Pick<Place, 'design' | 'prefix'>, level: number): string {
  return prefix + (design.levels.get(level)?.name ?? `Level ${level}`);
}

export class EntityMaker {
  private readonly traits = new Map<string, Traits>();
  private handle = 0;
  private size = 0;

  constructor(
    private readonly visit: (entity: Entity) => void,
    private readonly warnings: Warnings,
    private readonly limits: Limits,
  ) {}

  add(elements: readonly Element[], place: Place): void {
    for (const element of elements) {
      try {
        if (!element.isHidden) this.addElement(element, place);
      } catch (error) {
        this.warnings.recover(error, 'bad-entity', typeName(element.type));
      }
    }
  }

  private addElement(element: Element, place: Place): void {
    const { body } = element;
    const { transform, design } = place;
    // A shared cell is drawn anew wherever it stands, at several times the cost of placing a block.
    checkExpansion(this.limits, (this.size += 64 + ('points' in body ? 4 * body.points.length : 0)), 'a cell');
    const base = (): EntityBase => this.baseOf(element, place);
    if (element.fill !== undefined && !element.isHole) this.addFill(element, [element], place);
    switch (body.kind) {
      case 'line':
      case 'shape':
        return body.points.length > 0 ? this.visit(pointsEntity(base(), body, transform)) : undefined;
      case 'dots':
        return body.points.forEach((point) =>
          this.visit(pointsEntity(base(), { kind: 'line', points: [point] }, transform)),
        );
      case 'arc':
        return this.visit(arcEntity(base(), body, transform));
      case 'spline':
        return this.visit(splineEntity(base(), body, transform));
      case 'mesh':
        return this.visit(meshEntity(base(), body, transform));
      case 'text':
        return body.text.trim()
          ? this.visit(textEntity(base(), body, design.fonts.get(body.font) ?? '', transform))
          : undefined;
      case 'loop':
      case 'group':
        return this.addGroup(element, body.parts, place);
      case 'shared cell': {
        const parts = design.sharedCells.get(body.name);
        if (!parts) return this.warnings.add('missing-block', body.name);
        if (place.within.includes(body.name)) return this.warnings.add('block-cycle', body.name);
        checkNesting(this.limits, place.within.length, body.name);
        const cell = this.symbologyOf(element, place);
        return this.add(parts, {
          ...place,
          transform: chained(transform, body.transform),
          cell,
          within: [...place.within, body.name],
        });
      }
      default:
        return this.warnings.add(body.kind === 'damaged' ? 'bad-entity' : 'unsupported-entity', typeName(element.type));
    }
  }

  /** A cell of one filled shape and of holes is one area. */
  private addGroup(element: Element, parts: readonly Element[], place: Place): void {
    const inner = element.type === TYPES.cell && element.color >= 0 ? { ...place, cell: place.cell ?? element } : place;
    const [outer, ...holes] = parts;
    const isArea =
      element.type === TYPES.cell &&
      holes.length > 0 &&
      outer.fill !== undefined &&
      holes.every(({ isHole }) => isHole);
    if (isArea) this.addFill(outer, parts, inner);
    this.add(
      isArea || element.body.kind === 'loop' ? parts.map((part) => ({ ...part, fill: undefined })) : parts,
      inner,
    );
  }

  private addFill(element: Element, outlines: readonly Element[], place: Place): void {
    const isClosed = ([TYPES.shape, TYPES.complexShape, TYPES.ellipse, TYPES.spline] as number[]).includes(
      element.type,
    );
    const rings = isClosed ? outlines.map(({ body }) => outlineOf(body)).filter((ring) => ring.length > 2) : [];
    if (rings.length > 0)
      this.visit(fillEntity(this.baseOf({ ...element, color: element.fill! }, place), rings, place.transform));
  }

  private symbologyOf(element: Element, { design, cell = PLAIN }: Place): Symbology {
    const level = design.levels.get(element.level) ?? PLAIN;
    const value = (name: keyof Symbology): number =>
      (element[name] === BY_LEVEL ? level : element[name] === BY_CELL ? cell : element)[name];
    return { color: value('color'), weight: value('weight'), style: value('style') };
  }

  private baseOf(element: Element, place: Place): EntityBase {
    const { color, weight, style } = this.symbologyOf(element, place);
    if (style >= LINE_STYLES) this.warnings.add('unsupported-feature', 'a custom DGN line style');
    const key = `${color} ${weight} ${style} ${element.level} ${place.prefix}`;
    let traits = this.traits.get(key);
    if (!traits) {
      const linetype = style > 0 && style < LINE_STYLES ? `DGN${style}` : 'Continuous';
      const lineweight = WEIGHT_STEP * (1 + Math.min(31, Math.max(0, weight)));
      this.traits.set(
        key,
        (traits = {
          ...DEFAULT_TRAITS,
          layer: levelName(place, element.level),
          color: colorOf(color),
          linetype,
          lineweight,
        }),
      );
    }
    return { handle: ++this.handle, traits };
  }
}
