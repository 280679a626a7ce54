/** Surfaces that come as flat polygons: meshes of all kinds, and loose faces. */
import { DamageError } from '../base/damage.js';
import { cross, dot, minus, moved, normalized, ORIGIN, scaled, type Vec3, vectorAt } from '../base/geometry/vector.js';
import { type Mesh, polygon } from '../kernel/solids.js';
import { straightEdge } from './curves.js';

/** Polygons that meet at less than 35° count as one curved surface. */
const SMOOTH = Math.cos((35 * Math.PI) / 180);
/** More polygons than this around one vertex are not smoothed. */
const MAX_VALENCE = 64;

export interface FacetEdge {
  readonly from: Vec3;
  readonly to: Vec3;
  /** The drawing does not hide it. */
  isDrawn: boolean;
  /** Of the polygons on it. The second is turned to agree with the first. */
  readonly normals: Vec3[];
  readonly start: number;
}

export class Facets {
  readonly edges: FacetEdge[] = [];
  readonly vertices: Vec3[] = [];
  private readonly polygons: { corners: number[]; normal: Vec3 }[] = [];
  private readonly vertexAt = new Map<number, number>();
  private readonly edgeBetween = new Map<number, FacetEdge>();
  private meshed: Mesh | undefined;

  /** Bit i of `hiddenEdges` hides the edge that starts at corner i. Corners in one place become one vertex. */
  add(points: readonly Vec3[], hiddenEdges = 0): void {
    const all = points.map((point) => this.vertexOf(point));
    const corners = all.filter((vertex, i) => vertex !== all[(i + 1) % all.length]);
    let area = ORIGIN;
    for (let i = 2; i < points.length; i++)
      area = moved(area, cross(minus(points[i - 1], points[0]), minus(points[i], points[0])));
    const normal = normalized(area, ORIGIN);
    if (normal !== ORIGIN) this.polygons.push({ corners, normal });
    all.forEach((from, i) => {
      const to = all[(i + 1) % all.length];
      if (from === to) return;
      const key = Math.min(from, to) * 2 ** 26 + Math.max(from, to);
      let edge = this.edgeBetween.get(key);
      if (!edge) {
        edge = { from: this.vertices[from], to: this.vertices[to], isDrawn: false, normals: [], start: from };
        this.edgeBetween.set(key, edge);
        this.edges.push(edge);
      }
      edge.isDrawn ||= i > 30 || !(hiddenEdges & (1 << i));
      // Neighbours that agree run along their edge in opposite directions.
      if (normal !== ORIGIN)
        edge.normals.push(edge.normals.length > 0 && edge.start === from ? scaled(normal, -1) : normal);
    });
  }

  /** Only a `smooth` one has normals to speak of, and a vertex for each corner. */
  mesh(smooth: boolean): Mesh {
    if (this.meshed && this.meshed.normals.length > 0 === smooth) return this.meshed;
    const [points, normals, triangles]: number[][] = [[], [], []];
    const around = this.vertices.map((): Vec3[] => []);
    if (smooth)
      for (const { corners, normal } of this.polygons) for (const vertex of corners) around[vertex].push(normal);
    else for (const { x, y, z } of this.vertices) points.push(x, y, z);
    for (const { corners, normal } of this.polygons) {
      const first = points.length / 3;
      for (const vertex of smooth ? corners : []) {
        const [point, mean] = [this.vertices[vertex], meanNormal(normal, around[vertex])];
        points.push(point.x, point.y, point.z);
        normals.push(mean.x, mean.y, mean.z);
      }
      for (const corner of trianglesOf(
        corners.map((vertex) => this.vertices[vertex]),
        normal,
      ))
        triangles.push(smooth ? first + corner : corners[corner]);
    }
    return (this.meshed = { points, normals, triangles });
  }

  private vertexOf(point: Vec3): number {
    if (!Number.isFinite(point.x + point.y + point.z)) throw new DamageError('a face lacks a vertex');
    for (let key = hashOf(point); ; key = (key + 1) & 0x3fffffff) {
      const vertex = this.vertexAt.get(key);
      if (vertex === undefined) return this.vertexAt.set(key, this.vertices.push(point) - 1).size - 1;
      const { x, y, z } = this.vertices[vertex];
      if (x === point.x && y === point.y && z === point.z) return vertex;
    }
  }
}

/** Whether it is a border or a corner of the surface, or the surface turns away there from one who looks `toEye`. */
export function isFeature({ normals, isDrawn }: FacetEdge, toEye: Vec3): boolean {
  if (normals.length !== 2) return isDrawn;
  return (isDrawn && dot(normals[0], normals[1]) < SMOOTH) || dot(normals[0], toEye) * dot(normals[1], toEye) < 0;
}

const coordinates = new Float64Array(3);
const words = new Int32Array(coordinates.buffer);

function hashOf({ x, y, z }: Vec3): number {
  // Adding zero takes the sign from a zero.
  coordinates[0] = x + 0;
  coordinates[1] = y + 0;
  coordinates[2] = z + 0;
  let hash = 0;
  for (const word of words) hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x2c1b3c6d);
  return hash >>> 2;
}

function meanNormal(own: Vec3, around: readonly Vec3[]): Vec3 {
  let sum = ORIGIN;
  for (const other of around.length > MAX_VALENCE ? [] : around) {
    if (Math.abs(dot(own, other)) > SMOOTH) sum = moved(sum, other, Math.sign(dot(own, other)));
  }
  return normalized(sum, own);
}

/** Three corners for each. */
function trianglesOf(points: readonly Vec3[], normal: Vec3): number[] {
  if (points.length === 3) return [0, 1, 2];
  if (points.length === 4) {
    const [a, b, c, d] = points;
    const isInside = dot(cross(minus(b, a), minus(c, a)), cross(minus(c, a), minus(d, a))) >= 0;
    return isInside ? [0, 1, 2, 0, 2, 3] : [1, 2, 3, 1, 3, 0];
  }
  const loop = points.map((point, i) => straightEdge(point, points[(i + 1) % points.length]));
  const mesh = polygon(loop, normal).tessellate(Infinity, Infinity).meshes.at(0);
  const cornerAt = new Map(points.map((point, i) => [hashOf(point), i]));
  return Array.from(mesh?.triangles ?? [], (vertex) => cornerAt.get(hashOf(vectorAt(mesh!.points, 3 * vertex)))!);
}
