/** The one instance of the solids kernel, which keeps bodies from call to call until its memory is full. */
import { DamageError } from '../base/damage.js';
import wasm from './generated/solids-wasm.js';
import { instancesOf } from './module.js';
import { Damage } from './solid-layout.js';

/** assembly/solids.ts describes these. A body is an address. */
export interface SolidsKernel {
  readonly memory: WebAssembly.Memory;
  dropAll(): void;
  usedBytes(): number;
  takeDamage(): Damage;
  reserveInput(size: number): number;
  numbersAddress(): number;
  numberCount(): number;
  indicesAddress(): number;
  indexCount(): number;
  countedTriangles(): number;
  lostFaces(): number;
  readAcis(): void;
  buildPrism(x: number, y: number, z: number, hasLids: boolean): void;
  buildPolygon(x: number, y: number, z: number): void;
  flattenChain(tolerance: number): void;
  findOutline(body: number): void;
  flattenEdges(body: number, tolerance: number): void;
  tessellate(body: number, tolerance: number, maxTriangles: number): void;
  findIsolines(body: number, perTurn: number): void;
  findSilhouettes(body: number, x: number, y: number, z: number, weight: number): void;
  setView(xx: number, xy: number, xz: number, x: number, yx: number, yy: number, yz: number, y: number): void;
  drawWireframe(body: number, isolinesPerTurn: number, hasSilhouettes: boolean, maxTriangles: number): void;
}

const MESSAGES: Readonly<Record<Exclude<Damage, Damage.None>, string>> = {
  [Damage.NotAcis]: 'it is not ACIS data',
  [Damage.CutShort]: 'the ACIS data is cut short',
  [Damage.UnknownTag]: 'the ACIS data has an unknown tag',
  [Damage.NestedTooDeeply]: 'braces are nested too deep',
  [Damage.NoBody]: 'the ACIS data has no body',
  [Damage.MissingRecord]: 'the ACIS data lacks a record',
  [Damage.MissingNumber]: 'an ACIS record lacks a number',
  [Damage.UnknownGeometry]: 'an ACIS curve is of an unknown kind',
  [Damage.BadSpline]: 'a spline has unusable knots or weights',
  [Damage.TooManyChords]: 'the helices or splines of a body are too long',
  [Damage.NoExtent]: 'a face has no extent on its surface',
  [Damage.BadCoordinate]: 'a body has an unusable coordinate',
};

/** When the kernel holds more than this, it drops all its bodies. Each is read again if it is needed again. */
const FULL_BYTES = 8 << 20;
/** Memory cannot shrink, so an instance that has grown beyond this is left to the collector once the job pauses. */
const KEPT_BYTES = 32 << 20;

const instantiate = instancesOf<SolidsKernel>(wasm, () => (latest = undefined));
let latest: WeakRef<SolidsInstance> | undefined;
/** Holds the latest instance while that is small enough. */
const kept = new Set<SolidsInstance>();
let generations = 0;

export class SolidsInstance {
  readonly kernel = instantiate();
  /** The addresses of bodies are valid as long as this is the same. No two instances share a value. */
  generation = ++generations;

  static current(): SolidsInstance {
    let instance = latest?.deref();
    if (!instance) {
      instance = new SolidsInstance();
      latest = new WeakRef(instance);
      kept.clear();
      kept.add(instance);
    }
    return instance;
  }

  /** Drops all bodies if the memory is full. `neededBytes` is what the body at hand would take again at once. */
  makeRoom(neededBytes = 0): void {
    if (this.kernel.usedBytes() >>> 0 <= Math.max(FULL_BYTES, 2 * neededBytes)) return;
    this.kernel.dropAll();
    this.generation = ++generations;
  }

  setInput({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    const address = this.kernel.reserveInput(byteLength) >>> 0;
    new Uint8Array(this.kernel.memory.buffer, address).set(new Uint8Array(buffer, byteOffset, byteLength));
  }

  /** What the last call wrote. The view is valid until the next call. */
  numbers(): Float64Array {
    const { buffer } = this.kernel.memory;
    if (buffer.byteLength > KEPT_BYTES) kept.clear();
    return new Float64Array(buffer, this.kernel.numbersAddress() >>> 0, this.kernel.numberCount());
  }

  /** The same for the vertices of triangles. */
  indices(): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel.indicesAddress() >>> 0, this.kernel.indexCount());
  }

  /** What the last call met. It must be taken before the next call. */
  takeDamage(): DamageError | undefined {
    const damage = this.kernel.takeDamage();
    return damage === Damage.None ? undefined : new DamageError(MESSAGES[damage]);
  }

  /** As `numbers`, but it throws if the call met damage. */
  checkedNumbers(): Float64Array {
    const numbers = this.numbers();
    const damage = this.takeDamage();
    if (damage) throw damage;
    return numbers;
  }
}
