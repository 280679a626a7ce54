import { defineConfig } from 'vite';

// whiteprint needs none of this. The built demo goes to out/demo, and runs from any path of any static host.
export default defineConfig({ base: './', build: { outDir: '../out/demo', emptyOutDir: true } });
