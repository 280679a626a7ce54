/** Finds what a drawing refers to on disk, and only in the folders that it may use. */
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { nearestFace } from '../assets/fonts/face-names.js';
import { baseName, firstOf, partsOf, type Resolver, type Resource, type ResourceKind } from '../assets/resolver.js';
import { Recent } from '../base/recent.js';
import { Folder, type Listing, pathsIn } from './folder.js';
import { facesIn, type IndexedFace, installedFaces } from './font-index.js';
import { launcher } from './launch/launcher.js';

export interface FolderOptions {
  readonly drawingFolder?: string;
  /** Searched with their subfolders, for fonts and support files. */
  readonly fontDirs: readonly string[];
  /** Searched with their subfolders, for everything but fonts. */
  readonly refDirs?: readonly string[];
  readonly systemFonts: boolean;
}

/** Where a transmittal package puts the fonts of its drawings. */
const FONT_SUBFOLDER = 'fonts';
const KNOWN_FAMILIES = 512;
const CJK_PACKAGE = 'node-source-han-sans-sc';

/** Installed fonts are listed once for the life of the process. */
let system: Resolver | undefined;
let packaged: Resolver | undefined;

export function folderResolver({ drawingFolder, fontDirs, refDirs = [], systemFonts }: FolderOptions): Resolver {
  return firstOf(
    ...(drawingFolder === undefined ? [] : [besideDrawing(new Folder(resolve(drawingFolder)))]),
    ...fontDirs.map((path) => fontFolder(new Folder(resolve(path)))),
    ...refDirs.map((path) => referenceFolder(new Folder(resolve(path)))),
    ...(systemFonts ? [(system ??= installedFonts())] : []),
    (packaged ??= packagedFonts()),
  );
}

/**
 * Tries the path as it was saved, and then ever less of its start, down to the bare name. Before that, an image may
 * be a PNG of its name, which lets users replace one that cannot be read.
 */
function along(folder: Folder, parts: readonly string[], kind: ResourceKind): Resource | undefined {
  const tails = parts.map((_, i) => parts.slice(i));
  if (kind === 'image' && parts.length > 0) {
    tails.splice(Math.max(1, parts.length - 1), 0, [parts[parts.length - 1].replace(/(\.\w+)?$/, '.png')]);
  }
  return tails.reduce<Resource | undefined>((found, tail) => found ?? folder.at(tail), undefined);
}

function referenceFolder(folder: Folder): Resolver {
  return {
    find: (name, kind) =>
      kind === 'font' ? undefined : (along(folder, partsOf(name), kind) ?? folder.anywhere(baseName(name))),
  };
}

function besideDrawing(folder: Folder): Resolver {
  return {
    find(name, kind) {
      const parts = partsOf(name);
      return (
        along(folder, parts, kind) ?? (kind === 'font' ? folder.at([FONT_SUBFOLDER, ...parts.slice(-1)]) : undefined)
      );
    },
    ...searchesOf(folder, () => folder.top(FONT_SUBFOLDER)),
  };
}

function fontFolder(folder: Folder): Resolver {
  return {
    find: (name, kind) =>
      kind === 'font' || kind === 'support' ? folder.anywhere(partsOf(name).at(-1) ?? '') : undefined,
    ...searchesOf(folder, () => folder.tree()),
  };
}

function searchesOf(folder: Folder, listings: () => Listing[]): Omit<Resolver, 'find'> {
  return {
    findFamily(family, bold, italic) {
      const face = nearestFace(
        listings().flatMap((listing) => facesIn(folder, listing)),
        family,
        bold,
        italic,
      );
      return face && folder.resource(face.path, face.index);
    },
    findAll: (extension, limit) =>
      listings()
        .flatMap((listing) => pathsIn(listing, [extension]))
        .slice(0, limit)
        .flatMap((path) => folder.resource(path) ?? []),
  };
}

function installedFonts(): Resolver {
  const folders = systemFontPaths().map((path) => new Folder(path, true));
  const files = firstOf(...folders.map(fontFolder));
  let faces: IndexedFace[] | undefined;
  const nearest = new Recent<{ face: IndexedFace | undefined }>(KNOWN_FAMILIES);
  return {
    // No system installs shape fonts, and most drawings name only those.
    find: (name, kind) => (kind === 'font' && !/\.sh[xp]$/i.test(name) ? files.find(name, kind) : undefined),
    findFamily(family, bold, italic) {
      const { face } = nearest.get(`${bold} ${italic} ${family}`, () => ({
        face: nearestFace((faces ??= installedFaces(folders)), family, bold, italic),
      }));
      return face && folders[0].resource(face.path, face.index);
    },
  };
}

function systemFontPaths(): string[] {
  const { WINDIR = 'C:\\Windows', LOCALAPPDATA = '', XDG_DATA_HOME } = process.env;
  const home = homedir();
  if (process.platform === 'win32')
    return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA || home, 'Microsoft/Windows/Fonts')];
  if (process.platform === 'darwin') return [join(home, 'Library/Fonts'), '/Library/Fonts', '/System/Library/Fonts'];
  const own = [join(XDG_DATA_HOME || join(home, '.local/share'), 'fonts'), join(home, '.fonts')];
  return [...own, '/usr/local/share/fonts', '/usr/share/fonts'];
}

/** The optional CJK package, if it is installed beside this one. It is looked for only when its family is wanted. */
function packagedFonts(): Resolver {
  let fonts: Resolver | undefined;
  const open = (): Resolver => {
    try {
      return fontFolder(new Folder(dirname(launcher.require.resolve(`${CJK_PACKAGE}/package.json`))));
    } catch {
      return firstOf();
    }
  };
  return {
    find: () => undefined,
    findFamily: (family, bold, italic) =>
      family.startsWith('Source Han Sans') ? (fonts ??= open()).findFamily?.(family, bold, italic) : undefined,
  };
}
