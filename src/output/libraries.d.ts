/** The parts that we use of encoders that come without types. */
declare module 'jpeg-js/lib/encoder.js' {
  export { encode as default } from 'jpeg-js';
}

declare module 'omggif' {
  export class GifWriter {
    constructor(target: Uint8Array, width: number, height: number, options: { palette: number[] });
    addFrame(x: number, y: number, width: number, height: number, indices: Uint8Array): number;
    /** Returns the size of the file. */
    end(): number;
  }
  const omggif: { GifWriter: typeof GifWriter };
  export default omggif;
}
