/** Records by name. CAD names ignore letter case. */
export class Table<Entry extends { readonly name: string }> {
  private readonly entries = new Map<string, Entry>();

  add(entry: Entry, name = entry.name): void {
    this.entries.set(name.toUpperCase(), entry);
  }

  get(name: string): Entry | undefined {
    return this.entries.get(name) ?? this.entries.get(name.toUpperCase());
  }

  /** In file order. */
  list(): Entry[] {
    return [...this.entries.values()];
  }
}

export function tableOf<Entry extends { readonly name: string }>(entries: readonly Entry[]): Table<Entry> {
  const table = new Table<Entry>();
  for (const entry of entries) table.add(entry);
  return table;
}

/** A table that is read on first use. */
export class LazyTable<Entry extends { readonly name: string }> extends Table<Entry> {
  private isRead = false;

  /** `findOne` may know an entry without reading them all. */
  constructor(
    private readonly readAll: () => readonly Entry[],
    private readonly findOne?: (name: string) => Entry | undefined,
  ) {
    super();
  }

  override get(name: string): Entry | undefined {
    const found = this.isRead ? undefined : this.findOne?.(name);
    if (found) return found;
    this.read();
    return super.get(name);
  }

  override list(): Entry[] {
    this.read();
    return super.list();
  }

  private read(): void {
    if (this.isRead) return;
    for (const entry of this.readAll()) this.add(entry);
    this.isRead = true;
  }
}
