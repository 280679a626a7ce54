import type { Effort, Timing } from './measure.js';

export interface Drawing {
  readonly name: string;
  readonly path: string;
  readonly bytes: Uint8Array;
}

export interface Row {
  readonly drawing: string;
  readonly ours: Timing;
  readonly peer: Timing;
  /** Bytes of output: ours, then the peer's. */
  readonly sizes?: readonly [number, number];
  /** How far the two pictures agree, from 0 to 1. */
  readonly agreement?: number;
  /** Other figures, by their labels. */
  readonly notes?: Readonly<Record<string, string>>;
}

/** V8 takes some thirty jobs to optimize ours. */
export const WHOLE_JOB_WARM_UP = 1500;

export interface Suite {
  /** For `--only`. */
  readonly id: string;
  readonly job: string;
  /** Milliseconds for each contender, where the usual 400 leave JavaScript half compiled. */
  readonly warmUp?: number;
  /** What it runs on. Default: the DXF files. A suite for the `archive` finds its own, and runs once. */
  readonly input?: 'dxf' | 'dwg' | 'hpgl' | 'dense' | 'archive';
  readonly peer: string;
  /** The ratio to reach. */
  readonly goal: number;
  /** A row whose pictures agree less than this is a failure, not a result. */
  readonly minAgreement?: number;
  /** Undefined if the drawing has nothing for this suite. */
  run(drawing: Drawing, effort: Effort): Promise<Row | undefined>;
}
