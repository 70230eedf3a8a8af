// The steps that ran decide which columns a pupil table has. Their cells are made in tables.ts.
import type { ColumnInfo } from '../../results/columns.ts';
import { FINAL_COLUMN, type PupilTableName } from './tables.ts';

const KNOWN_COLUMNS: ColumnInfo[] = [
  {
    name: 'block',
    unit: 'index',
    definition:
      'The number of the block, counted from 1. A block is a period of continuous recording.',
  },
  {
    name: 'time_orig',
    unit: 'ms',
    definition: "Time on the eye tracker's clock. Empty where an epoch reaches outside the block.",
  },
  { name: 'time_secs', unit: 's', definition: "Seconds from the block's first sample." },
  { name: 'time_scaled', unit: 's', definition: 'A copy of time_secs.' },
  { name: 'eye_x', unit: 'px', definition: 'Gaze, in screen pixels.' },
  { name: 'eye_y', unit: 'px', definition: 'Gaze, in screen pixels.' },
  { name: 'eye', unit: 'text', definition: 'L, R, or LR for their mean.' },
  { name: 'hz', unit: 'Hz', definition: 'The rate of the rows.' },
  { name: 'type', unit: 'text', definition: 'area or diameter, where the file says.' },
  {
    name: 'is_resampled',
    unit: 'flag',
    definition: 'Whether the row was added to fill a gap between samples.',
  },
  { name: 'detrend_fitted_values', unit: 'other', definition: 'The trend that was subtracted.' },
  { name: 'timebin', unit: 's', definition: "Seconds from the epoch's event." },
  { name: 'epoch', unit: 'index', definition: 'Counted from 1 within the block.' },
  { name: 'template', unit: 'text', definition: 'The pattern that the message matched.' },
  { name: 'matched_event', unit: 'text', definition: "The message, or the segment's label." },
  { name: 'text_unique', unit: 'text', definition: 'The message, numbered where it repeats.' },
  { name: 'step', unit: 'text', definition: 'The pupil column that the row is about.' },
  {
    name: FINAL_COLUMN,
    unit: 'other',
    definition:
      'Pupil size after the last step, whichever were skipped. In an epoch with a baseline, the corrected value.',
  },
];

export function pupilColumn(name: string, table: PupilTableName): ColumnInfo {
  const known = KNOWN_COLUMNS.find((each) => each.name === name);
  if (known) return known;
  if (name.startsWith('pupil_raw'))
    return { name, unit: 'other', definition: 'Pupil size after the steps that the name lists.' };
  if (table === 'confounds') {
    const definition =
      'A quality figure as eyeris names it. Blinks are runs of missing samples, and gaps runs of missing or off-screen ones.';
    return { name, unit: 'other', definition };
  }
  return {
    name,
    unit: 'text',
    definition: "The end message, a captured field, or a segment's variable.",
  };
}
