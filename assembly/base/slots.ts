// A row of f64 that TypeScript reads or writes too. An enum in src/kernel/drawing/ names its fields.

@unmanaged
export class Slots {
  number(field: i32): f64 {
    return load<f64>(this.addressOf(field));
  }

  integer(field: i32): i32 {
    return <i32>load<f64>(this.addressOf(field));
  }

  flag(field: i32): bool {
    return load<f64>(this.addressOf(field)) != 0;
  }

  /** The x and y of a point. */
  point(field: i32): v128 {
    return v128.load(this.addressOf(field));
  }

  /** The z of a point. */
  height(field: i32): f64 {
    return load<f64>(this.addressOf(field), 16);
  }

  /** Whether a vector is not zero. */
  hasDirection(field: i32): bool {
    return abs(this.number(field)) > 0 || abs(this.number(field + 1)) > 0 || abs(this.height(field)) > 0;
  }

  set(field: i32, value: f64): void {
    store<f64>(this.addressOf(field), value);
  }

  setFlag(field: i32, value: bool): void {
    store<f64>(this.addressOf(field), value ? 1 : 0);
  }

  setXY(field: i32, point: v128): void {
    v128.store(this.addressOf(field), point);
  }

  setPoint(field: i32, x: f64, y: f64, z: f64): void {
    store<f64>(this.addressOf(field), x);
    store<f64>(this.addressOf(field), y, 8);
    store<f64>(this.addressOf(field), z, 16);
  }

  /** The row that starts so many slots further on. */
  after(count: i32): Slots {
    return changetype<Slots>(this.addressOf(count));
  }

  addressOf(field: i32): usize {
    return changetype<usize>(this) + ((<usize>field) << 3);
  }
}

export function slotsAt(address: usize): Slots {
  return changetype<Slots>(address);
}

export function isBefore(row: Slots, end: Slots): bool {
  return changetype<usize>(row) < changetype<usize>(end);
}
