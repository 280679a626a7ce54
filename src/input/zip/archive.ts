/** Opens the drawings of an archive, one at a time, and finds those that no other refers to. */
import { baseName, firstOf, type Resolver } from '../../assets/resolver.js';
import { Resources } from '../../assets/resources.js';
import { isDamage, rethrowUnlessDamage } from '../../base/damage.js';
import { asWhiteprintError, WhiteprintError } from '../../base/errors.js';
import { UnpackedEntries, type ZipFile } from '../../base/zip/zip-file.js';
import type { InputContext } from '../host.js';
import { openInput } from '../open.js';
import type { Composition, Source } from '../source.js';
import { dxfHeadOf } from './dxf-head.js';
import type { Member, Members } from './members.js';
import { archiveResolver, SupportFiles } from './resolver.js';

type Opened = { readonly source: Source } & NonNullable<Composition['origin']>;

const MAY_REFER = /\.(dxf|dwg|dgn)(\.gz)?$/i;
const MAY_BE_UNDERLAY = /\.(dwfx?|dgn)$/i;

export class Archive {
  /** Only the last drawing stays in memory, so a set takes no more of it than its largest sheet. */
  private last: { readonly member: Member; readonly opened: Promise<Opened> } | undefined;
  private readonly support: SupportFiles;
  private readonly elsewhere: Resolver | undefined;

  /** `given` has the files of the option `files`, which come before those of the archive. */
  constructor(
    private readonly zip: ZipFile,
    private readonly members: Members,
    private readonly given: Resolver,
    private readonly context: InputContext,
  ) {
    this.support = new SupportFiles(zip, members, context.resources.limits);
    // The folder that the archive lies in is not searched.
    this.elsewhere = context.host.resolverFor(undefined, context.settings);
  }

  open(member: Member): Promise<Opened> {
    if (this.last?.member !== member) {
      this.last = undefined;
      this.last = { member, opened: this.read(member) };
    }
    return this.last.opened;
  }

  /** Those that no other refers to; all, if they refer to each other in a circle. */
  async rootsAmong(drawings: readonly Member[]): Promise<readonly Member[]> {
    if (drawings.length === 1) return drawings;
    const roots = new Set(drawings);
    // Looking for underlays takes a pass over a whole drawing, so it ends once none is left to be found.
    const underlays = new Set(drawings.filter(({ name }) => MAY_BE_UNDERLAY.test(name)));
    // The first is the likeliest to be drawn, so it is opened last and stays open.
    for (const drawing of drawings.filter(({ name }) => MAY_REFER.test(name)).reverse()) {
      for (const path of await this.referencesOf(drawing, underlays.size > 0)) {
        const found =
          this.members.find(path, drawing) ??
          this.members.find(`${path}.dwg`, drawing) ??
          this.members.find(path.replace(/(\.dwg)?$/i, '.dxf'), drawing);
        if (!found || found === drawing) continue;
        roots.delete(found);
        underlays.delete(found);
      }
    }
    return roots.size > 0 ? [...roots] : drawings;
  }

  /** A drawing that is damaged or too large has none. It says so when it is drawn, and does not fail the others. */
  private async referencesOf(drawing: Member, withUnderlays: boolean): Promise<string[]> {
    try {
      // A DXF names its underlays at its end.
      const head = withUnderlays ? undefined : dxfHeadOf(this.zip, drawing);
      const { source, resources } = await (head ? this.read(drawing, head) : this.open(drawing));
      const paths = source.references?.(withUnderlays) ?? [];
      if (head) resources.close();
      return paths;
    } catch (error) {
      if (!(error instanceof WhiteprintError && error.code === 'limit')) rethrowUnlessDamage(error);
      return [];
    }
  }

  /** A drawing and what it refers to count towards `maxUnpackedBytes` together, and apart from the other drawings. */
  private async read(member: Member, head?: Uint8Array): Promise<Opened> {
    const { host, settings } = this.context;
    const { limits } = this.context.resources;
    const { zip, members, given, support, elsewhere } = this;
    const own = new UnpackedEntries(zip, limits, support.unpacked);
    const resolver = firstOf(given, archiveResolver(members, member, own, support), ...(elsewhere ? [elsewhere] : []));
    const resources = new Resources(resolver, limits, this.context.resources);
    const name = baseName(member.name);
    try {
      const bytes = head ?? own.read(member.entry, member.name);
      return {
        source: await openInput(bytes, { host, settings, resources, name, isInArchive: true }),
        name,
        resources,
      };
    } catch (cause) {
      if (!isDamage(cause) && !(cause instanceof WhiteprintError)) throw cause;
      const { code, message } = asWhiteprintError(cause);
      throw new WhiteprintError(code, message.includes(member.name) ? message : `${member.name}: ${message}`, {
        cause,
      });
    }
  }
}
