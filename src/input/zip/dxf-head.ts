/** A DXF names its xrefs in its blocks, which come before its entities. So most of a large one need not be unpacked. */
import { concatenate } from '../../base/bytes.js';
import type { ZipFile } from '../../base/zip/zip-file.js';
import type { Member } from './members.js';

/** It captures the line break of a text file, or the second byte of a binary file's group code if that has one. */
const ENTITIES_SECTION = /SECTION(?:\s+2 *([\r\n]+)ENTITIES(?=\s)|\0\x02(\0?)ENTITIES(?=\0))/; // eslint-disable-line no-control-regex
/** Each try unpacks from the start again, so they are far apart. */
const TRIED_LENGTHS = [1 << 16, 1 << 20, 1 << 23, 1 << 25];

/** The file without its entities and objects. Undefined if the rest is much of it, or if the file is no plain DXF. */
export function dxfHeadOf(zip: ZipFile, { name, entry }: Member): Uint8Array | undefined {
  if (!/\.dxf$/i.test(name)) return undefined;
  for (const length of TRIED_LENGTHS.filter((tried) => tried <= entry.size / 3)) {
    const start = zip.unpack(entry, name, length);
    const found = ENTITIES_SECTION.exec(new TextDecoder('latin1').decode(start));
    if (!found) continue;
    const [heading, lineBreak, highByte] = found;
    const ending = lineBreak
      ? ['', '0', 'ENDSEC', '0', 'EOF', ''].join(lineBreak)
      : `\0\0${highByte}ENDSEC\0\0${highByte}EOF\0`;
    return concatenate([start.subarray(0, found.index + heading.length), new TextEncoder().encode(ending)]);
  }
  return undefined;
}
