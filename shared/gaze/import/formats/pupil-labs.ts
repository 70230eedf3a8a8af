import { fileError } from '../../../common/errors.ts';
import type { Table } from '../../../common/table/table.ts';
import { knownColumns } from '../mapping/known-columns.ts';
import type { TableFormat } from '../parsing/format.ts';

const SURFACE_WARNING =
  'The surface was assumed to be the whole screen. The gaze is only correct if the corners of the surface are the corners of the screen.';
const SCENE_POINT = /^(normposx|(gaze|fixation)xpx)$/;
const TIME = /^((gaze|start|pupil)timestamp|(start)?timestampns)$/;

function refuseScene(table: Table): never {
  const isOfSurface = table.columns.has(/^onsu?rf$/);
  throw fileError(
    table.name,
    isOfSurface
      ? 'it lists the fixations on a Pupil Labs surface, once for each frame of the scene camera.'
      : 'this Pupil Labs gaze is in the coordinates of the scene camera, not of the screen.',
    'Export gaze on a surface that covers the screen, and choose that file (gaze_positions_on_surface).',
  );
}

/** Recognised only to say why it cannot be used. */
export const pupilLabsScene: TableFormat = {
  isHeader: (columns) => columns.has(TIME, SCENE_POINT),
  signs: [TIME, SCENE_POINT, /^gazepoint3d/, 'confidence', 'dispersion', 'world_index'],
  refuse: refuseScene,
  read: refuseScene,
};

export const pupilCoreSurface = knownColumns({
  format: 'Pupil Core surface',
  needs: ['gaze_timestamp', 'x_norm', 'y_norm'],
  signs: ['world_timestamp', 'x_scaled', /^onsu?rf$/, 'confidence'],
  columns: { time: 'gaze_timestamp', gaze_x: 'x_norm', gaze_y: 'y_norm', confidence: 'confidence' },
  time_unit: 's',
  coordinates: 'fraction-from-bottom',
  min_confidence: 0.6,
  warning: SURFACE_WARNING,
});

export const neonSurface = knownColumns({
  format: 'Pupil Labs Neon surface',
  needs: ['timestamp [ns]', 'gaze position on surface x [normalized]'],
  signs: ['gaze detected on surface', 'section id', 'recording id'],
  columns: {
    time: 'timestamp [ns]',
    gaze_x: 'gaze position on surface x [normalized]',
    gaze_y: 'gaze position on surface y [normalized]',
    participant: 'recording id',
  },
  time_unit: 'ns',
  coordinates: 'fraction',
  warning: SURFACE_WARNING,
});
