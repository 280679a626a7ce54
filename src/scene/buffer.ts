/** Numbers. */
const LARGE = 1 << 21;
/** Up to so many numbers, a loop copies faster than a call. */
const FEW = 16;

type Numbers = Float64Array | Int32Array;

/** A large array that one buffer after another borrows, because fresh memory costs more than filling it does. */
export class SpareArray<Values extends Numbers> {
  values: Values | undefined;
  borrower: NumberBuffer<Values> | undefined;

  constructor(readonly capacity: number) {}
}

/** A growing typed array. Writers call `reserve` and then store directly, which keeps hot loops free of checks. */
export class NumberBuffer<Values extends Numbers> {
  values: Values;
  length = 0;

  /** It borrows `spare` when it first grows. If another buffer needs that, this one moves out, and `values` changes. */
  constructor(
    private readonly kind: new (length: number) => Values,
    capacity: number,
    private spare?: SpareArray<Values>,
  ) {
    this.values = new kind(capacity);
  }

  /** Appends `count` slots and returns the index of the first. It may replace `values`. */
  reserve(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.values.length) this.grow(start);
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

  /** The numbers so far, in memory that no other buffer will use. They are copied only if they lie in the spare array. */
  keep(): Values {
    if (this.spare?.borrower === this) this.moveTo(new this.kind(this.length));
    return this.view();
  }

  /** Copies the first `count` numbers to `target` and goes on in that array. The spare array is not borrowed again. */
  moveTo(target: Values, count = this.length): void {
    target.set(this.values.subarray(0, count));
    this.values = target;
    if (this.spare?.borrower === this) this.spare.borrower = undefined;
    this.spare = undefined;
  }

  private grow(used: number): void {
    const { spare, length, values } = this;
    if (spare && length <= spare.capacity) {
      // A pass that lacked a font is never finished, so its buffer may still be there.
      spare.borrower?.keep();
      spare.borrower = this;
      this.values = spare.values ??= new this.kind(spare.capacity);
      this.values.set(values.subarray(0, used));
    } else {
      // What is not written to takes no memory, while each step copies everything.
      const growth = values.length < LARGE ? 8 : 2;
      this.moveTo(new this.kind(Math.max(length, growth * values.length)), used);
    }
  }
}
