/** Compiles an embedded WASM module. Node has a much faster decoder for base64 than `atob`. */
function compileModule(base64: string): WebAssembly.Module {
  const bytes =
    typeof Buffer === 'function'
      ? Buffer.from(base64, 'base64')
      : Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new WebAssembly.Module(bytes);
}

/** Makes instances of an embedded module, which is compiled on first use. Each instance has a memory of its own. */
export function instancesOf<Exports>(base64: string): () => Exports {
  let module: WebAssembly.Module | undefined;
  return () => new WebAssembly.Instance((module ??= compileModule(base64))).exports as Exports;
}
