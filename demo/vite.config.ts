import { defineConfig } from 'vite';
import { CONTENT_KINDS } from '../src/input/kinds.js';

// whiteprint needs none of this. The built demo goes to out/demo, and runs from any path of any static host.
export default defineConfig({
  base: './',
  build: { outDir: '../out/demo', emptyOutDir: true },
  define: { INPUT_EXTENSIONS: CONTENT_KINDS.flatMap(({ extensions }) => extensions) },
});
