// The items and groups of the loaded Scene; src/scene/layout.ts says what they hold.
import { INSTANCE_HEADER_LENGTH, KIND_MASK } from '../../src/scene/layout';
import { dataAt, skip } from '../base/data';

@unmanaged
export class Item {
  flags: i32;
  /** Its style or, for an instance, its group. */
  reference: i32;
  private startIndex: i32;
  private endIndex: i32;

  get kind(): i32 {
    return this.flags & KIND_MASK;
  }

  get start(): usize {
    return dataAt(this.startIndex);
  }

  get end(): usize {
    return dataAt(this.endIndex);
  }

  /** For an instance: the address of its clip path, which is `end` if it has none. */
  get clip(): usize {
    return skip(this.start, INSTANCE_HEADER_LENGTH);
  }
}

let items: usize = 0;
let groups: usize = 0;
export let groupCount = 0;

export function setItems(itemAddress: usize, groupAddress: usize, count: i32): void {
  items = itemAddress;
  groups = groupAddress;
  groupCount = count;
}

export function itemAt(index: i32): Item {
  return changetype<Item>(items + ((<usize>index) << 4));
}

export function firstItemOf(group: i32): i32 {
  return load<i32>(groups + (group << 3));
}

export function endItemOf(group: i32): i32 {
  return load<i32>(groups + (group << 3), 4);
}
