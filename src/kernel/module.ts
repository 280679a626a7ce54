import { decodeBase64 } from '../base64.js';

/** Makes instances of an embedded module, which is compiled on first use. Each instance has a memory of its own. */
export function instancesOf<Exports>(base64: string): () => Exports {
  let module: WebAssembly.Module | undefined;
  return () => new WebAssembly.Instance((module ??= new WebAssembly.Module(decodeBase64(base64)))).exports as Exports;
}
