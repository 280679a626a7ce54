/** Cuts a multipart body (RFC 2046, 5.1) into its parts while it arrives, with the parser inside busboy. */
import type { Readable } from 'node:stream';
import { Dicer } from '@fastify/busboy';
import { Refusal } from '../refusal.js';

/** RFC 2046 allows 70 characters. Longer ones are taken as far as the parser can search for them. */
const MAX_BOUNDARY_LENGTH = 250;
const MAX_HEADER_BYTES = 64 * 1024;
const LINE_END = Buffer.from('\r\n');
const SPACE = 0x20;
const TAB = 0x09;

/** The header fields of a part, by their names in lower case. Each character of a value stands for one byte. */
export type PartHeaders = ReadonlyMap<string, string>;

/** Takes the content of one part. */
export interface PartSink {
  write(bytes: Buffer): void;
  end(): void;
}

/**
 * The method by which Dicer hears of the bytes between delimiters, and of each delimiter. It is not public, so
 * package.json names an exact version, which the build bundles.
 */
interface DicerInternals {
  _oninfo(endsInDelimiter: boolean, data?: Buffer, start?: number, end?: number): void;
}

export function malformed(cause: string): Refusal {
  return new Refusal('bad-request', `the body is not a well-formed form: ${cause}`);
}

/**
 * Busboy's own interface skips the parts that it does not understand, without a word. This class uses the layer below
 * it, which reports every part. All calls are synchronous, so an error from a sink stops the parser at that byte.
 */
export class MultipartReader implements PartSink {
  private readonly dicer: Dicer;
  private readonly forward: DicerInternals['_oninfo'];
  /** A delimiter's line may end in spaces and tabs, which RFC 2046 calls transport padding. */
  private state: 'preamble' | 'padding' | 'headers' | 'content' | 'epilogue' = 'preamble';
  private headerBytes = 0;
  private part: { readonly content: Readable; readonly sink: PartSink } | undefined;

  constructor(boundary: string | undefined, onPart: (headers: PartHeaders) => PartSink) {
    if (!boundary) throw malformed('its Content-Type names no boundary');
    if (Buffer.byteLength(boundary) > MAX_BOUNDARY_LENGTH) throw malformed('its boundary is too long');
    // With these settings Dicer neither pauses nor cuts headers short.
    const config = { boundary, partHwm: 2 ** 30, maxHeaderSize: Infinity, maxHeaderPairs: Infinity };
    this.dicer = new Dicer(config);
    this.dicer.on('finish', () => (this.state = 'epilogue'));
    this.dicer.on('part', (content) =>
      content.on('header', (fields) => {
        this.state = 'content';
        this.part = { content, sink: onPart(headersOf(fields as Record<string, string[]>)) };
      }),
    );
    const internals = this.dicer as unknown as DicerInternals;
    this.forward = internals._oninfo.bind(internals);
    internals._oninfo = (endsInDelimiter, data, start, end) => {
      if (data) this.takeBytes(data.subarray(start, end));
      if (endsInDelimiter) this.takeDelimiter();
    };
  }

  write(bytes: Buffer): void {
    if (this.state !== 'epilogue') this.dicer.write(bytes);
  }

  end(): void {
    if (this.state === 'preamble') throw malformed('no line holds the boundary that its Content-Type names');
    if (this.state !== 'epilogue') throw malformed('it ends before its closing boundary');
  }

  private takeBytes(bytes: Buffer): void {
    if (this.state === 'padding') {
      const start = bytes.findIndex((byte) => byte !== SPACE && byte !== TAB);
      if (start < 0) return;
      this.state = 'headers';
      this.takeBytes(bytes.subarray(start));
    } else if (this.state === 'headers') {
      const allowed = bytes.subarray(0, MAX_HEADER_BYTES - this.headerBytes);
      if (allowed.length === 0 && bytes.length > 0)
        throw new Refusal('bad-request', `the headers of a part may have ${MAX_HEADER_BYTES} bytes at most`);
      this.headerBytes += allowed.length;
      this.forward(false, allowed, 0, allowed.length);
      if (allowed.length < bytes.length) this.takeBytes(bytes.subarray(allowed.length));
    } else if (this.part && bytes.length > 0) {
      this.forward(false, bytes, 0, bytes.length);
      this.part.sink.write(this.part.content.read());
    }
  }

  private takeDelimiter(): void {
    // A part without content may have no blank line of its own after its headers.
    if (this.state === 'headers') this.takeBytes(LINE_END);
    if (this.state === 'epilogue') return;
    if (this.state === 'padding' || this.state === 'headers') throw malformed('the headers of a part do not end');
    this.part?.sink.end();
    this.part = undefined;
    this.forward(true);
    this.state = 'padding';
    this.headerBytes = 0;
  }
}

function headersOf(fields: Record<string, string[]>): PartHeaders {
  return new Map(Object.entries(fields).map(([name, values]) => [name.trim(), values[values.length - 1].trim()]));
}
