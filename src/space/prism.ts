/** The body that lines and circular arcs sweep when they are lifted square to their plane. */
import { UNMOVED } from '../base/geometry/transform.js';
import { cross, dot, minus, moved, type Vec3 } from '../base/geometry/vector.js';
import { Cone, plane } from './analytic-surfaces.js';
import type { Body, Face } from './body.js';
import { type Edge, straightEdge } from './curves.js';

/** Each edge of `base` starts where the one before ends. One with `lids` is a closed loop. */
export function prism(base: readonly Edge[], lift: Vec3, lids: boolean): Body {
  const top = base.map(({ start, end, curve, from, to }): Edge => {
    const raised = curve?.kind === 'ellipse' ? { ...curve, center: moved(curve.center, lift) } : undefined;
    return { start: moved(start, lift), end: moved(end, lift), curve: raised, from, to };
  });
  const posts = [...base.map(({ start }) => start), base[base.length - 1].end].map((foot) =>
    straightEdge(foot, moved(foot, lift)),
  );
  const faces = base.map((edge, i): Face => {
    const { curve, start, end, from, to } = edge;
    const loop = [edge, posts[i + 1], top[i], posts[i]].map((side, k) => ({ edge: side, reversed: k > 1 }));
    if (curve?.kind !== 'ellipse')
      return { surface: plane(start, cross(minus(end, start), lift)), reversed: false, loops: [loop] };
    const reversed = dot(cross(curve.a, curve.b), lift) * (to - from) < 0;
    return { surface: new Cone(curve.center, lift, curve.a, 1, 0), reversed, loops: [loop] };
  });
  for (const rim of lids ? [base, top] : []) {
    faces.push({
      surface: plane(rim[0].start, lift),
      reversed: false,
      loops: [rim.map((edge) => ({ edge, reversed: false }))],
    });
  }
  // A whole circle has no corner.
  return { edges: [...base, ...top, ...(lids && base.length === 1 ? [] : posts)], faces, transform: UNMOVED };
}
