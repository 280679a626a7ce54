import type { PlotOptions } from 'whiteprint';

export interface PlottedPage {
  readonly id: string;
  /** Both below `folder`, which is `corpus/reference` unless it is given. */
  readonly pdf: string;
  readonly dwg: string;
  readonly folder?: string;
  readonly page?: number;
  readonly layout: string;
  readonly window?: readonly number[];
  /** The paper and the pens, where the plot did not use the stored ones. */
  readonly options?: PlotOptions;
  /** Millimetres along the edges that are not compared, because AutoCAD stamped them. */
  readonly stamp?: number;
  /** It was fitted to the paper, by settings that the file did not keep. */
  readonly fitted?: boolean;
  /** References that the corpus holds under other names. */
  readonly files?: Readonly<Record<string, string>>;
  /** Why it does not count as AutoCAD's plot of this drawing. */
  readonly leftOut?: string;
}
