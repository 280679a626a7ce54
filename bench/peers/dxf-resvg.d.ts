export function dxfToPng(
  bytes: Uint8Array,
  size: number,
): { png: Buffer; width: number; height: number; window: number[] };
