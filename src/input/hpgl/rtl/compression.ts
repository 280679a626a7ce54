/** The compression methods that code one row, or one plane of it, at a time. */
export const [UNENCODED, DELTA_ROW, BLOCK, ADAPTIVE] = [0, 3, 4, 5];
const [RUN_LENGTH, PACKBITS, REPLACEMENT_DELTA_ROW] = [1, 2, 9];
export const ROW_METHODS = [UNENCODED, RUN_LENGTH, PACKBITS, DELTA_ROW, REPLACEMENT_DELTA_ROW];

/** The last row of a plane, which the delta methods change. Past `length` it is zero. */
export class SeedRow {
  private bytes = new Uint8Array(0);
  private length = 0;

  /** What lies past `limit` bytes is dropped. */
  constructor(private readonly limit: number) {}

  /** A copy, without the zeros at its end. */
  copy(): Uint8Array {
    while (this.length > 0 && this.bytes[this.length - 1] === 0) this.length--;
    return this.bytes.slice(0, this.length);
  }

  clear(): void {
    this.bytes.fill(0, 0, this.length);
    this.length = 0;
  }

  /** Returns how many bytes of the row had to be looked at. */
  decode(method: number, data: Uint8Array): number {
    if (method === DELTA_ROW || method === REPLACEMENT_DELTA_ROW) this.replace(data, method === REPLACEMENT_DELTA_ROW);
    else this.clear();
    if (method === UNENCODED) this.put(0, data, 0, data.length);
    for (let at = 0, x = 0; method === RUN_LENGTH && at + 1 < data.length; at += 2)
      x = this.repeat(x, data[at + 1], data[at] + 1);
    for (let at = 0, x = 0; method === PACKBITS && at < data.length;) {
      const control = data[at++];
      if (control < 128) x = this.put(x, data, at, (at += control + 1));
      else if (control > 128) x = this.repeat(x, data[at++], 257 - control);
    }
    return this.length;
  }

  /** Each command byte has an offset and a count. A field that is full goes on in the next bytes. */
  private replace(data: Uint8Array, withRuns: boolean): void {
    let at = 0;
    const field = (value: number, full: number): number => {
      for (let more = value === full; more && at < data.length; more = data[at++] === 255) value += data[at];
      return value;
    };
    for (let x = 0; at < data.length;) {
      const command = data[at++];
      if (withRuns && command & 0x80) {
        x += field((command >> 5) & 3, 3);
        const count = field(command & 31, 31) + 2;
        x = this.repeat(x, data[at++], count);
      } else {
        x += withRuns ? field(command >> 3, 15) : field(command & 31, 31);
        const count = (withRuns ? field(command & 7, 7) : command >> 5) + 1;
        x = this.put(x, data, at, (at += count));
      }
    }
  }

  private put(x: number, data: Uint8Array, from: number, to: number): number {
    const end = this.reach(x, Math.min(to, data.length) - from);
    for (let i = x; i < end; i++) this.bytes[i] = data[from + i - x];
    return x + to - from;
  }

  private repeat(x: number, byte: number | undefined, count: number): number {
    const end = this.reach(x, byte === undefined ? 0 : count);
    this.bytes.fill(byte ?? 0, x, end);
    return x + count;
  }

  /** Makes room for `count` bytes from `x`. Returns where they end. */
  private reach(x: number, count: number): number {
    const end = Math.min(x + count, this.limit);
    if (end <= x) return 0;
    if (end > this.bytes.length) {
      const larger = new Uint8Array(Math.min(2 * end, this.limit));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.length = Math.max(this.length, end);
    return end;
  }
}
