/**
 * Which passwords open a PDF again. ISO 32000-2 has a password normalized and cut to 127 bytes, but most readers compare
 * the bytes that were typed. So a password works everywhere only if those steps leave it as it is.
 */
import { invalid } from '../../base/invalid.js';

const MAX_PASSWORD_BYTES = 127;

/** Its messages repeat no part of the password, because they get into logs. */
export function checkPassword(option: string, password = ''): void {
  const refuse = (cause: string): never => {
    throw invalid(`${option} would not open the PDF in common viewers, because ${cause}`);
  };
  if (password.normalize('NFKC') !== password)
    refuse('Unicode normalization changes it; avoid signs such as №, ² and µ, special spaces and separate accents');
  if (/[\0\p{Cs}]/u.test(password)) refuse('it holds a NUL or half of a surrogate pair');
  if (new TextEncoder().encode(password).length > MAX_PASSWORD_BYTES)
    refuse(`it has more than ${MAX_PASSWORD_BYTES} bytes in UTF-8`);
}
