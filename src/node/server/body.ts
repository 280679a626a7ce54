/** What the body of a request holds: the drawing itself, or a form. */

export interface Upload {
  readonly bytes: Uint8Array;
  readonly fileName?: string;
  /** The files that the drawing refers to, by name. */
  readonly files?: Record<string, Uint8Array>;
}

/** Takes a body piece by piece. Either method throws to refuse it. */
export interface BodyReader {
  write(bytes: Buffer): void;
  end(): Upload;
}

/** `encoding` is the code page of a form's file names, if they are not UTF-8. */
export async function bodyReaderFor(contentType = '', encoding?: string): Promise<BodyReader> {
  if (/^multipart\//i.test(contentType)) return new (await import('./form/form.js')).FormReader(contentType, encoding);
  const pieces: Buffer[] = [];
  return {
    write: (bytes) => pieces.push(bytes),
    end: () => ({ bytes: Buffer.concat(pieces.splice(0)) }),
  };
}
