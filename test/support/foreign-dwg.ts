import { ACadVersion, CadDocument, Circle, DwgWriter, Line, XYZ } from '@node-projects/acad-ts';

/** A circle with a diagonal, as another library writes DWG. */
export function foreignDwg(): Uint8Array {
  const document = new CadDocument();
  document.header!.version = ACadVersion.AC1018;
  document.entities!.add(Object.assign(new Line(), { startPoint: new XYZ(0, 0, 0), endPoint: new XYZ(100, 60, 0) }));
  document.entities!.add(Object.assign(new Circle(), { center: new XYZ(50, 30, 0), radius: 25 }));
  return new Uint8Array(DwgWriter.writeToBuffer(document));
}
