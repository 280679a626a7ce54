/**
 * The kernel that decodes runs of DWG entities, in an instance that all files share. Its memory never grows. Runs lie
 * in it as on a stack, since drawing one may lead to a block that has its own.
 */
import wasm from './generated/entities-wasm.js';
import { instancesOf } from './module.js';
import { INPUT_BYTES, MAX_RECORDS, RECORD_SLOTS } from './run-layout.js';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly INPUT: { readonly value: number };
  readonly RECORDS: { readonly value: number };
  begin(version: number, checksCrc: boolean): void;
  decode(records: number, count: number, limit: number): number;
}

const STACK_BYTES = 2 << 20;
/** What one run may take of it. */
const RUN_BYTES = 1 << 18;
let shared: RunDecoder | undefined;

export class RunDecoder {
  /** All of its memory, three ways. */
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly slots: Float64Array;
  /** The byte at which `INPUT_BYTES` of objects go. */
  readonly input: number;
  /** The slot at which the next run's records go. */
  top: number;
  private readonly kernel = instancesOf<Kernel>(wasm, () => (shared = undefined))();
  private readonly bottom: number;
  private owner: object | undefined;

  private constructor() {
    const { memory, INPUT, RECORDS } = this.kernel;
    memory.grow(Math.ceil((INPUT_BYTES + STACK_BYTES) / 65536) + 2);
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    this.slots = new Float64Array(memory.buffer);
    this.input = INPUT.value;
    this.top = this.bottom = RECORDS.value / 8;
  }

  /** Undefined if blocks are nested so deep that there is no room. */
  static get(): RunDecoder | undefined {
    shared ??= new RunDecoder();
    return 8 * (shared.top - shared.bottom) + RUN_BYTES + 8 * RECORD_SLOTS * MAX_RECORDS <= STACK_BYTES
      ? shared
      : undefined;
  }

  /** Whether it has been used for another since. If so, it numbers traits anew. */
  turnTo(owner: object, version: number, checksCrc: boolean): boolean {
    if (this.owner === owner) return false;
    this.owner = owner;
    this.kernel.begin(version, checksCrc);
    return true;
  }

  /** Decodes the records at the top. Returns the slot after their numbers. */
  decode(count: number): number {
    return this.kernel.decode(8 * this.top, count, 8 * this.top + RUN_BYTES) / 8;
  }
}
