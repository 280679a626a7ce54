/**
 * For the processes that are ours alone: the CLI and its workers. The library leaves its host's flags as they are.
 *
 * The V8 of Node 20 has no tier between its baseline code and its costly optimizer. Each new drawing takes new paths
 * and has the same functions optimized again, which costs more than the drawing. A larger budget makes it wait for the
 * functions that stay hot. Later versions have other tiers and other flags.
 */
const { v8, bun, deno } = process.versions;

export const V8_FLAGS: readonly string[] = !bun && !deno && v8.startsWith('11.') ? ['--interrupt-budget=800000'] : [];
