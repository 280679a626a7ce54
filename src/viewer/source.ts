/** A URL, a File or bytes. */
export type DrawingSource = string | Blob | Uint8Array;

/** A download keeps its name, which tells a symbol's language and names an export. */
export async function fetched(source: DrawingSource, signal: AbortSignal): Promise<Blob | Uint8Array> {
  if (typeof source !== 'string') return source;
  const response = await fetch(source, { signal });
  if (!response.ok) throw new Error(`${source} gave the status ${response.status}`);
  return new File(
    [await response.blob()],
    new URL(response.url || source, document.baseURI).pathname.split('/').pop()!,
  );
}
