// Canonical Huffman codes of limited length, as Deflate uses them (RFC 1951, 3.2.2).

const MAX_SYMBOLS = 288;
const SYMBOL_BITS = 9;

/** u32 for each symbol in use: its count above its number, rarest first. */
const leaves = memory.data(MAX_SYMBOLS * 4, 4);
/** u32 for each inner node, in order of weight. */
const weights = memory.data(MAX_SYMBOLS * 4, 4);
/** u16 for each leaf and then each inner node: first its parent, later its depth. */
const parents = memory.data(MAX_SYMBOLS * 4, 2);
/** u32 for each code length: first how many codes have it, later the next one to give out. */
const perLength = memory.data(16 * 4, 4);

/**
 * From `counts`, a u32 for each symbol, to `codes`, a u32 for each: its length in the upper half, and its bits,
 * reversed for writing lowest bit first, in the lower. A symbol that is not used gets 0.
 */
export function buildCodes(counts: usize, symbols: i32, maxLength: i32, codes: usize): void {
  const used = sortLeaves(counts, symbols);
  countLengths(used, maxLength);
  memory.fill(codes, 0, symbols << 2);
  let leaf = leaves;
  let code: u32 = 0;
  for (let length = maxLength; length > 0; length--) {
    for (let count = lengthCount(length); count > 0; count--, leaf += 4) {
      store<u32>(codes + ((load<u32>(leaf) & ((1 << SYMBOL_BITS) - 1)) << 2), length << 16);
    }
  }
  for (let length = 1; length <= maxLength; length++) {
    const count = lengthCount(length);
    store<u32>(perLength + (length << 2), code);
    code = (code + count) << 1;
  }
  for (let at = codes; at < codes + (symbols << 2); at += 4) {
    const length = load<i32>(at) >> 16;
    if (!length) continue;
    store<u16>(at, reverseBits(lengthCount(length)) >> (16 - length));
    changeLengthCount(length, 1);
  }
}

function lengthCount(length: i32): i32 {
  return load<i32>(perLength + (length << 2));
}

function changeLengthCount(length: i32, change: i32): void {
  store<i32>(perLength + (length << 2), lengthCount(length) + change);
}

function reverseBits(bits: u32): u32 {
  bits = ((bits & 0x5555) << 1) | ((bits >> 1) & 0x5555);
  bits = ((bits & 0x3333) << 2) | ((bits >> 2) & 0x3333);
  bits = ((bits & 0x0f0f) << 4) | ((bits >> 4) & 0x0f0f);
  return ((bits & 0xff) << 8) | (bits >> 8);
}

/** Returns how many there are: at least two, as decoders want a complete code. */
function sortLeaves(counts: usize, symbols: i32): i32 {
  let used = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = min<u32>(load<u32>(counts + (symbol << 2)), (1 << (32 - SYMBOL_BITS)) - 1);
    if (count || used + symbols - symbol <= 2) store<u32>(leaves + (used++ << 2), (count << SYMBOL_BITS) | symbol);
  }
  // Shell's sort, with gaps of 40, 13, 4 and 1.
  for (let gap = 40; gap > 0; gap /= 3) {
    for (let next = gap; next < used; next++) {
      const leaf = load<u32>(leaves + (next << 2));
      let at = next;
      for (; at >= gap && load<u32>(leaves + ((at - gap) << 2)) > leaf; at -= gap) {
        store<u32>(leaves + (at << 2), load<u32>(leaves + ((at - gap) << 2)));
      }
      store<u32>(leaves + (at << 2), leaf);
    }
  }
  return used;
}

/** Builds the tree from two queues, leaves and inner nodes, and counts the leaves at each depth. */
function countLengths(used: i32, maxLength: i32): void {
  let nextLeaf = 0;
  let nextNode = 0;
  for (let node = 0; node < used - 1; node++) {
    let weight: u32 = 0;
    for (let child = 0; child < 2; child++) {
      const leafWeight = nextLeaf < used ? load<u32>(leaves + (nextLeaf << 2)) >> SYMBOL_BITS : u32.MAX_VALUE;
      const nodeWeight = nextNode < node ? load<u32>(weights + (nextNode << 2)) : u32.MAX_VALUE;
      const taken = leafWeight <= nodeWeight ? nextLeaf++ : used + nextNode++;
      store<u16>(parents + (taken << 1), used + node);
      weight += min(leafWeight, nodeWeight);
    }
    store<u32>(weights + (node << 2), weight);
  }

  memory.fill(perLength, 0, 16 * 4);
  const root = 2 * used - 2;
  store<u16>(parents + (root << 1), 0);
  // Kraft's sum, in units of the longest code, less what a complete code has.
  let excess = -(1 << maxLength);
  for (let node = root - 1; node >= 0; node--) {
    const depth = <i32>load<u16>(parents + ((<i32>load<u16>(parents + (node << 1))) << 1)) + 1;
    store<u16>(parents + (node << 1), depth);
    if (node >= used) continue;
    changeLengthCount(min(depth, maxLength), 1);
    excess += 1 << (maxLength - min(depth, maxLength));
  }
  // Cutting codes to the limit overfills the tree. Each step hangs one of them beside a shorter code.
  for (; excess > 0; excess--) {
    let length = maxLength - 1;
    while (!lengthCount(length)) length--;
    changeLengthCount(length, -1);
    changeLengthCount(length + 1, 2);
    changeLengthCount(maxLength, -1);
  }
}
