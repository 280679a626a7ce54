/** The files of an archive, as the folder of the drawings in it. No name is ever a path on disk. */
import { memoryResolver, nameKey, partsOf, type Resolver, type Resource } from '../../assets/resolver.js';
import { encodingNamed, encodingOf } from '../../base/code-pages.js';
import { rethrowUnlessDamage } from '../../base/damage.js';
import { type Limits } from '../../base/limits.js';
import { entriesOf, type ZipEntry } from '../../base/zip.js';

export interface Member extends ZipEntry {
  /** Its folders and name as keys, last first, in each code page that the archive may have used. */
  readonly spellings: readonly (readonly string[])[];
}

/** An archive does not say in which of these its names are. DOS's come first, because Windows writes in those. */
const CODE_PAGES = [437, 850, 852, 866, 932, 936, 949, 950, 874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1258];
const OUTLINE_FONT = /\.(tt[fc]|ot[fc])$/i;
/** What macOS adds to an archive beside each file. */
const RESOURCE_FORK = /(^|[\\/])(__MACOSX[\\/]|\._)/;

export function membersOf(bytes: Uint8Array, limits: Limits, encoding: string | undefined): Member[] {
  const entries = entriesOf(bytes, limits).filter(({ name }) => !RESOURCE_FORK.test(name));
  return entries.map((entry) => {
    const names = readingsOf(entry.name, encoding);
    return {
      ...entry,
      name: partsOf(names[0]).join('/'),
      spellings: names.map((name) => partsOf(nameKey(name)).reverse()),
    };
  });
}

/** The likeliest is first. */
function readingsOf(name: string, encoding: string | undefined): string[] {
  if (!/[\x80-\xff]/.test(name) || /[\u0100-\uffff]/.test(name)) return [name];
  const bytes = Uint8Array.from(name, (letter) => letter.charCodeAt(0));
  const utf8 = new TextDecoder().decode(bytes);
  if (!utf8.includes('\ufffd')) return [utf8];
  const given = encoding === undefined ? [] : [encodingNamed(encoding).decode(bytes)];
  return [...new Set([...given, name, ...CODE_PAGES.flatMap((page) => encodingOf(page)?.decode(bytes) ?? [])])];
}

/** The member whose folders best match the end of the path. Of equals, the one nearest to `from`. */
export function findMember(members: readonly Member[], path: string, from?: Member): Member | undefined {
  const wanted = partsOf(nameKey(path)).reverse();
  const sharedBy = (a: readonly string[], b: readonly string[]): number =>
    a.findIndex((part, i) => part !== b[i]) >>> 0;
  const home = from?.name.split('/').slice(0, -1) ?? [];
  let [best, most]: [Member | undefined, number] = [undefined, 0];
  for (const member of members) {
    const shared = Math.max(...member.spellings.map((parts) => Math.min(parts.length, sharedBy(parts, wanted))));
    if (shared === 0) continue;
    const folders = member.name.split('/').slice(0, -1);
    const steps = folders.length + home.length - 2 * Math.min(folders.length, sharedBy(folders, home));
    const score = shared + 1 / (2 + steps);
    if (score > most) [best, most] = [member, score];
  }
  return best;
}

export function archiveResolver(members: readonly Member[], drawing: Member): Resolver {
  let fonts: Resolver | undefined;
  const resourceOf = (member: Member): Resource | undefined =>
    memoryResolver(contentsOf([member])).find(member.name, 'support');
  return {
    find(path) {
      const member = findMember(members, path, drawing);
      return member && resourceOf(member);
    },
    findFamily: (...face) =>
      (fonts ??= memoryResolver(contentsOf(members.filter(({ name }) => OUTLINE_FONT.test(name))))).findFamily!(
        ...face,
      ),
    findAll: (extension, limit) =>
      members
        .filter(({ name }) => name.toLowerCase().endsWith(extension))
        .slice(0, limit)
        .flatMap((member) => resourceOf(member) ?? []),
  };
}

/** One that cannot be unpacked is left out, and so is reported as missing. */
function contentsOf(members: readonly Member[]): Record<string, Uint8Array> {
  const contents = members.flatMap((member): [string, Uint8Array][] => {
    try {
      return [[member.name, member.read()]];
    } catch (error) {
      rethrowUnlessDamage(error);
      return [];
    }
  });
  return Object.fromEntries(contents);
}
