/** A view of an open drawing as a source of map tiles. The map's coordinates are the drawing's. */
import { Projection } from 'ol/proj.js';
import ImageTile from 'ol/source/ImageTile.js';
import TileGrid from 'ol/tilegrid/TileGrid.js';
import { type OpenDrawing, type PlotOptions, toBitmap } from 'whiteprint';

export const PLANE = new Projection({ code: 'drawing', units: 'pixels' });
/** Pens are as wide at any zoom as on a sheet shown at this many CSS pixels to the inch. */
const PEN_DPI = 72;

export class DrawingTiles extends ImageTile {
  private options: PlotOptions = {};

  /** `resolutions` are drawing units to a CSS pixel, for each level of zoom. */
  constructor(drawing: OpenDrawing, origin: number[], resolutions: number[], onError: (error: Error) => void) {
    const side = devicePixelRatio < 1.5 ? 512 : 256;
    // One pixel of a tile is one of the screen.
    const size = Math.round(side * devicePixelRatio);
    const tileGrid = new TileGrid({ origin, resolutions, tileSize: side });
    super({ tileGrid, tileSize: size, projection: PLANE, wrapX: false, transition: 0 });

    this.setLoader(async (z, x, y, { signal }) => {
      const window = tileGrid.getTileCoordExtent([z, x, y]);
      // PNG rather than raw pixels: it is small to pass on, and is decoded off the main thread.
      const tile = { window, width: size, height: size, dpi: (PEN_DPI * size) / side, signal };
      try {
        return await toBitmap(await drawing.render({ ...this.options, ...tile }));
      } catch (error) {
        if (!signal.aborted) onError(error as Error);
        // The map would log the failure of a tile that it has itself given up.
        return new OffscreenCanvas(1, 1);
      }
    });
    this.setState('ready');
  }

  /** The old tiles stay on the screen until the new ones are there. */
  drawWith(options: PlotOptions): void {
    this.options = options;
    this.setKey(String(this.getRevision()));
  }
}
