/** A body of the type `multipart/form-data` (RFC 7578): a drawing, and the files that it refers to. */
import { unescape } from 'node:querystring';
import type { BodyReader, Upload } from '../body.js';
import { ALLOWED, optionNamed } from '../query.js';
import { Refusal } from '../refusal.js';
import { malformed, MultipartReader, type PartHeaders, type PartSink } from './multipart.js';
import { type HeaderValue, parameterText, parseHeaderValue } from './parameters.js';
import { decodingSink } from './transfer-encoding.js';

const MAX_FILES = 1000;
/** For the Content-Disposition fields of all parts together, which are kept until the form has ended. */
const MAX_DISPOSITION_BYTES = 1024 * 1024;
/** The field in which a form may state the character set of its names (RFC 7578, 4.6). */
const CHARSET_FIELD = '_charset_';
const MAX_CHARSET_LENGTH = 40;
/** A part that has no file name and one of these types is a field of text. */
const TEXT_TYPES = ['', 'text/plain', 'application/json'];

interface FilePart {
  readonly fieldName: string;
  /** Its file name is decoded last, because the character set may come after it. */
  readonly disposition: HeaderValue;
  readonly bytes: Buffer;
}

/** The drawing is the part named `drawing`, or else the first. The others are known by their file names. */
export class FormReader implements BodyReader {
  private readonly reader: MultipartReader;
  private readonly files: FilePart[] = [];
  private partCount = 0;
  private dispositionBytes = 0;
  private hasCharsetField = false;
  /** The name of a first part that looks like a field of text. It counts as the drawing if no other part follows. */
  private textField: string | undefined;

  /** `charset` is for file names that are not UTF-8, unless the form states one. */
  constructor(
    contentType: string,
    private charset?: string,
  ) {
    const { type, parameters } = parseHeaderValue(contentType);
    if (type !== 'multipart/form-data') throw malformed('its type must be multipart/form-data');
    this.charset ??= parameters.get('charset');
    this.reader = new MultipartReader(parameters.get('boundary'), (headers) => this.beginPart(headers));
  }

  write(bytes: Buffer): void {
    this.reader.write(bytes);
  }

  end(): Upload {
    this.reader.end();
    if (this.files.length === 0) throw wrongCount();
    const parts = this.files.map((part) => ({
      ...part,
      fileName: parameterText(part.disposition, 'filename', this.charset),
    }));
    // A browser sends a file input in which nothing was chosen as a part without a file name or content.
    const chosen = parts.filter(({ bytes, fileName }) => bytes.length > 0 || fileName);
    const drawing = parts.find(({ fieldName }) => fieldName === 'drawing') ?? chosen[0] ?? parts[0];
    const references = chosen
      .filter((part) => part !== drawing)
      .map(({ fileName, fieldName, bytes }) => ({ name: fileName || fieldName, bytes }));
    // A file name may be percent-encoded (RFC 7578, 4.2), and nothing says whether it is. So both readings are offered.
    const files = Object.fromEntries([
      ...references.map(({ name, bytes }) => [unescape(name), bytes]),
      ...references.map(({ name, bytes }) => [name, bytes]),
    ]);
    return { bytes: drawing.bytes, fileName: drawing.fileName, files };
  }

  private beginPart(headers: PartHeaders): PartSink {
    const disposition = parseHeaderValue(headers.get('content-disposition'));
    if (disposition.type === '') throw malformed('a part has no Content-Disposition');
    const fieldName = parameterText(disposition, 'name', this.charset) ?? '';
    const hasFileName = disposition.parameters.has('filename') || disposition.parameters.has('filename*');
    if (!hasFileName && fieldName === CHARSET_FIELD && !this.hasCharsetField) return this.beginCharsetField();
    if (this.textField !== undefined) throw notAFile(this.textField);

    const { type, parameters } = parseHeaderValue(headers.get('content-type'));
    if (!hasFileName && type === 'multipart/mixed') {
      // Older clients wrap the files of one field in a part of their own (RFC 7578, 4.3).
      this.countPart(headers);
      return new MultipartReader(parameters.get('boundary'), (inner) => this.beginFile(fieldName, inner));
    }
    if (!hasFileName && fieldName !== 'drawing' && TEXT_TYPES.includes(type)) {
      if (this.partCount > 0 || ALLOWED.has(optionNamed(fieldName))) throw notAFile(fieldName);
      this.textField = fieldName;
    }
    return this.beginFile(fieldName, headers);
  }

  private beginFile(fieldName: string, headers: PartHeaders): PartSink {
    this.countPart(headers);
    const disposition = parseHeaderValue(headers.get('content-disposition'));
    const pieces: Buffer[] = [];
    return decodingSink(headers.get('content-transfer-encoding'), {
      write: (bytes) => pieces.push(bytes),
      end: () => this.files.push({ fieldName, disposition, bytes: Buffer.concat(pieces.splice(0)) }),
    });
  }

  private beginCharsetField(): PartSink {
    this.hasCharsetField = true;
    let charset = '';
    return {
      write: (bytes) => (charset += bytes.toString('latin1', 0, MAX_CHARSET_LENGTH - charset.length)),
      end: () => (this.charset = charset.trim() || this.charset),
    };
  }

  private countPart(headers: PartHeaders): void {
    if (++this.partCount > MAX_FILES) throw wrongCount();
    this.dispositionBytes += headers.get('content-disposition')?.length ?? 0;
    if (this.dispositionBytes > MAX_DISPOSITION_BYTES)
      throw new Refusal('bad-request', `the names in a form may have ${MAX_DISPOSITION_BYTES} bytes in all`);
  }
}

function wrongCount(): Refusal {
  return new Refusal('bad-request', `a form must have 1 to ${MAX_FILES} files`);
}

function notAFile(name: string): Refusal {
  return new Refusal('bad-request', `the part "${name.slice(0, 40)}" is no file; options go in the query`);
}
