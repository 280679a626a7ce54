/** The parts that we use of decoders that come without types. */
declare module 'pngjs/browser.js' {
  export { default } from 'pngjs';
}

declare module 'jpeg-js/lib/decoder.js' {
  export { decode as default } from 'jpeg-js';
}
