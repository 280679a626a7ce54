/** Draws a FixedPage, which is what a sheet of a DWFx is. */
import { DamageError } from '../../../base/damage.js';
import { WhiteprintError } from '../../../base/errors.js';
import type { Bounds } from '../../../base/geometry/bounds.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import { checkNesting } from '../../../base/limits.js';
import { MM_PER_INCH } from '../../../page/paper.js';
import { NONZERO } from '../../../scene/layout.js';
import { type Cap, CONTINUOUS, DEFAULT_STYLE, type Join, type Style } from '../../../scene/scene.js';
import type { Painter } from '../painter.js';
import { childrenOf, type Element, nameOf, numbersIn, type Parts, resolve } from '../parts.js';
import { drawImageBrush, inkOf, opacityOf } from './brushes.js';
import { dataOf, isNonzero, trace } from './geometry.js';
import { drawGlyphs } from './glyphs.js';

/** Millimetres for each unit of a page. */
const UNIT = MM_PER_INCH / 96;
const CAPS = new Map<string, Cap>([
  ['Round', 'round'],
  ['Square', 'square'],
  ['Triangle', 'triangle'],
]);
const JOINS = new Map<string, Join>([
  ['Round', 'round'],
  ['Bevel', 'bevel'],
]);

/** What an element takes from those around it. */
interface Scope {
  readonly matrix: Matrix;
  readonly opacity: number;
  readonly depth: number;
  readonly find: (key: string) => Element | undefined;
}

export function drawPage(painter: Painter, parts: Parts, path: string): Bounds {
  const page = parts.xml(path);
  const [width, height] = [UNIT * Number(page.attributes.Width), UNIT * Number(page.attributes.Height)];
  if (!(width > 0 && height > 0 && width + height < Infinity))
    throw new WhiteprintError('damaged-file', `the page ${path} has no size`);
  painter.paper = 0xffffff;
  new Page(painter, parts, path).drawChildren(page, {
    matrix: [UNIT, 0, 0, -UNIT, 0, height],
    opacity: 1,
    depth: 0,
    find: () => undefined,
  });
  return [0, 0, width, height];
}

class Page {
  /** The part that a resource is from, where that is not the page. */
  private readonly homes = new Map<Element, string>();

  constructor(
    private readonly painter: Painter,
    private readonly parts: Parts,
    private readonly path: string,
  ) {}

  drawChildren(parent: Element, outer: Scope): void {
    checkNesting(this.painter.fonts.resources.limits, outer.depth, 'a canvas');
    const own = this.resourcesOf(parent);
    const scope = { ...outer, depth: outer.depth + 1, find: (key: string) => own.get(key) ?? outer.find(key) };
    for (const child of childrenOf(parent)) if (!child.name.includes('.')) this.draw(child, scope);
  }

  private resourcesOf(parent: Element): Map<string, Element> {
    const [local] = childrenOf(childrenOf(parent, `${nameOf(parent)}.Resources`)[0]);
    const home = local?.attributes.Source && resolve(this.path, local.attributes.Source);
    const resources = childrenOf(home && this.parts.has(home) ? this.parts.xml(home) : local);
    if (home) resources.forEach((resource) => this.homes.set(resource, home));
    const keyOf = ({ attributes }: Element): string =>
      attributes[Object.keys(attributes).find((name) => name.endsWith(':Key')) ?? ''];
    return new Map(resources.map((resource) => [keyOf(resource), resource]));
  }

  private draw(element: Element, outer: Scope): void {
    const { painter } = this;
    const matrix = transformed(element, 'RenderTransform', outer);
    const scope = { ...outer, matrix, opacity: outer.opacity * opacityOf(element) };
    const name = nameOf(element);
    const draw = (): void => {
      if (name === 'Canvas') this.drawChildren(element, scope);
      else if (name === 'Path') painter.attempt('path', () => this.drawPath(element, scope));
      else if (name === 'Glyphs') painter.attempt('text', () => this.drawText(element, scope));
      else painter.warnings.add('unsupported-entity', `the XPS element ${name}`);
    };
    if (propertyOf(element, 'OpacityMask', scope)) painter.warnings.add('unsupported-feature', 'an XPS opacity mask');
    const clip = propertyOf(element, 'Clip', scope);
    if (clip) painter.clipped(() => this.trace(clip, scope), draw);
    else draw();
  }

  /** Begins a path, and returns its data. */
  private trace(geometry: string | Element, scope: Scope): string {
    const [data, matrix] =
      typeof geometry === 'string'
        ? [geometry, scope.matrix]
        : [dataOf(geometry), transformed(geometry, 'Transform', scope)];
    trace(this.painter.scene.beginPath(matrix), data);
    return data;
  }

  private drawPath(element: Element, scope: Scope): void {
    const { painter } = this;
    const [geometry, fill, stroke] = ['Data', 'Fill', 'Stroke'].map((name) => propertyOf(element, name, scope));
    if (!geometry) return;
    if (typeof fill === 'object' && nameOf(fill) === 'ImageBrush') {
      const source = resolve(
        this.homes.get(fill) ?? this.path,
        fill.attributes.ImageSource?.replace(/^\{\w+\s+(\S+).*/s, '$1') ?? '',
      );
      const matrix = transformed(fill, 'Transform', scope);
      painter.clipped(
        () => this.trace(geometry, scope),
        () => drawImageBrush(painter, this.parts, source, fill, matrix, scope.opacity),
      );
    } else if (fill) {
      const style = this.styleOf(fill, scope);
      painter.scene.fill(style, isNonzero(this.trace(geometry, scope)) ? NONZERO : 0);
    }
    if (!stroke) return;
    const style = this.styleOf(stroke, scope, this.penOf(element, scope));
    this.trace(geometry, scope);
    painter.scene.stroke(style);
  }

  private penOf({ attributes }: Element, { matrix: [a, b, c, d] }: Scope): Partial<Style> {
    const weight = Number(attributes.StrokeThickness ?? 1) * Math.sqrt(Math.abs(a * d - b * c));
    if (!(weight >= 0 && weight < 1e9)) throw new DamageError('a stroke has no usable width');
    // Lengths are in widths of the stroke, and an odd number of them is repeated.
    const given = numbersIn(attributes.StrokeDashArray);
    const lengths = given.length % 2 ? [...given, ...given] : given;
    const isDashed = weight > 0 && lengths.some((length, i) => i % 2 === 1 && length !== 0);
    return {
      weight,
      dash: isDashed ? this.painter.dash(lengths) : CONTINUOUS,
      dashScale: isDashed ? weight : 1,
      cap: CAPS.get(isDashed ? attributes.StrokeDashCap : attributes.StrokeStartLineCap) ?? 'butt',
      join: JOINS.get(attributes.StrokeLineJoin) ?? 'miter',
    };
  }

  private drawText(element: Element, scope: Scope): void {
    const fill = propertyOf(element, 'Fill', scope);
    const font = resolve(this.path, element.attributes.FontUri ?? '');
    if (fill) drawGlyphs(this.painter, this.parts, font, element, this.styleOf(fill, scope), scope.matrix);
  }

  private styleOf(brush: string | Element, scope: Scope, pen: Partial<Style> = { weight: 0 }): number {
    const { rgb, opacity } = inkOf(this.painter, brush);
    return this.painter.scene.addStyle({
      ...DEFAULT_STYLE,
      ...pen,
      color: this.painter.sceneColor(rgb),
      opacity: opacity * scope.opacity,
    });
  }
}

/** A property is an attribute, a reference to a resource, or a child such as `Path.Fill`. */
function propertyOf(element: Element, name: string, { find }: Scope): string | Element | undefined {
  const value: string | undefined = element.attributes[name];
  if (value === undefined)
    return element.children.length > 0
      ? childrenOf(childrenOf(element, `${nameOf(element)}.${name}`)[0])[0]
      : undefined;
  const key = /^\{StaticResource\s+(\S+?)\s*\}/.exec(value)?.[1];
  return key === undefined ? value : find(key);
}

function transformed(element: Element, name: string, scope: Scope): Matrix {
  const value = propertyOf(element, name, scope);
  if (!value) return scope.matrix;
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = numbersIn(
    typeof value === 'string' ? value : value.attributes.Matrix,
  );
  return multiply(scope.matrix, [a, b, c, d, e, f]);
}
