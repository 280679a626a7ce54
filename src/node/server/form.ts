/** A body of the type `multipart/form-data`: a drawing, and the files that it refers to. */
import { Refusal } from './refusal.js';

const MOST_PARTS = 1000;

/** The drawing is the part named `drawing`, or else the first. The others are known by their file names. */
export async function readForm(
  body: Uint8Array<ArrayBuffer>,
  type: string,
): Promise<{ drawing: File; files: Record<string, Uint8Array> }> {
  const form = await new Response(body, { headers: { 'Content-Type': type } }).formData().catch(() => {
    throw new Refusal('bad-request', 'the body is not a well-formed form');
  });
  const parts: [name: string, file: File][] = [];
  form.forEach((part, name) => {
    if (typeof part === 'string')
      throw new Refusal('bad-request', `the part "${name.slice(0, 40)}" is no file; options go in the query`);
    parts.push([name, part]);
  });
  if (parts.length === 0 || parts.length > MOST_PARTS)
    throw new Refusal('bad-request', `a form must have 1 to ${MOST_PARTS} files`);
  const [, drawing] = parts.find(([name]) => name === 'drawing') ?? parts[0];
  const others = parts
    .filter(([, file]) => file !== drawing)
    .map(async ([, file]) => [file.name, new Uint8Array(await file.arrayBuffer())] as const);
  return { drawing, files: Object.fromEntries(await Promise.all(others)) };
}
