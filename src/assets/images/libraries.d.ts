/** The parts that we use of decoders that come without types. */
declare module 'pngjs/browser.js' {
  export { default } from 'pngjs';
}

declare module 'jpeg-js/lib/decoder.js' {
  export { decode as default } from 'jpeg-js';
}

declare module 'utif' {
  /** Each tag's values are under `t` and its number. */
  type Page = Partial<Record<`t${number}`, number[]>> & { data: Uint8Array };

  const UTIF: {
    decode(file: ArrayBuffer): Page[];
    decodeImage(file: ArrayBuffer, page: Page): void;
    toRGBA8(page: Page): Uint8Array;
  };
  export default UTIF;
}
