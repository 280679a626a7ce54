/** Bodies, which live in the solids kernel, and the lines and meshes that it makes of them. */
import { frameOf, type Transform, UNMOVED } from '../base/geometry/transform.js';
import { type Vec3, vectorAt } from '../base/geometry/vector.js';
import type { SceneBuilder } from '../scene/builder.js';
import { type Edge, edgeRecords } from './solid-edges.js';
import { SolidsInstance, type SolidsKernel } from './solid-instance.js';
import { BodyField, ItemField, MeshField } from './solid-layout.js';

export interface Mesh {
  /** x, y, z for each vertex, and the same for its normal. */
  readonly points: ArrayLike<number>;
  readonly normals: ArrayLike<number>;
  /** Three vertices each, counter-clockwise from outside. */
  readonly triangles: ArrayLike<number>;
}

interface FaceMesh extends Mesh {
  readonly isFlat: boolean;
}

/** The direction to the eye from a point p is `position` - `weight` p. A parallel view has a weight of 0. */
export interface Eye {
  readonly position: Vec3;
  readonly weight: number;
}

/** What it took to go through the faces of a body. */
interface FaceCounts {
  /** If this is above the limit, the remaining faces were left out. */
  readonly triangleCount: number;
  /** Faces whose surface is damaged, or that cover nothing of it. */
  readonly lostFaces: number;
}

export interface WireframeSettings {
  readonly style: number;
  /** To a full turn. */
  readonly isolines: number;
  readonly hasSilhouettes: boolean;
  readonly maxTriangles: number;
}

/** Reads SAT or SAB. The bytes must stay as they are while the bodies are in use. */
export function readAcis(bytes: Uint8Array): Body[] {
  return new BodySource(bytes, (kernel) => kernel.readAcis()).bodies();
}

/**
 * The body that lines and circular arcs sweep when they are lifted square to their plane. Each edge of `base` starts
 * where the one before ends, and one that `hasLids` is a closed loop.
 */
export function prism(base: readonly Edge[], { x, y, z }: Vec3, hasLids: boolean): Body {
  return new BodySource(edgeRecords(base), (kernel) => kernel.buildPrism(x, y, z, hasLids)).bodies()[0];
}

/** One flat face, within a loop of edges that is counter-clockwise about the normal. */
export function polygon(loop: readonly Edge[], { x, y, z }: Vec3): Body {
  return new BodySource(edgeRecords(loop), (kernel) => kernel.buildPolygon(x, y, z)).bodies()[0];
}

/** Points along edges that each start where the one before ends. Their chords stay within `tolerance`. */
export function flattenChain(edges: readonly Edge[], tolerance: number): Vec3[] {
  const instance = SolidsInstance.current();
  instance.makeRoom();
  instance.setInput(edgeRecords(edges));
  instance.kernel.flattenChain(tolerance);
  return allPoints(instance.checkedNumbers());
}

/** What some bodies are made from, so that they can be made again after the kernel has dropped them. */
class BodySource {
  private generation = 0;
  private readonly addresses: number[] = [];
  /** Of the kernel's memory, when the bodies were made. */
  private bytesTaken = 0;

  constructor(
    private readonly input: ArrayBufferView,
    private readonly build: (kernel: SolidsKernel) => void,
  ) {}

  bodies(): Body[] {
    const records = this.load(SolidsInstance.current());
    return this.addresses.map((_, index) => new Body(this, index, records));
  }

  addressOf(index: number, instance: SolidsInstance): number {
    if (this.generation !== instance.generation) this.load(instance);
    return this.addresses[index];
  }

  /** For work that takes more memory each time that it is done. */
  makeRoom(instance: SolidsInstance): void {
    instance.makeRoom(this.bytesTaken);
  }

  private load(instance: SolidsInstance): Float64Array {
    const { kernel } = instance;
    instance.makeRoom();
    const usedBefore = kernel.usedBytes();
    instance.setInput(this.input);
    this.build(kernel);
    const records = instance.checkedNumbers();
    for (let index = 0; index * BodyField.Length < records.length; index++)
      this.addresses[index] = records[index * BodyField.Length + BodyField.Address];
    this.bytesTaken = (kernel.usedBytes() - usedBefore) >>> 0;
    this.generation = instance.generation;
    return records;
  }
}

export class Body {
  readonly faceCount: number;
  readonly hasCurvedFaces: boolean;
  readonly hasEdges: boolean;
  readonly transform: Transform;

  constructor(
    private readonly source: BodySource,
    private readonly index: number,
    records: Float64Array,
  ) {
    const at = index * BodyField.Length;
    this.faceCount = records[at + BodyField.FaceCount];
    this.hasCurvedFaces = records[at + BodyField.CurvedFaceCount] > 0;
    this.hasEdges = records[at + BodyField.EdgeCount] > 0;
    this.transform = records[at + BodyField.IsMoved]
      ? frameOf(
          vectorAt(records, at + BodyField.XAxis),
          vectorAt(records, at + BodyField.YAxis),
          vectorAt(records, at + BodyField.ZAxis),
          vectorAt(records, at + BodyField.Origin),
        )
      : UNMOVED;
  }

  /** Some points that span it. */
  outline(): Vec3[] {
    const instance = SolidsInstance.current();
    this.source.makeRoom(instance);
    instance.kernel.findOutline(this.source.addressOf(this.index, instance));
    return allPoints(instance.checkedNumbers());
  }

  /** Adds its lines to the Scene, whose x and y are those of `view`. What comes before any damage is drawn. */
  drawWireframe(scene: SceneBuilder, { x, y, origin }: Transform, settings: WireframeSettings): FaceCounts {
    const instance = SolidsInstance.current();
    const { kernel } = instance;
    const address = this.source.addressOf(this.index, instance);
    kernel.setView(x.x, x.y, x.z, origin.x, y.x, y.y, y.z, origin.y);
    kernel.drawWireframe(address, settings.isolines, settings.hasSilhouettes, settings.maxTriangles);
    const damage = instance.takeDamage();
    const items = instance.numbers();
    for (let at = 0; at < items.length;) {
      const first = at + ItemField.Length;
      const end = first + items[at + ItemField.NumberCount];
      scene.copyItem(items[at + ItemField.Kind], settings.style, items, first, end);
      at = end;
    }
    if (damage) throw damage;
    return { triangleCount: kernel.countedTriangles(), lostFaces: kernel.lostFaces() };
  }

  /** Chords stay within `tolerance` of their edges. */
  tessellate(tolerance: number, maxTriangles: number): Tessellation {
    const instance = SolidsInstance.current();
    this.source.makeRoom(instance);
    return new Tessellation(instance, this.source.addressOf(this.index, instance), tolerance, maxTriangles);
  }
}

/** The meshes of a body. Its methods are valid until another body is made or used. */
class Tessellation implements FaceCounts {
  readonly meshes: FaceMesh[] = [];
  readonly triangleCount: number;
  readonly lostFaces: number;

  constructor(
    private readonly instance: SolidsInstance,
    private readonly address: number,
    private readonly tolerance: number,
    maxTriangles: number,
  ) {
    const { kernel } = instance;
    kernel.tessellate(address, tolerance, maxTriangles);
    this.triangleCount = kernel.countedTriangles();
    this.lostFaces = kernel.lostFaces();
    const numbers = instance.checkedNumbers().slice();
    const indices = instance.indices().slice();
    for (let at = 0, firstIndex = 0; at < numbers.length;) {
      const length = 3 * numbers[at + MeshField.VertexCount];
      const first = at + MeshField.Length;
      const endIndex = firstIndex + 3 * numbers[at + MeshField.TriangleCount];
      this.meshes.push({
        isFlat: numbers[at + MeshField.IsFlat] === 1,
        points: numbers.subarray(first, first + length),
        normals: numbers.subarray(first + length, first + 2 * length),
        triangles: indices.subarray(firstIndex, endIndex),
      });
      at = first + 2 * length;
      firstIndex = endIndex;
    }
  }

  /** Their points are those of the meshes. */
  edges(): Vec3[][] {
    this.instance.kernel.flattenEdges(this.address, this.tolerance);
    return this.lines();
  }

  isolines(perTurn: number): Vec3[][] {
    this.instance.kernel.findIsolines(this.address, perTurn);
    return this.lines();
  }

  silhouettes({ position, weight }: Eye): Vec3[][] {
    this.instance.kernel.findSilhouettes(this.address, position.x, position.y, position.z, weight);
    return this.lines();
  }

  /** The kernel writes each as the number of its points, and then those. */
  private lines(): Vec3[][] {
    const numbers = this.instance.checkedNumbers();
    const lines: Vec3[][] = [];
    for (let at = 0; at < numbers.length; at += 1 + 3 * numbers[at]) lines.push(pointsAt(numbers, at + 1, numbers[at]));
    return lines;
  }
}

function pointsAt(numbers: Float64Array, first: number, count: number): Vec3[] {
  const points: Vec3[] = [];
  for (let i = 0; i < count; i++) points.push(vectorAt(numbers, first + 3 * i));
  return points;
}

function allPoints(numbers: Float64Array): Vec3[] {
  return pointsAt(numbers, 0, numbers.length / 3);
}
