/** An archive as the folder of one of its drawings. */
import { memoryResolver, type Resolver, type Resource } from '../../assets/resolver.js';
import { rethrowUnlessDamage, unlessDamaged } from '../../base/damage.js';
import type { Limits } from '../../base/limits.js';
import { UnpackedEntries, type ZipFile } from '../../base/zip/zip-file.js';
import { type Member, type Members, relativeFolder } from './members.js';

const OUTLINE_FONTS = ['.ttf', '.ttc', '.otf', '.otc'];

/** Fonts, plot styles, linetypes and patterns. They serve all the drawings of an archive, so each is unpacked once. */
export class SupportFiles {
  readonly unpacked: UnpackedEntries;
  private fonts: Resolver | undefined;

  constructor(
    zip: ZipFile,
    private readonly members: Members,
    limits: Limits,
  ) {
    this.unpacked = new UnpackedEntries(zip, limits);
  }

  /** A font that cannot be unpacked has no family, and so is reported as missing. */
  readonly findFamily: Resolver['findFamily'] = (...face) => {
    this.fonts ??= memoryResolver(
      Object.fromEntries(
        OUTLINE_FONTS.flatMap((extension) => this.members.withExtension(extension)).flatMap(({ name, entry }) => {
          const bytes = unlessDamaged(() => this.unpacked.read(entry, name));
          return bytes ? [[name, bytes]] : [];
        }),
      ),
    );
    return this.fonts.findFamily?.(...face);
  };
}

/** `own` holds the drawing's xrefs and images, which leave memory with it. */
export function archiveResolver(
  members: Members,
  drawing: Member,
  own: UnpackedEntries,
  support: SupportFiles,
): Resolver {
  return {
    find(path, kind) {
      const member = members.find(path, drawing);
      if (!member) return undefined;
      const resource = resourceOf(member, kind === 'xref' || kind === 'image' ? own : support.unpacked);
      return Object.assign(resource, { folder: relativeFolder(drawing, member) });
    },
    findFamily: support.findFamily,
    findAll: (extension, limit) =>
      members
        .withExtension(extension)
        .slice(0, limit)
        .map((member) => resourceOf(member, support.unpacked)),
  };
}

/** A file that cannot be unpacked is found all the same, and reading it gives the cause. */
function resourceOf({ name, entry }: Member, unpacked: UnpackedEntries): Resource {
  try {
    return memoryResolver({ [name]: unpacked.read(entry, name) }).find(name, 'support')!;
  } catch (error) {
    rethrowUnlessDamage(error);
    return { id: `unreadable ${error.message}`, name, size: 0, read: () => Promise.reject(error) };
  }
}
