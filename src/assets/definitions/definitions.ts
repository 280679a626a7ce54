/** Finds linetypes and hatch patterns by name, for a drawing that does not define them and for a Sketch. */
import { messageOf } from '../../base/errors.js';
import { gunzipped } from '../../base/gzip.js';
import type { Table } from '../../base/table.js';
import { Warnings } from '../../base/warnings.js';
import type { TextStyle } from '../fonts/text-style.js';
import { baseName, nameKey, type Resource } from '../resolver.js';
import type { Resources } from '../resources.js';
import { readLinetypes } from './lin.js';
import type { Linetype } from './linetype.js';
import { type Pattern, readPatterns } from './pat.js';
import { stockLinetype, stockPattern } from './stock.js';

/** `stock` tells that no file had it. */
export type Found<Entry> = Entry & { readonly stock?: true };

interface DefinitionFile<Entry> {
  readonly entries: readonly Entry[];
  readonly faults: Warnings;
}

type Parse<Entry> = (bytes: Uint8Array, faults: Warnings) => Entry[];

const MAX_FILES = 512;
const MM_PER_INCH = 25.4;

/** Both lookups give undefined while files are loading, and the pass is then repeated. */
export class Definitions {
  private readonly known = new Map<string, unknown>();
  private readonly inch: number;

  constructor(
    private readonly resources: Resources,
    private readonly warnings: Warnings,
    private readonly metric: boolean,
    private readonly textStyles?: Table<TextStyle>,
  ) {
    this.inch = metric ? MM_PER_INCH : 1;
  }

  linetype(name: string): Found<Linetype> | undefined {
    const { textStyles } = this;
    return this.find(name, '.lin', (bytes, faults) => readLinetypes(bytes, faults, { textStyles }), stockLinetype);
  }

  pattern(name: string): Found<Pattern> | undefined {
    return this.find(name, '.pat', readPatterns, stockPattern);
  }

  private find<Entry extends { readonly name: string }>(
    name: string,
    extension: string,
    parse: Parse<Entry>,
    stock: (name: string, inch: number) => Entry | undefined,
  ): Found<Entry> | undefined {
    const key = name.toUpperCase();
    if (!this.known.has(key + extension)) {
      const entry = this.search(key, extension, parse);
      const fallback = entry ? undefined : stock(key, this.inch);
      this.known.set(key + extension, fallback ? { ...fallback, stock: true } : entry);
    }
    return this.known.get(key + extension) as Found<Entry> | undefined;
  }

  /** A file of that name comes first. Then, as libraries come in pairs such as acad and acadiso, those of the right units. */
  private search<Entry extends { readonly name: string }>(
    key: string,
    extension: string,
    parse: Parse<Entry>,
  ): Entry | undefined {
    const rankOf = ({ name }: Resource): number => {
      const file = nameKey(baseName(name));
      return file === nameKey(key) + extension ? 0 : file.endsWith(`iso${extension}`) === this.metric ? 1 : 2;
    };
    const candidates = this.resources.resolver.findAll?.(extension, MAX_FILES) ?? [];
    const files = candidates
      .sort((a, b) => rankOf(a) - rankOf(b))
      .map((resource) =>
        this.resources.load(`${extension} ${resource.id}`, () => readFile(resource, parse, this.resources)),
      );
    for (const file of files) {
      const entry = file?.entries.find(({ name }) => name.toUpperCase() === key);
      if (entry) return entry;
      const faults = file?.faults.list() ?? [];
      this.warnings.addAll(
        faults.filter(({ subject }) => subject.toUpperCase().startsWith(`${key}:`) || file!.entries.length === 0),
      );
    }
    return undefined;
  }
}

async function readFile<Entry>(
  resource: Resource,
  parse: Parse<Entry>,
  { limits }: Resources,
): Promise<DefinitionFile<Entry>> {
  const faults = new Warnings();
  try {
    return { entries: parse(await gunzipped(await resource.read(), limits), faults), faults };
  } catch (error) {
    faults.recover(error, 'bad-definition', `file ${resource.name}: ${messageOf(error)}`);
    return { entries: [], faults };
  }
}
