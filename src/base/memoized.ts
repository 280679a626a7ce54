/** So many results are kept, for keys of up to this length. A file cannot fill memory with its names. */
const MOST_KEYS = 512;
const LONGEST_KEY = 256;

/** A pure function of a name, which keeps its results from one job to the next. */
export function memoized<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as Value;
    const value = compute(key);
    if (known.size === MOST_KEYS) known.clear();
    if (key.length <= LONGEST_KEY) known.set(key, value);
    return value;
  };
}
