/** Annotative entities have a representation for each of their scales, and a view shows the one for its own. */
import type { Drawing, Layout } from '../model/drawing.js';
import type { Entity, Viewport } from '../model/entities.js';
import type { AnnotationView } from './scope.js';

/** For a sheet's own entities. */
export const ON_PAPER: AnnotationView = { scale: { name: '1:1', factor: 1 }, showsAll: true };

export function modelAnnotation(drawing: Drawing): AnnotationView {
  const scale = drawing.annotationScale();
  return scale ? { scale, showsAll: drawing.showsAllAnnotations } : ON_PAPER;
}

export function viewportAnnotation(viewport: Viewport, layout: Layout): AnnotationView {
  const scale = viewport.annotationScale;
  if (scale) return { scale, showsAll: layout.showsAllAnnotations };
  return { scale: { name: '', factor: viewport.viewHeight / viewport.height }, showsAll: true };
}

/** Undefined if the view does not show the entity. */
export function representationOf(entity: Entity, { scale, showsAll }: AnnotationView): Entity | undefined {
  const { variants = [] } = entity;
  // The scales of an external reference are renamed, so the ratio decides where no name does.
  const variant =
    variants.find((other) => other.scale.name === scale.name) ??
    variants.find((other) => Math.abs(other.scale.factor / scale.factor - 1) < 1e-6);
  return variant?.entity ?? (showsAll ? entity : undefined);
}
