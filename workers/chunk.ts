/** The form in which both engines are built. scripts/build/chunks.ts makes it. */

/** Stands in the place of `import()`. `moduleOf` may be called once the chunk `name` and its needs are at hand. */
export type LoadChunk = (moduleOf: () => unknown, name?: string) => Promise<unknown>;

/** The default export of a chunk: a CommonJS module, or the text of an embedded font or WASM module. */
export type Chunk =
  string | ((exports: object, require: (name: string) => unknown, load: LoadChunk, launcher?: object) => void);

/** For a chunk that is at hand. `withoutWaiting` finds the module on the promise. */
export const loadAtOnce: LoadChunk = (moduleOf) => {
  try {
    const module = moduleOf();
    return Object.assign(Promise.resolve(module), { module });
  } catch (error) {
    return Promise.reject(error);
  }
};
