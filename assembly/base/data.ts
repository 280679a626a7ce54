// The `data` array of the loaded Scene; src/scene/layout.ts says what it holds.

let data: usize = 0;

export function setData(address: usize): void {
  data = address;
}

/** The address of a number of the array. */
export function dataAt(index: i32): usize {
  return data + ((<usize>index) << 3);
}

/** The index of the number at an address. */
export function dataIndexOf(address: usize): i32 {
  return <i32>((address - data) >> 3);
}

/** Number `index` of the f64 that start at `address`. */
export function numberAt(address: usize, index: i32): f64 {
  return load<f64>(address + ((<usize>index) << 3));
}

/** The same for a count, a verb or an offset. */
export function integerAt(address: usize, index: i32): i32 {
  return <i32>numberAt(address, index);
}

/** The address `count` f64 further on. */
export function skip(address: usize, count: i32): usize {
  return address + ((<usize>count) << 3);
}
