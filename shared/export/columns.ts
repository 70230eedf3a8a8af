import type { Cell } from '../table/csv-writer.ts';

export interface Column {
  name: string;
  type: 'text' | 'number' | 'integer' | 'boolean';
  description: string;
}

/** Rows are pushed, not returned, so that a table never has to fit in memory. */
export type Emit = (cells: readonly Cell[]) => void;

function columnOf(type: Column['type']) {
  return (name: string, description: string): Column => ({ name, type, description });
}

export const text = columnOf('text');
export const number = columnOf('number');
export const integer = columnOf('integer');
export const boolean = columnOf('boolean');

export const RECORDING_KEY = text(
  'recording',
  "The recording's name. Key of the recordings table.",
);
export const SEGMENT_KEYS = [
  RECORDING_KEY,
  integer(
    'segment',
    'Number of the segment within its recording, in time order. With recording, key of the segments table.',
  ),
];
export const TIME = number('time_ms', "Time on the video's clock.");
export const PAGE = text('page', "The page's name.");
