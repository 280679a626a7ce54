/** One raster, from its start to its end: takes the transfers, and keeps the rows as they are sent. */
import { CheckedView } from '../../../base/checked-view.js';
import type { Budget } from '../budget.js';
import type { PixelFormat } from './colors.js';
import { ADAPTIVE, BLOCK, DELTA_ROW, ROW_METHODS, SeedRow, UNENCODED } from './compression.js';
import { decodeFax, type FaxScheme } from '../../../base/fax.js';

const FAX_SCHEMES: Readonly<Record<number, FaxScheme | undefined>> = { 6: 'g3', 7: 'g3-2d', 8: 'g4' };
/** The further commands of the adaptive method. */
const [EMPTY_ROWS, DUPLICATE_ROWS] = [4, 5];
const MAX_PLANES = 8;
/** Pixels along a side: 44 m at 600 dpi. */
export const MAX_SIDE = 1 << 20;
/** About what keeping a row takes, beside its pixels. */
const ROW_BYTES = 256;

/** `count` equal rows. */
export interface Rows {
  readonly y: number;
  readonly count: number;
  readonly planes: Uint8Array[];
}

export function isKnownMethod(method: number): boolean {
  return [...ROW_METHODS, BLOCK, ADAPTIVE].includes(method) || FAX_SCHEMES[method] !== undefined;
}

export class Raster {
  readonly rows: Rows[] = [];
  /** The next row. */
  y = 0;
  /** Pixels: as it was declared, or else as the longest row has. */
  width: number;
  private seeds: SeedRow[] = [];
  private plane = 0;
  /** In a raster that comes plane by plane: how many are complete, and how far the next has come. */
  private planesDone = 0;
  private rowsDone = 0;

  /** A size of 0 is one that is not declared. */
  constructor(
    readonly format: PixelFormat,
    private readonly declaredWidth: number,
    readonly declaredHeight: number,
    private readonly budget: Budget,
  ) {
    this.width = declaredWidth;
  }

  /** False if the data is damaged. */
  transfer(method: number, data: Uint8Array, endsRow: boolean): boolean {
    const scheme = FAX_SCHEMES[method];
    if (scheme)
      return this.declaredWidth > 0 && decodeFax(data, this.declaredWidth, scheme, (row) => this.addPlane(row));
    if (method === ADAPTIVE) return this.addAdaptive(data);
    if (method === BLOCK) return this.addBlock(data);
    this.decode(method, data);
    if (!this.format.planeByPlane) return endsRow ? this.endRow() : true;
    this.endRow();
    // Without a height, it is a transfer by row that ends a plane.
    if (this.declaredHeight ? this.y >= this.declaredHeight : endsRow) this.endPlane();
    return true;
  }

  /** Leaves rows blank. */
  skip(count: number): void {
    for (const seed of this.seeds) seed.clear();
    this.plane = 0;
    this.y = Math.min(this.y + Math.max(count, 0), MAX_SIDE);
  }

  private decode(method: number, data: Uint8Array): void {
    const { bits } = this.format;
    if (this.plane === MAX_PLANES) return;
    const seed = (this.seeds[this.plane++] ??= new SeedRow(Math.ceil(((this.declaredWidth || MAX_SIDE) * bits) / 8)));
    const length = seed.decode(method, data);
    this.budget.unpack(length);
    if (!this.declaredWidth) this.width = Math.max(this.width, Math.ceil((8 * length) / bits));
  }

  private addPlane(row: Uint8Array): void {
    this.decode(UNENCODED, row);
    if (this.plane >= this.format.planes) this.endRow();
  }

  private endRow(rows = 1): true {
    const { format, y } = this;
    const count = Math.min(rows, (this.declaredHeight || MAX_SIDE) - y);
    const planes = this.seeds.slice(0, format.colors || format.bits > 1 ? format.planes : MAX_PLANES);
    // Planes that were left out are empty.
    for (const seed of planes.slice(this.plane || planes.length)) seed.clear();
    const copies = planes.map((seed) => seed.copy());
    this.budget.unpack(
      ROW_BYTES * planes.length + (this.plane ? 0 : copies.reduce((sum, { length }) => sum + length, 0)),
    );
    if (count > 0 && this.planesDone === 0) this.rows.push({ y, count, planes: copies });
    else if (count > 0 && this.planesDone < format.planes) this.rows[this.rowsDone++]?.planes.push(copies[0]);
    this.y += Math.max(count, 0);
    this.plane = 0;
    return true;
  }

  private endPlane(): void {
    if (++this.planesDone >= this.format.planes) return;
    this.seeds = [];
    this.y = this.rowsDone = 0;
  }

  /** The number of pixels in a row, and then rows as they are. */
  private addBlock(data: Uint8Array): boolean {
    const pixels = data.length >= 4 ? new CheckedView(data).getUint32(0) : 0;
    const size = Math.ceil((pixels * this.format.bits) / 8);
    for (let at = 4; size > 0 && at < data.length; at += size) this.addPlane(data.subarray(at, at + size));
    return size > 0;
  }

  /** Each row starts with its method and its length, or with a command and a count of rows. */
  private addAdaptive(data: Uint8Array): boolean {
    for (let at = 0; at + 3 <= data.length;) {
      const [command, count] = [data[at], new CheckedView(data).getUint16(at + 1)];
      at += 3;
      if (command <= DELTA_ROW) {
        this.decode(command, data.subarray(at, (at += count)));
        if (this.plane >= this.format.planes) this.endRow();
      } else if (command === EMPTY_ROWS) this.skip(count);
      else if (command === DUPLICATE_ROWS) this.endRow(count);
      else return false;
    }
    return true;
  }
}
