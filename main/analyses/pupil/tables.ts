import {
  underColumns,
  wholeTable,
  type PupilTableName,
} from '../../../shared/analyses/pupil/tables.ts';
import {
  boolean,
  number,
  integer,
  RECORDING_KEY,
  text,
  type Column,
} from '../../../shared/export/columns.ts';
import { resultOf, type UnitContext } from '../../export/context/context.ts';
import type { TableDefinition } from '../../export/tables/definitions.ts';
import { loadSteps } from './custom-steps.ts';
import { pupilOfRecording } from './of-recording.ts';

const KNOWN_COLUMNS = [
  integer('block', 'A stretch of unbroken recording, counted from 1.'),
  number('time_orig', "On the tracker's clock. Empty where an epoch reaches outside the block."),
  number('time_secs', "Seconds from the block's first sample."),
  number('time_scaled', 'A copy of time_secs.'),
  number('eye_x', 'Gaze, in screen pixels.'),
  number('eye_y', 'Gaze, in screen pixels.'),
  text('eye', 'L, R, or LR for their mean.'),
  number('hz', 'The rate of the rows.'),
  text('type', 'area or diameter, where the file says.'),
  boolean('is_resampled', 'Whether the row was put into a gap.'),
  number('detrend_fitted_values', 'The trend that was subtracted.'),
  number('timebin', "Seconds from the epoch's event."),
  integer('epoch', 'Counted from 1 within the block.'),
  text('template', 'The pattern that the message matched.'),
  text('matched_event', "The message, or the segment's label."),
  text('text_unique', 'The message, numbered where it repeats.'),
  text('step', 'The pupil column that the row is about.'),
];

function columnNamed(name: string, table: PupilTableName): Column {
  const known = KNOWN_COLUMNS.find((column) => column.name === name);
  if (known) return known;
  if (name.startsWith('pupil_raw'))
    return number(name, 'Pupil size after the steps that the name lists.');
  if (table === 'confounds')
    return number(
      name,
      'A quality figure as eyeris names it. Blinks are runs of missing samples, and gaps runs of missing or off-screen ones.',
    );
  return text(name, "The end message, a captured field, or a segment's variable.");
}

/** The recordings' tables stacked, with their columns matched by name. */
export function pupilExportTable(name: PupilTableName): (context: UnitContext) => TableDefinition {
  return (context) => {
    const parts = context.exported.flatMap((planned) => {
      const { pupil } = resultOf(planned);
      return pupil ? [{ recording: planned.recording, columns: pupil.columns[name] ?? [] }] : [];
    });
    const names = [...new Set(parts.flatMap(({ columns }) => columns))];
    return {
      columns: [RECORDING_KEY, ...names.map((column) => columnNamed(column, name))],
      async write(emit, progress) {
        const custom = await loadSteps(context.stepFiles);
        for (const [index, { recording }] of parts.entries()) {
          underColumns(
            wholeTable(await pupilOfRecording(context, recording, custom), name),
            names,
            (cells) => emit([recording.name, ...cells]),
          );
          progress(index / parts.length);
        }
      },
    };
  };
}
