// What the readers ask of TypeScript. `ReaderHost` in src/kernel/drawing/interface.ts documents each function. Any of them
// may call the kernel again, so a buffer may have moved when it returns.
export declare function memoryGrew(): void;
export declare function decodeString(field: i32): void;

export declare function loadChunk(chunk: u32): void;
export declare function applicationOf(handle: f64): i32;
export declare function objectIsDamaged(index: i32): void;

export declare function copyFromFile(offset: u32, length: u32, target: usize): void;
export declare function typeOfRecord(record: i32): i32;
export declare function blockNamed(pair: i32): i32;
export declare function keysOfDictionary(pair: i32): i32;
