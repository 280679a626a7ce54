/** Numbers. */
const LARGE = 1 << 21;
/** Up to so many numbers, a loop copies faster than a call. */
const FEW = 16;

/** Large arrays that one buffer after another borrows, because fresh memory costs more than filling it does. */
export class ArrayPool<Values extends Float64Array | Int32Array> {
  private readonly free: Values[] = [];

  /** It keeps up to `count` arrays of `capacity` numbers. */
  constructor(
    private readonly kind: new (length: number) => Values,
    readonly capacity: number,
    private readonly count: number,
  ) {}

  /** The array holds whatever its last borrower left. */
  borrow(): Values {
    return this.free.pop() ?? new this.kind(this.capacity);
  }

  giveBack(values: Values): void {
    if (this.free.length < this.count) this.free.push(values);
  }
}

/** A growing typed array. Writers call `reserve` and then store directly, which keeps hot loops free of checks. */
export class NumberBuffer<Values extends Float64Array | Int32Array> {
  values: Values;
  length = 0;
  private isBorrowing = false;

  constructor(
    private readonly kind: new (length: number) => Values,
    capacity: number,
    private readonly pool?: ArrayPool<Values>,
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

  /** The numbers so far, in memory that is not the pool's. They are copied only if they lie there. */
  keep(): Values {
    if (this.isBorrowing) this.moveTo(new this.kind(this.length));
    return this.view();
  }

  /** Copies the first `count` numbers to `target`, and goes on in that array. */
  moveTo(target: Values, count = this.length): void {
    target.set(this.values.subarray(0, count));
    if (this.isBorrowing) this.pool!.giveBack(this.values);
    this.isBorrowing = false;
    this.values = target;
  }

  private grow(used: number): void {
    const { pool, length, values } = this;
    const borrows = pool !== undefined && length <= pool.capacity;
    // What is not written to takes no memory, while each step copies everything.
    const growth = values.length < LARGE ? 8 : 2;
    this.moveTo(borrows ? pool.borrow() : new this.kind(Math.max(length, growth * values.length)), used);
    this.isBorrowing = borrows;
  }
}
