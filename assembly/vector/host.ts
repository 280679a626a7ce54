// What the vector kernel asks of TypeScript. `VectorHost` in src/kernel/vectors.ts documents each function.

export declare function tagOfItem(offset: i32): i32;
export declare function enterInstance(): void;
export declare function leaveInstance(): void;
export declare function addLink(tag: i32, boxes: usize): void;

export declare function putImage(numbers: usize): void;
export declare function alphaAt(numbers: usize, u: f64, v: f64): f64;

export declare function transcribe(run: i32): i32;
export declare function endOfText(run: i32): i32;
export declare function advanceOf(glyph: i32): f64;
export declare function isWord(glyph: i32): bool;

export declare function numberOfLayer(layer: i32): i32;
export declare function numberOfOpacity(hundredths: i32): i32;
export declare function addGlyph(family: i32, character: i32, width: i32, start: usize, box: usize): i32;
export declare function addForm(start: usize, box: usize): i32;

export declare function putGroupStart(layer: i32, tag: i32, previousTag: i32): void;
export declare function putGroupEnd(tag: i32, nextTag: i32): void;
