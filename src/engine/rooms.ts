/** Room links: closed outlines, each named by the text within it or by its handle. */
import { areaOf, encloses } from '../base/geometry/polygon.js';
import type { Warnings } from '../base/warnings.js';
import { wellFormed } from '../base/xml.js';
import type { RoomParts } from '../input/source.js';
import type { Room } from '../kernel/plot.js';
import type { FileSettings } from '../output/formats.js';

export function linkRooms(parts: RoomParts | undefined, settings: FileSettings, warnings: Warnings): Room[] {
  const { roomLayer = [], roomTextLayer, roomLink = '#{id}' } = settings;
  const rooms = (parts?.outlines ?? []).map((outline) => ({ ...outline, area: areaOf(outline.ring) }));
  if (rooms.length === 0)
    warnings.add('unlinked-room', `layer ${roomLayer.join(', ')}, which has no outline in this view`);

  // A text belongs to the smallest room around it, and a small room lies above a large one.
  rooms.sort((a, b) => a.area - b.area);
  const names = new Map<object, string>();
  for (const { text, x, y } of parts?.labels ?? []) {
    const room = rooms.find(({ ring }) => encloses(ring, x, y));
    if (room && !names.has(room)) names.set(room, text);
  }
  return rooms.reverse().flatMap((room) => {
    const id = roomTextLayer ? names.get(room) : room.handle > 0 ? room.handle.toString(16).toUpperCase() : undefined;
    if (id === undefined) {
      warnings.add('unlinked-room', `an outline that has no ${roomTextLayer ? 'text in it' : 'handle'}`);
      return [];
    }
    const encoded = encodeURIComponent(wellFormed(id));
    return { id, link: roomLink.replaceAll('{id}', () => encoded), outline: room.ring };
  });
}
