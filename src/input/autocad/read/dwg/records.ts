/** A DWG's header, tables and objects, in the form that DXF has them. */
import type { Warnings } from '../../../../base/warnings.js';
import { R2018 } from '../../../../kernel/drawing/dwg-layout.js';
import { putString } from '../../../../kernel/drawing/strings.js';
import type { Handle } from '../../model/traits.js';
import type { Records, RecordType } from '../groups/database.js';
import type { Groups } from '../groups/groups.js';
import { indexDataStorage } from './data-storage.js';
import { copyExtendedData } from './extended-data.js';
import { NAMED_OBJECTS } from './named-objects.js';
import type { Objects } from './objects.js';
import { Section } from './section.js';
import { Transcript } from './transcript.js';

const DICTIONARIES: Partial<Record<RecordType, string>> = { LAYOUT: 'ACAD_LAYOUT', MLINESTYLE: 'ACAD_MLINESTYLE' };
/** A multiline style's numbers for these two linetypes. */
const BY_LAYER_INDEX = 0x7fff;
const BY_BLOCK_INDEX = 0x7ffe;

export class DwgRecords implements Records {
  private blockNameOf: (handle: Handle) => string | undefined = () => undefined;
  private readonly names = new Map<Handle, string>();
  /** The table records whose names have been asked for, by their types and names. */
  private readonly handles = new Map<string, Handle>();
  private readonly found = new Map<Handle, Groups | undefined>();
  private stored: Map<Handle, () => Uint8Array> | undefined = undefined;
  private readonly lists = new Map<RecordType, Groups[]>();
  /** The types of the objects that could not be read since the last report. */
  private failures: { type: string; error: unknown }[] = [];

  constructor(
    readonly objects: Objects,
    private readonly variables: ReadonlyMap<string, Groups>,
    private readonly dataStorage: () => Section,
  ) {}

  storedData(entity: Handle): Uint8Array | undefined {
    return (this.stored ??= indexDataStorage(this.dataStorage())).get(entity)?.();
  }

  variable(name: string): Groups | undefined {
    return this.variables.get(name);
  }

  all(type: RecordType): readonly Groups[] {
    let list = this.lists.get(type);
    if (!list) {
      const dictionary = DICTIONARIES[type];
      const handles = dictionary ? this.entriesOf(dictionary, type) : this.tableEntries(type);
      list = handles.flatMap((handle) => this.find(handle) ?? []).filter((record) => record.string(0) === type);
      this.lists.set(type, list);
    }
    return list;
  }

  /** Undefined for a type that is of no use, and for a handle that leads nowhere, as erased objects leave them. */
  find(handle: Handle): Groups | undefined {
    if (this.found.has(handle)) return this.found.get(handle);
    // Entered first, so that objects that refer to each other come to an end.
    this.found.set(handle, undefined);
    const groups = this.attempt(handle, () => this.transcribe(handle));
    this.found.set(handle, groups);
    return groups;
  }

  readonly nameOf = (handle: Handle): string => {
    let name = this.names.get(handle);
    if (name === undefined) {
      name = this.blockNameOf(handle) ?? this.attempt(handle, () => this.readName(handle)) ?? '';
      this.names.set(handle, name);
    }
    return name;
  };

  /** Undefined unless `nameOf` has given this name. */
  handleNamed(type: RecordType, name: string): Handle | undefined {
    return this.handles.get(`${type} ${name}`);
  }

  /** From now on, blocks have the names that their table has made unique. */
  nameBlocksWith(blockNameOf: (handle: Handle) => string | undefined): void {
    this.blockNameOf = blockNameOf;
    for (const handle of this.names.keys())
      if (this.objects.typeOf(handle) === 'BLOCK_RECORD') this.names.delete(handle);
  }

  entryOf(dictionary: Handle, capitals: string): Handle | undefined {
    const { kernel } = this.objects;
    putString(kernel, capitals, kernel.calls.reserveKey);
    const entry = kernel.calls.findEntry(dictionary);
    return entry === dictionary ? undefined : entry;
  }

  root(): Groups | undefined {
    return this.find(this.variable('$NAMED_OBJECTS')?.handle(390) ?? 0);
  }

  /** Blocks and linetypes have two more than their count: the two spaces, and ByBlock and ByLayer. */
  tableEntries(type: RecordType | 'BLOCK_RECORD'): Handle[] {
    const name = `${type}_CONTROL`;
    const stated = this.variable(`$${name}`)?.handle(390) ?? 0;
    const handle = this.objects.typeOf(stated) === name ? stated : (this.objects.allOfType(name)[0] ?? 0);
    const entries = this.attempt(handle, () => {
      const control = this.objects.open(handle);
      return control.references(control.BL() + (type === 'BLOCK_RECORD' || type === 'LTYPE' ? 2 : 0));
    });
    return entries ?? this.objects.allOfType(type);
  }

  /** Runs a step that decodes one object, and notes it if that fails. */
  attempt<T>(handle: Handle, decode: () => T): T | undefined {
    const index = handle === 0 ? -1 : this.objects.indexOf(handle);
    if (index < 0) return undefined;
    try {
      return decode();
    } catch (error) {
      this.noteFailure(index, error);
      return undefined;
    }
  }

  /** `index` is the object's place in the map. */
  noteFailure(index: number, error: unknown): void {
    this.failures.push({ type: this.objects.typeAt(index), error });
  }

  reportFailures(warnings: Warnings): void {
    if (this.failures.length === 0) return;
    for (const { type, error } of this.failures) warnings.recover(error, 'bad-object', `a ${type} record`);
    this.failures = [];
  }

  private readName(handle: Handle): string {
    const record = this.objects.open(handle);
    const name = record.TV();
    if (name !== '') this.handles.set(`${record.name} ${name}`, handle);
    return name;
  }

  private entriesOf(name: string, type: RecordType): Handle[] {
    const entry = this.entryOf(this.variable('$NAMED_OBJECTS')?.handle(390) ?? 0, name);
    const listed = entry ? this.find(entry)?.numbers(350) : undefined;
    if (listed) return listed;
    const root = this.root();
    return root && !root.after(3, name) ? [] : this.objects.allOfType(type);
  }

  private transcribe(handle: Handle): Groups | undefined {
    const object = this.objects.open(handle);
    const copy = NAMED_OBJECTS.get(object.name);
    if (!copy) return undefined;
    const out = new Transcript(object, this.nameOf);
    out.add(0, object.name);
    out.add(5, handle);
    if (object.dictionary !== 0) out.addExtensionDictionary(object.dictionary);

    copy(out);
    object.checkEnd();
    copyExtendedData(out);
    if (object.name === 'MLINESTYLE' && object.version < R2018) this.nameLinetypes(out);
    return out.groups();
  }

  /** Turns each place in the linetype table [76] into a name [6]. */
  private nameLinetypes(style: Transcript): void {
    const linetypes = this.tableEntries('LTYPE');
    for (const at of style.groups().findAll(76)) {
      const index = style.values[at];
      style.set(
        at,
        6,
        index === BY_LAYER_INDEX
          ? 'ByLayer'
          : index === BY_BLOCK_INDEX
            ? 'ByBlock'
            : this.nameOf(linetypes[index] ?? 0),
      );
    }
  }
}
