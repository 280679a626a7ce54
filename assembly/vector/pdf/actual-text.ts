// Opens marked content that is to be read as a given text (ISO 32000-2, 14.9.4). `EMC` closes it.
import { put, putByte, putHex } from '../writer';

let isLiteral = false;

export function isPrintableAscii(code: i32): bool {
  return code >= 0x20 && code < 0x7f;
}

/** Any other text than printable ASCII is written as UTF-16 in hexadecimal. */
export function beginActualText(isAscii: bool): void {
  isLiteral = isAscii;
  put(isLiteral ? '/Span<</ActualText(' : '/Span<</ActualText<feff');
}

export function putActualCharacter(code: i32): void {
  if (isLiteral) {
    if (code == '('.charCodeAt(0) || code == ')'.charCodeAt(0) || code == '\\'.charCodeAt(0)) put('\\');
    putByte(code);
  } else if (code > 0xffff) {
    putHex(0xd800 | ((code - 0x10000) >> 10), 4);
    putHex(0xdc00 | (code & 0x3ff), 4);
  } else putHex(code, 4);
}

export function endActualText(): void {
  put(isLiteral ? ')>>BDC ' : '>>>BDC ');
}
