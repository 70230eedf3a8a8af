import type { Size } from '../math/geometry.ts';
import type { ColourTable } from './colours.ts';
import type { Field } from './field.ts';
import type { Shape } from './shapes.ts';

/** A field whose values run from 0 to 1 through a table of colours. */
export interface Heat {
  field: Field;
  colours: ColourTable;
}

/** What is drawn over one copy of the page, in page pixels. */
export interface Panel {
  title?: string;
  heat?: Heat;
  shapes: Shape[];
}

export type Legend =
  | { title: string; colours: ColourTable; low: string; high: string }
  | { title: string; entries: { label: string; colour: string }[] };

/** A picture before it is drawn, which the app shows and the exporter turns into pixels. */
export interface Picture {
  panels: Panel[];
  legend?: Legend;
  /** Set for a chart, which is drawn on white instead of on the page. */
  chartSize?: Size;
}
