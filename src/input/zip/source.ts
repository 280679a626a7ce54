/** A ZIP archive of drawings and of what they refer to. */
import { memoryResolver, withIdentities } from '../../assets/resolver.js';
import { WhiteprintError } from '../../base/errors.js';
import type { RandomAccess } from '../../base/random-access.js';
import { Warnings } from '../../base/warnings.js';
import { firstFew } from '../../base/wording.js';
import { ZipFile } from '../../base/zip/zip-file.js';
import type { InputContext } from '../host.js';
import type { DrawingInfo } from '../info.js';
import { isArchiveName } from '../kinds.js';
import type { Composition, Source } from '../source.js';
import { Archive } from './archive.js';
import { isDrawingName } from './contents.js';
import { type Member, Members } from './members.js';

/** Undefined if the file is an office document or the like, which is a ZIP too. */
export async function openArchive(file: RandomAccess, context: InputContext): Promise<Source | undefined> {
  const { settings } = context;
  if (context.isInArchive) throw new WhiteprintError('unknown-format', 'the file is an archive inside an archive');
  const zip = new ZipFile(file);
  const members = new Members(zip.entries, settings.encoding);
  const { compare } = new Intl.Collator('en', { numeric: true });
  const drawings = members.all.filter(({ name }) => isDrawingName(name)).sort((a, b) => compare(a.name, b.name));
  if (drawings.length === 0) {
    if (members.all.some(({ name }) => /^(\[Content_Types\]\.xml|mimetype)$/.test(name))) return undefined;
    const inner = members.all.find(({ name }) => isArchiveName(name));
    const hint = inner ? `; ${inner.name} is an archive inside an archive, which is not opened` : '';
    throw new WhiteprintError('unknown-format', `the ZIP archive holds no drawing${hint}`);
  }
  const archive = new Archive(zip, members, memoryResolver(await withIdentities(settings.files ?? {})), context);
  const chosen =
    settings.entry === undefined ? await archive.rootsAmong(drawings) : [entryNamed(settings.entry, members, drawings)];
  if (chosen.length > 1) return new DrawingSet(archive, chosen);
  const { source, ...origin } = await archive.open(chosen[0]);
  return {
    info: async () => ({ ...(await source.info()), drawings: [chosen[0].name] }),
    layouts: () => source.layouts(),
    async compose(layout, ...request) {
      const isNamed = layout === chosen[0].name;
      const composition = await source.compose(isNamed ? undefined : layout, ...request);
      return { ...composition, origin, ...(isNamed && { view: viewNameOf(chosen[0]) }) };
    },
  };
}

function entryNamed(path: string, members: Members, drawings: readonly Member[]): Member {
  const member = members.find(path);
  if (member) return member;
  const known = firstFew(
    drawings.map(({ name }) => name),
    ', ',
  );
  throw new WhiteprintError('invalid-option', `the archive has no file "${path}"; it has ${known}`);
}

function viewNameOf({ name }: Member): string {
  return name.replace(/\.\w+$/, '');
}

/** Several drawings. Each is a layout of the set, and any other name is that of a layout of the first. */
class DrawingSet implements Source {
  private readonly byName: ReadonlyMap<string, Member>;

  constructor(
    private readonly archive: Archive,
    private readonly members: readonly Member[],
  ) {
    this.byName = new Map(members.map((member) => [member.name, member]));
  }

  async info(): Promise<DrawingInfo> {
    const { source } = await this.archive.open(this.members[0]);
    return { ...(await source.info()), drawings: this.layouts() };
  }

  layouts(): string[] {
    return [...this.byName.keys()];
  }

  async openDrawing(name: string): Promise<Source> {
    const { source, ...origin } = await this.archive.open(this.byName.get(name)!);
    return {
      info: () => source.info(),
      layouts: () => source.layouts(),
      compose: async (...request) => ({ ...(await source.compose(...request)), origin }),
    };
  }

  async compose(...[layout, ...request]: Parameters<Source['compose']>): Promise<Composition> {
    const named = layout === undefined ? undefined : this.byName.get(layout);
    const drawing = await this.openDrawing((named ?? this.members[0]).name);
    const composition = await drawing.compose(named ? undefined : layout, ...request);
    if (named) return { ...composition, view: viewNameOf(named) };
    const warnings = new Warnings();
    warnings.add('more-drawings', `${this.members.length} drawings`);
    return { ...composition, warnings: [...composition.warnings, ...warnings.list()] };
  }
}
