import { fileError } from '../../../common/errors.ts';
import type { Point } from '../../../common/math/geometry.ts';
import { median } from '../../../common/math/statistics.ts';
import type { Table } from '../../../common/table/table.ts';
import { knownColumns } from '../mapping/known-columns.ts';
import type { TableFormat } from '../parsing/format.ts';
import { findOnly, findPoint } from '../parsing/point-columns.ts';
import { readRows } from '../parsing/read-rows.ts';

const SURFACE_WARNING =
  'The surface was assumed to be the whole screen. The gaze is only correct if the corners of the surface are the corners of the screen.';
const SCENE_POINT = /^(normposx|(gaze|fixation)xpx)$/;
const ON_SURFACE = /^onsu?rf$/;
const TIME = /^((gaze|start|pupil)timestamp|(start)?timestampns)$/;

function refuseScene(table: Table): never {
  throw fileError(
    table.name,
    'this Pupil Labs gaze is in the coordinates of the scene camera, not of the screen.',
    'Export gaze on a surface that covers the screen, and choose that file (gaze_positions_on_surface).',
  );
}

/** Recognised only to say why it cannot be used. */
export const pupilLabsScene: TableFormat = {
  isHeader: (columns) => columns.has(TIME, SCENE_POINT) && !columns.has(ON_SURFACE),
  signs: [TIME, SCENE_POINT, /^gazepoint3d/, 'confidence', 'dispersion', 'world_index'],
  refuse: refuseScene,
  read: refuseScene,
};

export const pupilCoreSurface = knownColumns({
  format: 'Pupil Core surface',
  needs: ['gaze_timestamp', 'x_norm', 'y_norm'],
  signs: ['world_timestamp', 'x_scaled', ON_SURFACE, 'confidence'],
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

export const neonSurfaceFixations = knownColumns({
  format: 'Pupil Labs Neon surface fixations',
  needs: ['start timestamp [ns]', 'duration [ms]', 'fixation x [normalized]'],
  signs: ['fixation detected on surface', 'fixation id', 'section id', 'recording id'],
  columns: {
    time: 'start timestamp [ns]',
    fixation_x: 'fixation x [normalized]',
    fixation_y: 'fixation y [normalized]',
    fixation_duration: 'duration [ms]',
    participant: 'recording id',
  },
  time_unit: 'ns',
  duration_unit: 'ms',
  coordinates: 'fraction',
  warning: SURFACE_WARNING,
});

/** Lists each fixation once for each frame of the scene camera, where the head may have moved. */
export const pupilCoreSurfaceFixations: TableFormat = {
  isHeader: (columns) => columns.has('start_timestamp', 'duration', 'norm_pos_x', ON_SURFACE),
  signs: ['start_timestamp', 'norm_pos_x', ON_SURFACE, /^(fixation)?id$/, 'dispersion'],
  hasNoMapping: true,
  read(table) {
    const [start, duration] = [findOnly(table, 'start_timestamp'), findOnly(table, 'duration')];
    const point = findPoint(table, 'normpos<axis>');
    const frames = new Map<number, Point[]>();
    table.forEachRow((row) => {
      const [startS, x, y] = [row.number(start), row.number(point.x), row.number(point.y)];
      if (!frames.has(startS)) frames.set(startS, []);
      if (!Number.isNaN(x + y)) frames.get(startS)!.push({ x, y });
    });
    table.warn(SURFACE_WARNING);
    return readRows(table, {
      format: 'Pupil Core surface fixations',
      traits: { frame: 'fraction', hasGaze: false, hasFixations: true, isFixationList: true },
      // The fixations that touch one frame come in any order.
      isUnordered: true,
      read(row, sample) {
        const points = frames.get(row.number(start));
        if (!points) return false;
        frames.delete(row.number(start));
        sample.timeMs = row.number(start) * 1000;
        sample.fixationDurationMs = row.number(duration);
        // The median, because the surface is found wrongly in some frames.
        sample.setFixation(median(points.map(({ x }) => x)), 1 - median(points.map(({ y }) => y)));
      },
    });
  },
};
