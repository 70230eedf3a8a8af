import type { Columns } from '../../../common/table/columns.ts';
import type { Table } from '../../../common/table/table.ts';
import type { GazeData } from '../../samples/gaze-data.ts';
import type { Mapping, TimeUnit } from './mapping.ts';

export interface GazeFile {
  /** The name of the format, as `unscroll inspect` prints it. */
  format: string;
  recordings: GazeData[];
  warnings: string[];
  /** The table whose rows the recordings point to. Absent for formats that are no table. */
  table?: Table;
  /** Columns of that table that give away which key was pressed. */
  keyColumns?: number[];
  /** True where the file's times count from each trial's start, so its one clock is made up. */
  countsFromTrialStart?: boolean;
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
  /** The unit of the PsychoPy window, which psychopy_tobii_controller does not write down. */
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
  /** Names that speak for it. Of the formats that could read a table, that with the most does. */
  signs: (string | RegExp)[];
  /** Whether the values speak against it. */
  isRefuted?(table: Table): boolean;
  /** Throws for a table that no mapping could make gaze on a screen of. */
  refuse?(table: Table): void;
  /** For a format that is only a known set of columns. */
  mappingOf?(table: Table): Mapping;
  /** May refuse the file, with the reason. */
  read(table: Table, options: FormatOptions): GazeFile;
}
