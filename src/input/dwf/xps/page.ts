/** Draws a FixedPage, which is what a sheet of a DWFx is. */
import { WhiteprintError } from '../../../base/errors.js';
import type { Bounds } from '../../../base/geometry/bounds.js';
import { IDENTITY, inverse, type Matrix, multiply } from '../../../base/geometry/matrix.js';
import { checkNesting } from '../../../base/limits.js';
import { webLink } from '../../../base/web-link.js';
import { MM_PER_INCH } from '../../../page/paper.js';
import { NONZERO } from '../../../scene/layout.js';
import { DEFAULT_STYLE, type Style } from '../../../scene/scene.js';
import type { Painter } from '../painter.js';
import { childrenOf, type Element, nameOf, numbersIn, type Parts, resolve } from '../parts.js';
import { inkOf, opacityOf } from './brushes.js';
import { resolveCompatibility } from './compatibility.js';
import { boundsOf, dependsOnFillRule, figuresOf } from './figures.js';
import { dataOf, type Geometry, isNonzero, trace, type Use } from './geometry.js';
import { drawGlyphs } from './glyphs.js';
import { ImageBrushes } from './image-brush.js';
import { penOf } from './pen.js';
import { Strokes } from './strokes.js';

/** Millimetres for each unit of a page. */
const UNIT = MM_PER_INCH / 96;
const NOWHERE: Geometry = { data: 'M0,0 L0,0 Z', transform: IDENTITY };

/** What an element takes from those around it. */
interface Scope {
  readonly matrix: Matrix;
  readonly opacity: number;
  readonly depth: number;
  readonly find: (key: string) => Element | undefined;
}

export function drawPage(painter: Painter, parts: Parts, path: string): Bounds {
  const page = resolveCompatibility(parts.xml(path));
  const [width, height] = [UNIT * Number(page.attributes.Width), UNIT * Number(page.attributes.Height)];
  if (!(width > 0 && height > 0 && width + height < Infinity))
    throw new WhiteprintError('damaged-file', `the page ${path} has no size`);
  painter.paper = 0xffffff;
  new Page(painter, parts, path).drawChildren(page, {
    matrix: [UNIT, 0, 0, -UNIT, 0, height],
    opacity: 1,
    depth: 0,
    find: (key) => void painter.warnings.add('bad-object', `the XPS resource ${key}`),
  });
  return [0, 0, width, height];
}

class Page {
  /** The part that a resource is from, where that is not the page. */
  private readonly homes = new Map<Element, string>();
  private readonly strokes: Strokes;
  private readonly imageBrushes: ImageBrushes;

  constructor(
    private readonly painter: Painter,
    private readonly parts: Parts,
    private readonly path: string,
  ) {
    this.strokes = new Strokes(painter);
    this.imageBrushes = new ImageBrushes(painter, parts);
  }

  drawChildren(parent: Element, outer: Scope): void {
    checkNesting(this.painter.fonts.resources.limits, outer.depth, 'a canvas');
    const own = this.resourcesOf(parent);
    const scope = { ...outer, depth: outer.depth + 1, find: (key: string) => own.get(key) ?? outer.find(key) };
    for (const child of childrenOf(parent)) if (!child.name.includes('.')) this.draw(child, scope);
  }

  private resourcesOf(parent: Element): Map<string, Element> {
    const [local] = childrenOf(childrenOf(parent, `${nameOf(parent)}.Resources`)[0]);
    const home = local?.attributes.Source && resolve(this.path, local.attributes.Source);
    const resources = childrenOf(home && this.parts.has(home) ? resolveCompatibility(this.parts.xml(home)) : local);
    if (home) resources.forEach((resource) => this.homes.set(resource, home));
    const keyOf = ({ attributes }: Element): string =>
      attributes[Object.keys(attributes).find((name) => name.endsWith(':Key')) ?? ''];
    return new Map(resources.map((resource) => [keyOf(resource), resource]));
  }

  private draw(element: Element, outer: Scope): void {
    const { painter } = this;
    const matrix = multiply(outer.matrix, transformOf(element, 'RenderTransform', outer));
    const scope = { ...outer, matrix, opacity: outer.opacity * opacityOf(element) };
    const name = nameOf(element);
    const draw = (): void => {
      if (name === 'Canvas') this.drawChildren(element, scope);
      else if (name === 'Path') painter.attempt('path', () => this.drawPath(element, scope));
      else if (name === 'Glyphs') painter.attempt('text', () => this.drawText(element, scope));
      else painter.warnings.add('unsupported-entity', `the XPS element ${name}`);
    };
    if (propertyOf(element, 'OpacityMask', scope)) painter.warnings.add('unsupported-feature', 'an XPS opacity mask');
    const firstItem = painter.scene.itemCount;
    const clip = propertyOf(element, 'Clip', scope);
    if (clip) this.clipped(clip, scope, draw);
    else draw();
    const url = webLink(element.attributes['FixedPage.NavigateUri']);
    if (url) painter.scene.annotate(firstItem, { kind: 'link', url });
  }

  /** Begins a path. */
  private trace({ data, transform }: Geometry, { matrix }: Scope): void {
    trace(this.painter.scene.beginPath(multiply(matrix, transform)), data);
  }

  private clipped(shape: string | Element, scope: Scope, draw: () => void): void {
    this.painter.clipped(() => {
      const geometry = geometryOf(shape, 'fill', scope);
      // A Scene clips by the even-odd rule only.
      if (isNonzero(geometry.data) && dependsOnFillRule(figuresOf(geometry.data)))
        this.painter.warnings.add('unsupported-feature', 'the nonzero fill rule of an XPS clip');
      // A Scene takes an empty path as no clip, but in XPS it leaves nothing.
      this.trace(/\d/.test(geometry.data.replace(/^\s*F\s*\d/, '')) ? geometry : NOWHERE, scope);
    }, draw);
  }

  private drawPath(element: Element, scope: Scope): void {
    const { scene } = this.painter;
    const [shape, fill, stroke] = ['Data', 'Fill', 'Stroke'].map((name) => propertyOf(element, name, scope));
    if (!shape) return;
    if (typeof fill === 'object' && nameOf(fill) === 'ImageBrush') this.fillWithImage(shape, fill, scope);
    else if (fill) {
      const style = scene.addStyle(this.styleOf(fill, scope));
      const geometry = geometryOf(shape, 'fill', scope);
      this.trace(geometry, scope);
      scene.fill(style, isNonzero(geometry.data) ? NONZERO : 0);
    }
    if (stroke)
      this.strokes.draw(geometryOf(shape, 'stroke', scope), scope.matrix, penOf(element), this.styleOf(stroke, scope));
  }

  private fillWithImage(shape: string | Element, brush: Element, scope: Scope): void {
    const source = resolve(
      this.homes.get(brush) ?? this.path,
      brush.attributes.ImageSource?.replace(/^\{\w+\s+(\S+).*/s, '$1') ?? '',
    );
    const own = transformOf(brush, 'Transform', scope);
    const { data, transform } = geometryOf(shape, 'fill', scope);
    const placement = {
      matrix: multiply(scope.matrix, own),
      bounds: () => boundsOf(figuresOf(data, multiply(inverse(own), transform))),
      opacity: scope.opacity * opacityOf(brush),
    };
    this.clipped(shape, scope, () => this.imageBrushes.draw(source, brush, placement));
  }

  private drawText(element: Element, scope: Scope): void {
    const { painter } = this;
    const fill = propertyOf(element, 'Fill', scope);
    const font = resolve(this.path, element.attributes.FontUri ?? '');
    if (fill)
      drawGlyphs(painter, this.parts, font, element, painter.scene.addStyle(this.styleOf(fill, scope)), scope.matrix);
  }

  private styleOf(brush: string | Element, scope: Scope): Style {
    const { rgb, opacity } = inkOf(this.painter, brush);
    return { ...DEFAULT_STYLE, weight: 0, color: this.painter.sceneColor(rgb), opacity: opacity * scope.opacity };
  }
}

function geometryOf(shape: string | Element, use: Use, scope: Scope): Geometry {
  if (typeof shape === 'string') return { data: shape, transform: IDENTITY };
  return { data: dataOf(shape, use), transform: transformOf(shape, 'Transform', scope) };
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

function transformOf(element: Element, name: string, scope: Scope): Matrix {
  const value = propertyOf(element, name, scope);
  if (!value) return IDENTITY;
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = numbersIn(
    typeof value === 'string' ? value : value.attributes.Matrix,
  );
  return [a, b, c, d, e, f];
}
