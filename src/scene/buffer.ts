/** Numbers. */
const LARGE = 1 << 21;
/** Up to so many numbers, a loop copies faster than a call. */
const FEW = 16;

/** A growing typed array. Writers call `reserve` and then store directly, which keeps hot loops free of checks. */
export class NumberBuffer<Values extends Float64Array | Int32Array> {
  values: Values;
  length = 0;

  constructor(
    private readonly kind: new (length: number) => Values,
    capacity: number,
  ) {
    this.values = new kind(capacity);
  }

  /** Appends `count` slots and returns the index of the first. It may replace `values`. */
  reserve(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.values.length) {
      // What is not written to takes no memory, while each step copies everything.
      const growth = this.values.length < LARGE ? 8 : 2;
      const larger = new this.kind(Math.max(this.length, growth * this.values.length));
      larger.set(this.values);
      this.values = larger;
    }
    return start;
  }

  append(numbers: ArrayLike<number>): number {
    const start = this.reserve(numbers.length);
    const values = this.values;
    if (numbers.length > FEW) values.set(numbers, start);
    else for (let i = 0; i < numbers.length; i++) values[start + i] = numbers[i];
    return start;
  }

  /** The numbers so far, not copied. */
  view(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}
