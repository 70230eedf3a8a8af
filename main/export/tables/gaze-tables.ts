import type { Aoi } from '../../../shared/aois/aoi.ts';
import { mayHaveGaze } from '../../../shared/aois/versions/find-items.ts';
import { lengthMs } from '../../../shared/common/math/time-ranges.ts';
import { CHECKS, type Check } from '../../../shared/correction/check-lookup.ts';
import { forEachSample } from '../../../shared/correction/correct.ts';
import { placeAt, PlacedPoint } from '../../../shared/correction/place.ts';
import type { CorrectionPlan, CorrectionSettings } from '../../../shared/correction/plan.ts';
import {
  pageFixationsOf,
  type PageFixation,
} from '../../../shared/correction/segment-gaze/page-fixations.ts';
import { isInAoi, type PagePoint } from '../../../shared/correction/segment-gaze/page-points.ts';
import { eventsWithin, toVideoTime } from '../../../shared/gaze/samples/clock.ts';
import type { GazeEvent } from '../../../shared/gaze/samples/gaze-data.ts';
import { isNavigationKey } from '../../../shared/gaze/samples/keys.ts';
import { column, type Column } from '../../../shared/results/columns.ts';
import { SEGMENT_KEYS, type SegmentKey } from '../../../shared/results/key-columns.ts';
import type { MapStep } from '../../../shared/screen-map/screen-map.ts';
import { openSegments, type Opened } from '../../project/open-segments.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { scopeOfRecording, type UnitContext } from '../context/context.ts';
import { streamedTable, type ExportTable } from '../context/table.ts';

const TIME = column<{ timeMs: number }>(
  'time_ms',
  'ms',
  "Time on the video's clock.",
  (row) => row.timeMs,
);

const ON_SCREEN: Column<{ screenX?: number; screenY?: number }>[] = [
  column('screen_x', 'px', 'Screen pixels from the left.', (row) => row.screenX),
  column('screen_y', 'px', 'Screen pixels from the top.', (row) => row.screenY),
];

const WHEN_EMPTY = 'Empty outside the viewport, on an overlay and where the position is unknown.';

const ON_PAGE: Column<{ pagePoint?: PagePoint }>[] = [
  column(
    'page_x',
    'px',
    `Page pixels from the left. ${WHEN_EMPTY}`,
    ({ pagePoint }) => pagePoint?.x,
  ),
  column(
    'page_y',
    'px',
    `Page pixels from the top. ${WHEN_EMPTY}`,
    ({ pagePoint }) => pagePoint?.y,
  ),
];

const LAYER = column<{ pagePoint?: PagePoint }>(
  'layer',
  'text',
  'What was under the point: page, fixed, overlay (not in the page image) or unknown. Empty if there is no point in the viewport.',
  ({ pagePoint }) => pagePoint?.layer,
);

const CHECK = column<{ pagePoint?: { check?: Check | null } }>(
  'scroll_check',
  'text',
  `How the video compares with the page image at this position: ${CHECKS.join(', ')}. Empty where no video was compared with it.`,
  ({ pagePoint }) => pagePoint?.check,
);

/** One recording is in memory at a time. */
export async function forEachPlan(
  context: UnitContext,
  progress: Progress,
  visit: (
    key: SegmentKey,
    opened: Opened,
    plan: CorrectionPlan,
    settings: CorrectionSettings,
  ) => void,
): Promise<void> {
  for (const [index, planned] of context.exported.entries()) {
    const { recording, segments } = scopeOfRecording(planned);
    if (segments.length === 0) continue;
    const opened = await openSegments(context, recording, segments);
    opened.planned.forEach(({ plan, settings }, at) =>
      visit(
        { recording: recording.name, segment: planned.segments[at]!.number },
        opened,
        plan,
        settings,
      ),
    );
    progress(index / context.exported.length);
  }
}

interface SampleRow extends SegmentKey {
  timeMs: number;
  screenX: number;
  screenY: number;
  pagePoint: PlacedPoint;
  step: MapStep;
  pupilLeft: number | undefined;
  pupilRight: number | undefined;
}

const SAMPLE_COLUMNS: Column<SampleRow>[] = [
  ...SEGMENT_KEYS,
  TIME,
  ...ON_SCREEN,
  ...ON_PAGE,
  column(
    'scroll_y',
    'px',
    'How far the main content was scrolled down.',
    ({ step }) => step.scrollY,
  ),
  column(
    'scroll_status',
    'text',
    "Status of the gaze's page position: ok, manual, doubtful, unknown or off_page.",
    ({ pagePoint }) => pagePoint.status,
  ),
  column('pupil_left', 'other', "Pupil size, in the eye tracker's unit.", (row) => row.pupilLeft),
  column('pupil_right', 'other', "Pupil size, in the eye tracker's unit.", (row) => row.pupilRight),
  column('scroll_x', 'px', 'How far the main content was scrolled sideways.', ({ step }) =>
    Number.isNaN(step.scrollY) ? null : (step.scrollX ?? 0),
  ),
  LAYER,
  CHECK,
];

export function samplesTable(context: UnitContext): ExportTable {
  return streamedTable(SAMPLE_COLUMNS, (visit, progress) =>
    forEachPlan(context, progress, ({ recording, segment }, { data }, plan) => {
      const { gaze, pupilLeft, pupilRight } = data;
      if (!gaze) return;
      forEachSample(data, plan, ({ timeMs, gaze: pagePoint, step }, row) =>
        visit({
          recording,
          segment,
          timeMs,
          screenX: gaze.x[row]!,
          screenY: gaze.y[row]!,
          pagePoint,
          step,
          pupilLeft: pupilLeft?.[row],
          pupilRight: pupilRight?.[row],
        }),
      );
    }),
  );
}

interface FixationRow extends SegmentKey {
  pagePoint: PageFixation;
  piece: number;
  aois: Aoi[];
}

const FIXATION_COLUMNS: Column<FixationRow>[] = [
  ...SEGMENT_KEYS,
  column(
    'fixation',
    'index',
    'Number of the fixation within its segment.',
    ({ pagePoint }) => pagePoint.fixation + 1,
  ),
  column(
    'piece',
    'index',
    'If the page scrolls during a fixation, the fixation has a row (a piece) for each position on the page, numbered from 1.',
    (row) => row.piece,
  ),
  column(
    'start_ms',
    'ms',
    "Start of the piece on the video's clock, cut at the segment's edges.",
    ({ pagePoint }) => pagePoint.startMs,
  ),
  column('duration_ms', 'ms', 'Length of the piece.', ({ pagePoint }) => lengthMs(pagePoint)),
  ...ON_PAGE,
  LAYER,
  CHECK,
  column('aois', 'text', 'The names of the AOIs at this position, joined by ;.', ({ aois }) =>
    aois.map(({ name }) => name).join(';'),
  ),
  column(
    'status',
    'text',
    'ok where the position and the list of AOIs can be trusted, also if that list is empty. Otherwise doubtful, unknown or off_page.',
    ({ pagePoint }) => pagePoint.status ?? 'ok',
  ),
];

export function fixationsTable(context: UnitContext): ExportTable {
  return streamedTable(FIXATION_COLUMNS, (visit, progress) =>
    forEachPlan(context, progress, ({ recording, segment }, { timeline }, plan, settings) => {
      const shown = (settings.items?.aois ?? []).filter((aoi) =>
        mayHaveGaze(plan.items?.get(aoi.name)),
      );
      let piece = 0;
      pageFixationsOf(timeline.fixations, plan).forEach((pagePoint, index, all) => {
        piece = all[index - 1]?.fixation === pagePoint.fixation ? piece + 1 : 1;
        const aois = shown.filter((aoi) => isInAoi(aoi, pagePoint));
        visit({ recording, segment, pagePoint, piece, aois });
      });
    }),
  );
}

interface EventRow extends SegmentKey {
  timeMs: number;
  event: GazeEvent;
  screenX?: number;
  screenY?: number;
  pagePoint?: PagePoint;
}

function textOf({ event }: EventRow): string | null {
  if (event.kind === 'wheel') return event.direction > 0 ? 'down' : 'up';
  return event.kind === 'click' ? null : event.text;
}

const EVENT_COLUMNS: Column<EventRow>[] = [
  ...SEGMENT_KEYS,
  TIME,
  column('kind', 'text', 'wheel, click, key, message or mark.', ({ event }) => event.kind),
  column(
    'text',
    'text',
    'The key, the message, or up or down for the wheel. Keys other than navigation keys are left out unless asked for.',
    textOf,
  ),
  ...ON_SCREEN,
  ...ON_PAGE,
  LAYER,
];

export function eventsTable(context: UnitContext): ExportTable {
  return streamedTable(EVENT_COLUMNS, (visit, progress) =>
    forEachPlan(context, progress, (key, { data }, plan) => {
      for (const event of eventsWithin(data.events, plan)) {
        const isTyped = event.kind === 'key' && !isNavigationKey(event.text);
        if (isTyped && !context.options.keepTypedKeys) continue;
        const timeMs = toVideoTime(plan.clock, event.timeMs);
        const point = 'x' in event && {
          screenX: event.x,
          screenY: event.y,
          pagePoint: placeAt(event, timeMs, plan),
        };
        visit({ ...key, timeMs, event, ...point });
      }
    }),
  );
}
