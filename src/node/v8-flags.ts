/**
 * For the processes that are ours alone: the CLI and its workers. The library leaves its host's flags as they are.
 *
 * The V8 of Node 20 has no tier between its baseline code and its costly optimizer. Each new drawing takes new paths
 * and has the same functions optimized again, which costs more than the drawing. A larger budget makes it wait for the
 * functions that stay hot. Later versions have other tiers and other flags.
 */
const { v8, bun, deno } = process.versions;

const FOR_NODE_20 = [
  '--interrupt-budget=800000',
  // The same holds for the kernels, and a process cannot end while one of their functions is being optimized.
  '--wasm-tiering-budget=30000000',
  // A function of a kernel is checked when it is first called. Most are never called.
  '--wasm-lazy-validation',
];

export const V8_FLAGS: readonly string[] = !bun && !deno && v8.startsWith('11.') ? FOR_NODE_20 : [];
