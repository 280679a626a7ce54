// What composing asks of TypeScript. `ComposerHost` in src/kernel/drawing/interface.ts documents each function. Any of them
// may call the kernel again, so a buffer may have moved when it returns.

// These write to the Scene, so `publish` must come just before each.
export declare function takeOutput(): void;
export declare function drawMember(block: i32, member: i32, setting: i32, insert: i32, isAnnotation: bool): i32;
export declare function closeGroup(firstItem: i32): i32;

export declare function findStyle(properties: i32, isLine: bool): void;
export declare function recolor(setting: i32, insert: i32, properties: i32, color: i32): i32;
export declare function addGlyph(letter: i32): void;
export declare function addPointSymbol(setting: i32): i32;

export declare function resolveProperties(setting: i32, insert: i32, traits: i32, member: i32, isInsert: bool): i32;
export declare function countRepeat(block: i32, memberCount: i32): void;
export declare function describeTextFormat(): i32;
export declare function describeMTextFormat(start: i32, end: i32): i32;
export declare function describeParagraphFormat(previous: i32, textHeight: f64, start: i32, end: i32): i32;
export declare function describeLetter(font: i32, code: i32, isRecoded: bool): i32;
export declare function recode(font: i32, address: usize, count: i32): void;
export declare function logText(row: usize, start: i32, end: i32): void;
