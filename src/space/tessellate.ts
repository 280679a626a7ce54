/** From faces to triangles. Faces take the points of an edge from one list, so that no crack opens between them. */
import Constrainautor from '#constrainautor';
import Delaunator from 'delaunator';
import { inLibrary, rethrowUnlessDamage, unlessDamaged } from '../base/damage.js';
import { cross, dot, minus, scaled, type Vec3 } from '../base/geometry/vector.js';
import type { Face, FaceMesh } from './body.js';
import { Chart } from './chart.js';
import { type Edge, flattened } from './curves.js';
import type { Surface } from './surface.js';

/** Cells that curve both ways cost by the square. Only light shows them, since silhouettes lie on the surface itself. */
const LOOSER_INSIDE = 3;

export class Tessellator {
  private readonly edges = new Map<Edge, Vec3[]>();

  constructor(private readonly tolerance: number) {}

  pointsOf(edge: Edge): Vec3[] {
    let points = this.edges.get(edge);
    if (!points) this.edges.set(edge, (points = flattened(edge, this.tolerance)));
    return points;
  }

  /** Undefined for a face that makes no triangles. */
  meshOf({ surface, reversed, loops }: Face): FaceMesh | undefined {
    if (!surface) return undefined;
    try {
      const rings = loops.map((loop) => {
        const ring: Vec3[] = [];
        for (const coedge of loop) {
          const points = this.pointsOf(coedge.edge);
          for (let i = 0; i < points.length - 1; i++) ring.push(points[coedge.reversed ? points.length - 1 - i : i]);
        }
        ring.push(ring[0]);
        return reversed ? ring.reverse() : ring;
      });
      const isConvexPolygon =
        surface.shape === 'plane' && rings.length === 1 && isConvex(rings[0], surface.normal(0, 0));
      const mesh = isConvexPolygon
        ? fan(surface, rings[0], reversed)
        : triangulated(
            surface,
            new Chart(surface, rings, this.tolerance * (surface.shape === 'curved' ? LOOSER_INSIDE : 1)),
            reversed,
          );
      return mesh.triangles.length > 0 ? mesh : undefined;
    } catch (error) {
      rethrowUnlessDamage(error);
      return undefined;
    }
  }
}

function isConvex(ring: readonly Vec3[], normal: Vec3): boolean {
  const count = ring.length - 1;
  for (let i = 0; i < count; i++) {
    const [a, b, c] = [ring[i], ring[i + 1], ring[(i + 2) % count]];
    if (!(dot(cross(minus(b, a), minus(c, b)), normal) > 0)) return false;
  }
  return count >= 3;
}

/** Halving rather than fanning out from one corner keeps the triangles short. */
function fan(surface: Surface, ring: readonly Vec3[], reversed: boolean): FaceMesh {
  const normal = scaled(surface.normal(0, 0), reversed ? -1 : 1);
  const [points, normals, triangles]: number[][] = [[], [], []];
  for (let i = 0; i < ring.length - 1; i++) {
    points.push(ring[i].x, ring[i].y, ring[i].z);
    normals.push(normal.x, normal.y, normal.z);
  }
  const halve = (first: number, last: number): void => {
    if (last - first < 2) return;
    const middle = (first + last) >> 1;
    triangles.push(reversed ? last : first, middle, reversed ? first : last);
    halve(first, middle);
    halve(middle, last);
  };
  halve(0, ring.length - 2);
  return { surface, points, normals, triangles, parameters: [], periods: [0, 0] };
}

function triangulated(surface: Surface, chart: Chart, reversed: boolean): FaceMesh {
  const { nodes } = chart;
  const [points, normals, parameters, triangles]: number[][] = [[], [], [], []];
  const vertices = new Int32Array(nodes.length).fill(-1);
  const vertexOf = (node: number): number => {
    if (vertices[node] >= 0) return vertices[node];
    const { x, y, point } = nodes[node];
    const [u, v] = [chart.parameterAt(0, x), chart.parameterAt(1, y)];
    const normal = scaled(surface.normal(u, v), reversed ? -1 : 1);
    parameters.push(u, v);
    normals.push(normal.x, normal.y, normal.z);
    return (vertices[node] = points.push(point.x, point.y, point.z) / 3 - 1);
  };
  const corners = nodes.length < 3 ? [] : constrainedDelaunay(chart);
  for (let i = 0; i < corners.length; i += 3) {
    const [a, b, c] = [nodes[corners[i]], nodes[corners[i + 1]], nodes[corners[i + 2]]];
    // One with two corners at a pole has no area, but lines across the face run through it.
    if (!chart.holds((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3)) continue;
    // The library's triangles are clockwise where y points up.
    triangles.push(
      vertexOf(corners[i]),
      vertexOf(corners[i + (reversed ? 1 : 2)]),
      vertexOf(corners[i + (reversed ? 2 : 1)]),
    );
  }
  return { surface, points, normals, triangles, parameters, periods: chart.parameterPeriods };
}

function constrainedDelaunay({ nodes, boundary }: Chart): ArrayLike<number> {
  const places = new Float64Array(2 * nodes.length);
  nodes.forEach(({ x, y }, i) => {
    places[2 * i] = x;
    places[2 * i + 1] = y;
  });
  const delaunay = inLibrary(() => new Delaunator(places));
  if (boundary.length === 0 || delaunay.triangles.length === 0) return delaunay.triangles;
  const constrainer = inLibrary(() => new Constrainautor(delaunay));
  for (let i = 0; i < boundary.length; i += 2) {
    // Chords of loops that nearly touch may cross. What is lost there is within the tolerance.
    unlessDamaged(() => inLibrary(() => constrainer.constrainOne(boundary[i], boundary[i + 1])));
  }
  return delaunay.triangles;
}
