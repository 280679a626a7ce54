/** Other names that programs write for a type of entity or object. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['3DLINE', 'LINE'],
  ['ACAD_ZOMBIE_ENTITY', 'ACAD_PROXY_ENTITY'],
  ['DGNREFERENCE', 'DGNUNDERLAY'],
  ['DICTIONARYWDFLT', 'ACDBDICTIONARYWDFLT'],
  ['DWFREFERENCE', 'DWFUNDERLAY'],
  ['LWPLINE', 'LWPOLYLINE'],
  ['MINSERT', 'INSERT'],
  ['MLEADER', 'MULTILEADER'],
  ['NURBSSURFACE', 'NURBSURFACE'],
  ['PDFREFERENCE', 'PDFUNDERLAY'],
]);

/** The name that the readers know a type by. `type` is in capitals. */
export function usualName(type: string): string {
  return SYNONYMS.get(type) ?? type;
}
