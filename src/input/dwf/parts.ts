/** The parts of a DWF or XPS package, and the XML in them. */
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { concatenate } from '../../base/bytes.js';
import { messageOf, WhiteprintError } from '../../base/errors.js';
import type { Limits } from '../../base/limits.js';
import { inMemory } from '../../base/random-access.js';
import { fromUtf16 } from '../../base/utf-16.js';
import type { ZipEntry } from '../../base/zip/directory.js';
import { UnpackedEntries, ZipFile } from '../../base/zip/zip-file.js';

export type Element = XmlElement;

const PIECE = /\/\[(\d+)\](\.last)?\.piece$/;

export class Parts {
  /** A part may be stored in several pieces. */
  private readonly pieces = new Map<string, { order: number; entry: ZipEntry }[]>();
  private readonly parsed = new Map<string, Element>();
  private readonly unpacked: UnpackedEntries;

  constructor(archive: Uint8Array, limits: Limits) {
    const zip = new ZipFile(inMemory(archive));
    this.unpacked = new UnpackedEntries(zip, limits);
    for (const entry of zip.entries) {
      if (/[\\/]$/.test(entry.name)) continue;
      const path = resolve('', entry.name);
      const whole = path.replace(PIECE, '');
      if (!this.pieces.has(whole)) this.pieces.set(whole, []);
      this.pieces.get(whole)!.push({ order: Number(PIECE.exec(path)?.[1] ?? 0), entry });
    }
  }

  /** In the form that `resolve` gives. */
  paths(): string[] {
    return [...this.pieces.keys()];
  }

  has(path: string): boolean {
    return this.pieces.has(path);
  }

  bytes(path: string): Uint8Array {
    const pieces = this.pieces.get(path);
    if (!pieces) throw new WhiteprintError('damaged-file', `the package lacks its part ${path}`);
    if (pieces.length === 1) return this.unpacked.read(pieces[0].entry);
    return concatenate(pieces.sort((a, b) => a.order - b.order).map(({ entry }) => this.unpacked.read(entry)));
  }

  /** The parser knows only XML's five entities, and opens nothing. */
  xml(path: string): Element {
    if (!this.parsed.has(path)) {
      const bytes = this.bytes(path);
      const text = new TextDecoder().decode(fromUtf16(bytes) ?? bytes);
      try {
        this.parsed.set(path, parseXml(text.replace(/\0+$/, ''), { ignoreUndefinedEntities: true }).root!);
      } catch (cause) {
        throw new WhiteprintError('damaged-file', `${path} is not XML: ${messageOf(cause).split('\n')[0]}`, { cause });
      }
    }
    return this.parsed.get(path)!;
  }
}

/** Where a reference in the part `from` leads. Letter case, the kind of slash, escapes and a query do not count. */
export function resolve(from: string, reference: string): string {
  const names = /^[\\/]/.test(reference) ? [] : from.split('/').slice(0, -1);
  const plain = reference
    .replace(/[?#].*/s, '')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  for (const name of plain.toLowerCase().split(/[\\/]/)) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return names.join('/');
}

/** Without its namespace prefix. */
export function nameOf({ name }: Element): string {
  return name.slice(name.indexOf(':') + 1);
}

export function childrenOf(element: Element | undefined, name?: string): Element[] {
  return (element?.children ?? []).filter(
    (child): child is Element => child instanceof XmlElement && (name === undefined || nameOf(child) === name),
  );
}

export function numbersIn(text = ''): number[] {
  return (text.match(/[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi) ?? []).map(Number);
}

/** XML Schema writes a boolean as a word or as a digit. */
export function flagOf({ attributes }: Element, name: string, fallback = false): boolean {
  return name in attributes ? /^\s*(true|1)\s*$/i.test(attributes[name]) : fallback;
}
