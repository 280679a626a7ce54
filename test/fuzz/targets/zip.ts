import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { dxf } from '../../support/dxf.js';
import type { Random } from '../../support/random.js';
import { type RawEntry, rawZip, unicodePathField } from '../../support/zip.js';
import type { Target } from '../fuzzer.js';
import { mutateBinary, mutateFields } from '../mutators.js';

const hostOf = (path: string) =>
  dxf({ blocks: [{ name: 'X', groups: [70, 4, 1, path] }], entities: [['INSERT', 2, 'X']] });
const circle = dxf({ entities: [['CIRCLE', 40, 5]] });
/** Large enough that only its start is unpacked to find its references. */
const large = Buffer.concat([hostOf('c/b.dxf'), Buffer.alloc(200_000, '\n')]);
const legacyName = Buffer.from('c/\xaf\xab\xa0\xad.dxf', 'latin1');

const ARCHIVES: RawEntry[][] = [
  [
    { name: 'a.dxf', content: hostOf('b.dxf') },
    { name: 'c/b.dxf', content: circle, method: 0 },
  ],
  [
    { name: 's/a.dxf', content: hostOf('..\\c\\план.dxf') },
    { name: legacyName, content: circle, method: 9 },
    { name: 's/d.dxf', content: large },
    { name: 'c/_.dxf', content: circle, extra: unicodePathField(Buffer.from('c/_.dxf'), 'c/b.dxf') },
    { name: 'fonts.zip', content: rawZip([{ name: 'a.shx', content: 'x' }]) },
  ],
];
const PATH_PARTS = [
  '..',
  '.',
  '/',
  '\\',
  'c',
  'b.dxf',
  'a.dxf',
  '.dwf',
  '.gz',
  'C:',
  '\x95\x5c',
  '\xcd\xbc',
  '\xff',
  '\0',
];

function randomPath(random: Random): string {
  return Array.from({ length: random.integer(1, 8) }, () => random.pick(PATH_PARTS)).join('');
}

/** If zlib reads the damaged data, the entry gets the size and the CRC of that, so that the job goes on past the check. */
function withDamagedStream(entry: RawEntry, random: Random): RawEntry {
  const strategy = random.pick([constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY]);
  const packed = mutateBinary(deflateRawSync(entry.content, { strategy, level: random.pick([0, 6, 6]) }), random);
  const damaged = { ...entry, packed, method: random.pick([8, 9]) };
  try {
    return { ...damaged, content: inflateRawSync(packed, { finishFlush: constants.Z_SYNC_FLUSH }) };
  } catch {
    return damaged;
  }
}

const CHANGES: ((entry: RawEntry, random: Random) => RawEntry)[] = [
  withDamagedStream,
  withDamagedStream,
  (entry, random) => ({ ...entry, content: mutateBinary(Buffer.from(entry.content), random) }),
  (entry, random) => ({ ...entry, content: hostOf(randomPath(random)) }),
  (entry, random) => ({ ...entry, name: Buffer.from(`${randomPath(random)}${random.pick(['', '.dxf'])}`, 'latin1') }),
  (entry, random) => ({ ...entry, name: mutateBinary(legacyName, random).subarray(0, 999) }),
  (entry, random) => ({
    ...entry,
    extra: mutateBinary(unicodePathField(Buffer.from(entry.name), 'é.dxf'), random).subarray(0, 999),
  }),
  (entry, random) => ({ ...entry, flags: random.integer(0, 0xffff), method: random.pick([0, 8, 9, 12, 99]) }),
];

export default {
  seeds: () => ARCHIVES.map((entries, i) => rawZip(entries, { zip64: i > 0 })),
  mutate(seed, random) {
    const kind = random.integer(0, 5);
    if (kind === 0) return mutateBinary(seed, random);
    if (kind === 1) return mutateFields(seed, random, Buffer.from(seed).indexOf('PK\x01\x02'), seed.length - 4);
    // The archive is written anew around the damage, so its directory and its CRCs are right.
    const entries = [...random.pick(ARCHIVES)];
    for (let changes = random.integer(1, 3); changes > 0; changes--) {
      const index = random.integer(0, entries.length - 1);
      entries[index] = random.pick(CHANGES)(entries[index], random);
    }
    return rawZip(entries, { zip64: random.integer(0, 3) === 0 });
  },
} satisfies Target;
