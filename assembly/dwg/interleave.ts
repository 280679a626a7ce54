/**
 * Takes the data bytes out of interleaved Reed-Solomon code words: byte i of word w lies at i × words + w, and the
 * parity bytes come last. They are not used. Writes `words` × `dataSize` bytes.
 */
export function deinterleave(source: usize, words: usize, dataSize: usize, target: usize): void {
  for (let word: usize = 0; word < words; word++) {
    let from = source + word;
    for (const end = target + dataSize; target < end; target++, from += words) store<u8>(target, load<u8>(from));
  }
}
