/** What makes a short run on this thread shorter. */

/** From `launch.ts`. */
declare const keepCompiled: () => void;

/** Runs jobs that do their work inline. They return whether all went well. */
export async function inlineRun(jobs: () => Promise<boolean>): Promise<boolean> {
  // The script holds what a worker would load on demand, at the price of a second pass over the drawing.
  const [{ preloadCompounds }, { preloadFonts }] = await Promise.all([
    import('../../input/autocad/compose/compound.js'),
    import('../../assets/fonts/library.js'),
  ]);
  await Promise.all([preloadCompounds(), preloadFonts()]);
  const succeeded = await jobs();
  if (succeeded) keepCompiled();
  return succeeded;
}
