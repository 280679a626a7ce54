/** The standard security handler of ISO 32000-2, revision 6: AES-256. */
import { cbc, ecb } from '@noble/ciphers/aes';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2';
import { bytesToHex, hexToBytes, randomBytes } from '@noble/hashes/utils';
import { concatenate } from '../../base/bytes.js';
import { utf8 } from '../pixels.js';

const BLOCK = 16;
/** Without the owner's password, the file may be printed and read aloud, but not changed or copied from. */
const RESTRICTED = 0xfffff0c0 | 0x4 | 0x200 | 0x800;
const UNRESTRICTED = -4;
const UNPADDED = { disablePadding: true };

/** Algorithm 2.B. */
function hashOf(password: Uint8Array, salt: Uint8Array, userEntry: Uint8Array): Uint8Array {
  let hash = sha256(concatenate([password, salt, userEntry]));
  for (let round = 0, last = 0; round < 64 || last > round - 32; round++) {
    const repeated = concatenate(Array<Uint8Array>(64).fill(concatenate([password, hash, userEntry])));
    const mixed = cbc(hash.slice(0, BLOCK), hash.slice(BLOCK, 2 * BLOCK), UNPADDED).encrypt(repeated);
    hash = [sha256, sha384, sha512][mixed.subarray(0, BLOCK).reduce((sum, byte) => sum + byte) % 3](mixed);
    last = mixed[mixed.length - 1];
  }
  return hash.slice(0, 32);
}

export class Encryption {
  readonly dictionary: string;
  readonly id = `<${bytesToHex(randomBytes(BLOCK))}>`;
  private readonly key = randomBytes(32);

  /** The passwords have passed `checkPassword`, so they need no normalizing or cutting. */
  constructor(user: string | undefined, owner: string | undefined) {
    const entries = (text: string, userEntry: Uint8Array): Uint8Array[] => {
      const password = utf8(text);
      const [check, keySalt] = [randomBytes(8), randomBytes(8)];
      const wrapped = cbc(hashOf(password, keySalt, userEntry), new Uint8Array(BLOCK), UNPADDED).encrypt(this.key);
      return [concatenate([hashOf(password, check, userEntry), check, keySalt]), wrapped];
    };
    const [U, UE] = entries(user ?? '', new Uint8Array(0));
    const [O, OE] = entries(owner ?? user!, U);
    const permissions = owner === undefined ? UNRESTRICTED : RESTRICTED;
    const flags = [0, 8, 16, 24].map((shift) => permissions >> shift);
    const Perms = ecb(this.key, UNPADDED).encrypt(
      Uint8Array.of(...flags, 255, 255, 255, 255, ...utf8('Tadb'), ...randomBytes(4)),
    );
    const strings = Object.entries({ U, UE, O, OE, Perms }).map(
      ([name, bytes]) => `/${name}<${bytesToHex(bytes).toUpperCase()}>`,
    );
    const filters = '/CF<</StdCF<</CFM/AESV3/AuthEvent/DocOpen/Length 32>>>>/StmF/StdCF/StrF/StdCF';
    this.dictionary = `<</Filter/Standard/V 5/R 6/Length 256/P ${permissions}${filters}${strings.join('')}>>`;
  }

  /** Encrypts one stream, piece by piece. */
  cipher(): (piece: Uint8Array, isLast: boolean) => Uint8Array {
    let [chain, rest, lead]: Uint8Array[] = [randomBytes(BLOCK), new Uint8Array(0)];
    lead = chain;
    return (piece, isLast) => {
      const all = concatenate([rest, piece]);
      const length = isLast ? all.length : all.length - (all.length % BLOCK);
      const bytes = concatenate([lead, cbc(this.key, chain, isLast ? {} : UNPADDED).encrypt(all.subarray(0, length))]);
      [chain, rest, lead] = [bytes.length > 0 ? bytes.slice(-BLOCK) : chain, all.slice(length), new Uint8Array(0)];
      return bytes;
    };
  }

  /** Every string that we write is hexadecimal, in small letters. Those of the dictionary, in capitals, stay plain. */
  object(body: string): string {
    return body.replace(
      /(?<!<)<([\da-f]+)>/g,
      (_, hex: string) => `<${bytesToHex(this.cipher()(hexToBytes(hex), true))}>`,
    );
  }
}
