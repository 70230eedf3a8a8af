import type { Columns } from '../../../common/table/columns.ts';
import type { Table } from '../../../common/table/table.ts';
import type { GazeData } from '../../samples/gaze-data.ts';
import type { Mapping, TimeUnit } from './mapping.ts';

export interface GazeFile {
  /** The name of the format, as `unscroll inspect` prints it. */
  format: string;
  recordings: GazeData[];
  warnings: string[];
  /** The table whose rows the recordings point to. Absent for formats that are not tables. */
  table?: Table;
  /** Columns of that table that reveal which key was pressed. */
  keyColumns?: number[];
  /** True if the file's times count from each trial's start. Its clock is then synthetic. */
  countsFromTrialStart?: boolean;
  /** True if trials overlap in time, as the rows were read. */
  didClockRestart?: boolean;
  /** Of a BIDS file, whose events file counts in the same unit. */
  timeUnit?: TimeUnit;
  /** The variables that hold for a whole report. */
  experiment?: Record<string, string>;
}

export const WINDOW_UNITS = ['height', 'norm', 'pix'] as const;

export interface FormatOptions {
  /** Gorilla's gaze in fractions of its stage, instead of pixels of the window. */
  onStage?: boolean;
  /** Only this screen of each Gorilla trial. */
  gorillaScreen?: number;
  /** The unit of the PsychoPy window, which psychopy_tobii_controller does not save. */
  windowUnit?: (typeof WINDOW_UNITS)[number];
}

export const FROM_GLASSES = [
  'this gaze comes from glasses, in the coordinates of their scene camera.',
  'Only gaze on a screen can be mapped to a page.',
] as const;

/** A format that is a table under one header row. */
export interface TableFormat {
  /** Whether the columns that it needs are there. */
  isHeader(columns: Columns): boolean;
  /**
   * Typical column names. Of the formats that could read a table, the one with most matches wins.
   */
  signs: (string | RegExp)[];
  /** Whether the values show that the table is not of this format. */
  isRefuted?(table: Table): boolean;
  /** Throws for a table that has no gaze on a screen, with any mapping. */
  refuse?(table: Table): void;
  /** For a format that is only a known set of columns. */
  mappingOf?(table: Table): Mapping;
  /** True if no column mapping can describe the format's layout. */
  hasNoMapping?: boolean;
  /** May refuse the file, with the reason. */
  read(table: Table, options: FormatOptions): GazeFile;
}
