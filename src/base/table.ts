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
