import { expect, it } from 'vitest';
import { drawCase } from '../support/cases.js';

it.each([
  ['Пароль№1', 'normalization'],
  ['25m²', 'normalization'],
  ['5µm', 'normalization'],
  ['ｐａｓｓ', 'normalization'],
  ['two\u00a0words', 'normalization'],
  ['se\u0301same', 'normalization'],
  ['я'.repeat(64), '127 bytes'],
  ['pass\0word', 'NUL'],
  ['pass\ud800', 'surrogate'],
])('refuses the password %j, and does not repeat it', async (password, cause) => {
  for (const option of ['userPassword', 'ownerPassword']) {
    const error = await drawCase('circle.dxf', { format: 'pdf', [option]: password }).catch((reason) => reason);
    expect(error).toMatchObject({ code: 'invalid-option', message: expect.stringMatching(`^${option} .*${cause}`) });
    expect(error.message).not.toContain(password);
  }
});
