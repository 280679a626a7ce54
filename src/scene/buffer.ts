/** Numbers. */
const LARGE = 1 << 21;
/** Up to so many numbers, a loop copies faster than a call. */
const FEW = 32;

type Numbers = Float64Array | Int32Array;

/** A large array that one buffer after another borrows, because fresh memory costs more than filling it does. */
export class SpareArray<Values extends Numbers> {
  borrower: NumberBuffer<Values> | undefined = undefined;
  private own: Values | undefined = undefined;

  /** `provide` gives the memory for each new borrower. Without it, the array has memory of its own. */
  constructor(
    readonly capacity: number,
    private readonly provide?: () => Values,
  ) {}

  /** Any earlier borrower moves out first. A pass that lacked a font is never finished, so its buffer may still be there. */
  lend(borrower: NumberBuffer<Values>, kind: new (length: number) => Values): Values {
    this.borrower?.keep();
    const values = this.provide?.() ?? (this.own ??= new kind(this.capacity));
    this.borrower = borrower;
    return values;
  }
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

  /** Appends `count` numbers of a larger array, from the index `first` on. */
  appendRange(source: Values, first: number, count: number): void {
    const start = this.reserve(count);
    const values = this.values;
    if (count > FEW) values.set(source.subarray(first, first + count), start);
    else for (let i = 0; i < count; i++) values[start + i] = source[first + i];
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
    if (spare && spare.borrower !== this && length <= spare.capacity) {
      this.values = spare.lend(this, this.kind);
      this.values.set(values.subarray(0, used));
    } else {
      // What is not written to takes no memory, while each step copies everything.
      const growth = values.length < LARGE ? 8 : 2;
      this.moveTo(new this.kind(Math.max(length, growth * values.length)), used);
    }
  }
}
