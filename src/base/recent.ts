/** The few values that were last used. */
export class Recent<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly limit = 4) {}

  /** `make` supplies a value that is not there, or no longer. */
  get(key: string, make: () => Value): Value {
    const value = this.entries.get(key) ?? make();
    this.entries.delete(key);
    this.entries.set(key, value);
    if (this.entries.size > this.limit) this.entries.delete(this.entries.keys().next().value!);
    return value;
  }

  values(): Value[] {
    return [...this.entries.values()];
  }
}
