/** Made by scripts/build/web.ts, in the form by which bundlers find assets. `./worker.js` is among them. */
declare const table: Record<string, [url: () => URL, ...needs: string[]]>;
export default table;
