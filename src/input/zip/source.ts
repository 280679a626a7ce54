/** A ZIP archive of drawings and of what they refer to. */
import { baseName, firstOf, memoryResolver, withIdentities } from '../../assets/resolver.js';
import { Resources } from '../../assets/resources.js';
import { rethrowUnlessDamage } from '../../base/damage.js';
import { asWhiteprintError, WhiteprintError } from '../../base/errors.js';
import { Recent } from '../../base/recent.js';
import { Warnings } from '../../base/warnings.js';
import { firstFew } from '../../base/wording.js';
import type { InputContext } from '../host.js';
import type { DrawingInfo } from '../info.js';
import { isInputName } from '../kinds.js';
import { openInput } from '../open.js';
import type { Composition, Source } from '../source.js';
import { archiveResolver, findMember, type Member, membersOf } from './archive.js';

type Opened = { readonly source: Source } & NonNullable<Composition['origin']>;

/** Undefined if the file is an office document or the like, which is a ZIP too. */
export async function openArchive(bytes: Uint8Array, context: InputContext): Promise<Source | undefined> {
  const { settings, resources } = context;
  if (context.isInArchive) throw new WhiteprintError('unknown-format', 'the file is an archive inside an archive');
  const members = membersOf(bytes, resources.limits, settings.encoding);
  const drawings = members
    .filter(({ name }) => isInputName(name))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  if (drawings.length === 0 && members.some(({ name }) => /^(\[Content_Types\]\.xml|mimetype)$/.test(name)))
    return undefined;
  if (drawings.length === 0) throw new WhiteprintError('unknown-format', 'the ZIP archive holds no drawing');
  const archive = new Archive(members, context);
  if (settings.entry === undefined) return new ArchiveSource(archive, await archive.rootsAmong(drawings)).ready();
  const chosen = findMember(members, settings.entry);
  if (chosen) return new ArchiveSource(archive, [chosen]).ready();
  const known = firstFew(
    drawings.map(({ name }) => name),
    ', ',
  );
  throw new WhiteprintError('invalid-option', `the archive has no file "${settings.entry}"; it has ${known}`);
}

class Archive {
  private readonly opened = new Recent<Promise<Opened>>();

  constructor(
    private readonly members: readonly Member[],
    private readonly context: InputContext,
  ) {}

  open(member: Member): Promise<Opened> {
    return this.opened.get(member.name, async () => {
      const {
        host,
        settings,
        resources: { limits },
      } = this.context;
      // The folder that the archive lies in is not searched.
      const elsewhere = host.resolverFor(undefined, settings);
      const given = memoryResolver(await withIdentities(settings.files ?? {}));
      const resources = new Resources(
        firstOf(given, archiveResolver(this.members, member), ...(elsewhere ? [elsewhere] : [])),
        limits,
      );
      const name = baseName(member.name);
      try {
        return {
          source: await openInput(member.read(), { host, settings, resources, name, isInArchive: true }),
          name,
          resources,
        };
      } catch (cause) {
        const { code, message } = asWhiteprintError(cause);
        throw new WhiteprintError(code, `${member.name}: ${message}`, { cause });
      }
    });
  }

  /** Those that no other refers to; all, if they refer to each other in a circle. */
  async rootsAmong(drawings: readonly Member[]): Promise<readonly Member[]> {
    const roots = new Set(drawings);
    const hasUnderlays = drawings.some(({ name }) => /\.(dwfx?|dgn)$/i.test(name));
    for (const drawing of drawings.length > 1 ? drawings : []) {
      // One that cannot be opened says so when it is drawn.
      const opened = await this.open(drawing).catch(rethrowUnlessDamage);
      for (const path of opened?.source.references?.(hasUnderlays) ?? []) {
        const names = [path, `${path}.dwg`, path.replace(/(\.dwg)?$/i, '.dxf')];
        const found = names.map((name) => findMember(drawings, name, drawing)).find(Boolean);
        if (found && found !== drawing) roots.delete(found);
      }
    }
    return roots.size > 0 ? [...roots] : drawings;
  }
}

/** Of one drawing, the layouts are its own. Of several, each drawing is one, and any other name is of the first. */
class ArchiveSource implements Source {
  private ownLayouts: string[] = [];

  constructor(
    private readonly archive: Archive,
    private readonly drawings: readonly Member[],
  ) {}

  async ready(): Promise<this> {
    if (this.drawings.length === 1) this.ownLayouts = (await this.archive.open(this.drawings[0])).source.layouts();
    return this;
  }

  async info(): Promise<DrawingInfo> {
    const { source } = await this.archive.open(this.drawings[0]);
    return { ...(await source.info()), drawings: this.drawings.map(({ name }) => name) };
  }

  layouts(): string[] {
    return this.drawings.length === 1 ? this.ownLayouts : this.drawings.map(({ name }) => name);
  }

  async compose(...[layout, ...request]: Parameters<Source['compose']>): Promise<Composition> {
    const named = this.drawings.find(({ name }) => name === layout);
    const { source, ...origin } = await this.archive.open(named ?? this.drawings[0]);
    const composition = await source.compose(named ? undefined : layout, ...request);
    if (named) return { ...composition, origin, view: named.name.replace(/\.\w+$/, '') };
    const warnings = new Warnings();
    if (this.drawings.length > 1) warnings.add('more-drawings', `${this.drawings.length} drawings`);
    return { ...composition, origin, warnings: [...composition.warnings, ...warnings.list()] };
  }
}
