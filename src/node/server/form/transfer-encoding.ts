/** Content-Transfer-Encoding (RFC 2045, 6). RFC 7578 deprecates it, but clients that are built on mail libraries use it. */
import type { PartSink } from './multipart.js';

/** A sink that decodes into `sink`. The other encodings, such as `binary` and `8bit`, leave the bytes as they are. */
export function decodingSink(encoding: string | undefined, sink: PartSink): PartSink {
  const name = encoding?.toLowerCase();
  if (name === 'base64') return base64Sink(sink);
  return name === 'quoted-printable' ? quotedPrintableSink(sink) : sink;
}

export function decodeQuotedPrintable(text: string): Buffer {
  const decoded = text.replace(/=(?:\r?\n|([\da-f]{2}))/gi, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : '',
  );
  return Buffer.from(decoded, 'latin1');
}

function base64Sink(sink: PartSink): PartSink {
  /** The digits that do not yet make a group of four. */
  let rest = '';
  let hasSeenPadding = false;
  return {
    write(bytes) {
      if (hasSeenPadding) return;
      const padding = bytes.indexOf('=');
      hasSeenPadding = padding >= 0;
      const text = bytes.toString('latin1', 0, hasSeenPadding ? padding : bytes.length);
      const digits = rest + text.replace(/[^\w+/-]+/g, '');
      const whole = digits.length - (digits.length % 4);
      sink.write(Buffer.from(digits.slice(0, whole), 'base64'));
      rest = digits.slice(whole);
    },
    end() {
      sink.write(Buffer.from(rest, 'base64'));
      sink.end();
    },
  };
}

function quotedPrintableSink(sink: PartSink): PartSink {
  /** An escape whose end has not arrived. */
  let rest = '';
  return {
    write(bytes) {
      const text = rest + bytes.toString('latin1');
      rest = /=[^\n]?$/.exec(text.slice(-2))?.[0] ?? '';
      sink.write(decodeQuotedPrintable(text.slice(0, text.length - rest.length)));
    },
    end() {
      sink.write(decodeQuotedPrintable(rest));
      sink.end();
    },
  };
}
