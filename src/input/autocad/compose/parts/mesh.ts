/** A MESH is its Catmull-Clark surface at the stored level of smoothness. */
import type { Entity, Mesh } from '../../model/entities.js';
import { partTraits } from '../../model/part-traits.js';
import type { PartsContext } from './parts.js';

/** For all the meshes of a view. Each level has four times the faces of the one before. */
const MAX_FACES = 100_000;

export interface Surface {
  /** x, y, z for each vertex. */
  readonly points: ArrayLike<number>;
  readonly faces: readonly (readonly number[])[];
  /** Two vertices, and for how many more levels the edge between them stays sharp; negative is for ever. */
  readonly creases: ArrayLike<number>;
}

interface Edge {
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly faces: number[];
  crease: number;
}

export function smoothed({ warnings }: PartsContext, mesh: Mesh, smoothing: { faces: number }): Surface {
  const list = Array.from(mesh.faces);
  const faces: number[][] = [];
  for (let at = 0; at < list.length; at += 1 + list[at]) faces.push(list.slice(at + 1, at + 1 + list[at]));
  let surface: Surface = { points: mesh.points, faces, creases: mesh.creases };
  for (let level = 0; level < mesh.subdivisions && surface.faces.length > 0; level++) {
    const count = surface.faces.reduce((sum, face) => sum + face.length, 0);
    if (smoothing.faces + count > MAX_FACES) {
      warnings.add('unsupported-feature', `the smoothing of meshes beyond ${MAX_FACES} faces`);
      break;
    }
    smoothing.faces += count;
    surface = subdivided(surface);
  }
  return surface;
}

export function meshParts(context: PartsContext, mesh: Mesh, smoothing: { faces: number }): Entity[] {
  const surface = smoothed(context, mesh, smoothing);
  // A face of two vertices, whose way back is hidden, is one edge.
  const edges = Array.from(new Edges(surface).all(), ({ from, to }) => [from + 1, -to - 1, 0, 0]).flat();
  return [{ type: 'POLYFACE', handle: mesh.handle, traits: partTraits(mesh), points: surface.points, faces: edges }];
}

/** Each edge of a surface, once. */
class Edges {
  private readonly byEnds = new Map<number, Edge>();
  private readonly vertexCount: number;

  constructor({ points, faces, creases }: Surface) {
    this.vertexCount = points.length / 3;
    faces.forEach((face, f) => face.forEach((from, i) => this.of(from, face[(i + 1) % face.length]).faces.push(f)));
    for (let i = 0; i + 2 < creases.length; i += 3) {
      const edge = this.byEnds.get(this.keyOf(creases[i], creases[i + 1]));
      if (edge) edge.crease = creases[i + 2];
    }
  }

  all(): Edge[] {
    return [...this.byEnds.values()];
  }

  of(from: number, to: number): Edge {
    const key = this.keyOf(from, to);
    let edge = this.byEnds.get(key);
    if (!edge) this.byEnds.set(key, (edge = { index: this.byEnds.size, from, to, faces: [], crease: 0 }));
    return edge;
  }

  private keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.vertexCount + Math.max(a, b);
  }
}

/** The vertices of the result are the old ones moved, then one for each face, then one for each edge. */
function subdivided(surface: Surface): Surface {
  const edges = new Edges(surface);
  const all = edges.all();
  const firstFace = surface.points.length / 3;
  const firstEdge = firstFace + surface.faces.length;
  const old = new Float64Array(3 * firstEdge);
  const points = new Float64Array(3 * (firstEdge + all.length));
  /** Adds `weight` times the mean of some old vertices or face points to a vertex of `target`. */
  const add = (target: Float64Array, vertex: number, sources: readonly number[], weight = 1): void => {
    for (const source of sources) {
      for (let k = 0; k < 3; k++) target[3 * vertex + k] += (old[3 * source + k] * weight) / sources.length;
    }
  };
  const isSharp = (edge: Edge): boolean => edge.crease !== 0 || edge.faces.length !== 2;
  const facePoints = (edge: Edge): number[] => edge.faces.map((face) => firstFace + face);

  old.set(surface.points);
  surface.faces.forEach((face, f) => add(old, firstFace + f, face));
  points.set(old.subarray(3 * firstFace), 3 * firstFace);

  const spokes = Array.from({ length: firstFace }, (): Edge[] => []);
  const creases: number[] = [];
  for (const edge of all) {
    const { from, to, crease } = edge;
    const middle = firstEdge + edge.index;
    add(points, middle, isSharp(edge) ? [from, to] : [from, to, ...facePoints(edge)]);
    spokes[from].push(edge);
    spokes[to].push(edge);
    if (crease < 0 || crease > 1) creases.push(from, middle, crease - 1, middle, to, crease - 1);
  }
  spokes.forEach((around, vertex) => {
    const ends = (list: Edge[]): number[] => list.map(({ from, to }) => from + to - vertex);
    const sharp = around.filter(isSharp);
    const n = around.length;
    if (sharp.length > 2 || n < 3) return add(points, vertex, [vertex]);
    add(points, vertex, [vertex], sharp.length === 2 ? 3 / 4 : (n - 2) / n);
    if (sharp.length === 2) return add(points, vertex, ends(sharp), 1 / 4);
    add(points, vertex, ends(around), 1 / n);
    add(points, vertex, around.flatMap(facePoints), 1 / n);
  });

  const faces = surface.faces.flatMap((face, f) =>
    face.map((vertex, i) => {
      const middleTowards = (other: number): number => firstEdge + edges.of(vertex, other).index;
      return [vertex, middleTowards(face[(i + 1) % face.length]), firstFace + f, middleTowards(face.at(i - 1)!)];
    }),
  );
  return { points, faces, creases };
}
