/** What an input is opened with: the platform, and the plain settings that readers take. */
import type { FontMap } from '../assets/fonts/font-set.js';
import type { Resolver } from '../assets/resolver.js';
import type { Resources } from '../assets/resources.js';
import type { Limits } from '../base/limits.js';
import type { OpenFile } from '../base/random-access.js';
import type { ParameterValue } from './info.js';

export interface InputSettings {
  readonly encoding?: string;
  readonly entry?: string;
  readonly fontMap?: FontMap;
  readonly fontDir?: readonly string[];
  readonly refDir?: readonly string[];
  readonly systemFonts?: boolean;
  readonly noSystemFonts?: boolean;
  readonly files?: Readonly<Record<string, Uint8Array | Blob>>;
  readonly param?: Readonly<Record<string, ParameterValue>>;
}

export interface InputContext {
  /** The input's file name, or empty. */
  readonly name: string;
  readonly host: Host;
  readonly settings: InputSettings;
  readonly resources: Resources;
  readonly isInArchive?: boolean;
}

/** An input that has not been read yet. A string is a path. */
export type InputFile = Uint8Array | Blob | string;

export interface LibraryFile {
  readonly size: number;
  read(): Promise<string | Uint8Array>;
}

/** Gives the file at a path below one folder, in any letter case. */
export type LibraryFolder = (path: string) => LibraryFile | undefined;

/** Gives the folders that hold a file or a folder of this name, the nearest first. */
export type Library = (name: string) => LibraryFolder[];

/** What a platform with folders adds. */
export interface SymbolFolders {
  /** If the input is the folder of a library part. */
  readonly part?: { readonly name: string; readonly part: LibraryFolder };
  readonly library: Library;
}

/** What the platform can reach beyond the input. */
export interface Host {
  readFile(path: string, limits?: Limits): Uint8Array;
  /** To read it in parts. Undefined if it can only be read whole. */
  openFile?(path: string): OpenFile | undefined;
  /** `path` is that of the drawing, if it came from a file. */
  resolverFor(path: string | undefined, settings: InputSettings): Resolver | undefined;
  isFolder?(path: string): boolean;
  isLibraryPart?(path: string): boolean;
  symbolFolders?(path: string | undefined, settings: InputSettings): Promise<SymbolFolders>;
}
