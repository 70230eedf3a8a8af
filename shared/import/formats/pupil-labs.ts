import { fileError } from '../../errors.ts';
import type { TableFormat } from '../reading/format.ts';

/** Recognised only to say why it cannot be used. */
export const pupilLabsScene: TableFormat = {
  isHeader: (columns) =>
    columns.has('gaze_timestamp', 'norm_pos_x') || columns.has('timestamp [ns]', 'gaze x [px]'),
  read(table) {
    throw fileError(
      table.name,
      'this Pupil Labs gaze is in the coordinates of the scene camera, not of the screen.',
      'Export gaze on a surface that covers the screen, and read that with a column mapping.',
    );
  },
};
