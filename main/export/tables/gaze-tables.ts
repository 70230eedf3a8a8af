import { forEachSample } from '../../../shared/correction/correct.ts';
import { placeAt } from '../../../shared/correction/place.ts';
import type { CorrectionPlan } from '../../../shared/correction/plan.ts';
import { integer, number, SEGMENT_KEYS, text, TIME } from '../../../shared/export/columns.ts';
import { toVideoTime } from '../../../shared/gaze/clock.ts';
import type { GazeData } from '../../../shared/gaze/gaze-data.ts';
import { isNavigationKey } from '../../../shared/gaze/keys.ts';
import type { Progress } from '../../files/read-file.ts';
import { loadGaze } from '../../project/derived.ts';
import { openSegments } from '../../project/open-segments.ts';
import { forEachResult, type UnitContext } from '../context/context.ts';
import type { TableDefinition } from './definitions.ts';

const POSITIONS = [
  number('screen_x', 'Screen pixels from the left.'),
  number('screen_y', 'Screen pixels from the top.'),
  number(
    'page_x',
    'Page pixels from the left. Empty outside the viewport, on an overlay and where the place is unknown.',
  ),
  number(
    'page_y',
    'Page pixels from the top. Empty outside the viewport, on an overlay and where the place is unknown.',
  ),
];

const LAYER = text(
  'layer',
  'What lay under the point: page, fixed, overlay (not in the page image) or unknown. Empty without a point in the viewport.',
);

/** One recording is in memory at a time. */
async function forEachPlan(
  context: UnitContext,
  progress: Progress,
  visit: (keys: [string, number], data: GazeData, plan: CorrectionPlan) => void,
): Promise<void> {
  for (const [index, { recording, segments }] of context.exported.entries()) {
    if (segments.length === 0) continue;
    const raw = await loadGaze(context, recording);
    const { data, planned } = await openSegments(
      context,
      recording,
      segments.map(({ segment }) => segment),
      raw,
    );
    planned.forEach(({ plan }, at) => visit([recording.name, segments[at]!.number], data, plan));
    progress(index / context.exported.length);
  }
}

export function samplesTable(context: UnitContext): TableDefinition {
  return {
    columns: [
      ...SEGMENT_KEYS,
      TIME,
      ...POSITIONS,
      number('scroll_y', 'How far the main content was scrolled down.'),
      text('scroll_status', "Of the gaze's place: ok, manual, doubtful, unknown or off_page."),
      number('pupil_left', "In the tracker's unit."),
      number('pupil_right', "In the tracker's unit."),
      number('scroll_x', 'How far the main content was scrolled sideways.'),
      LAYER,
    ],
    write: (emit, progress) =>
      forEachPlan(context, progress, ([name, segment], data, plan) => {
        const { gaze: onScreen, pupilLeft, pupilRight } = data;
        if (!onScreen) return;
        forEachSample(data, plan, ({ timeMs, gaze, step }, row) =>
          emit([
            name,
            segment,
            timeMs,
            onScreen.x[row],
            onScreen.y[row],
            gaze.x,
            gaze.y,
            step.scrollY,
            gaze.status,
            pupilLeft?.[row],
            pupilRight?.[row],
            Number.isNaN(step.scrollY) ? NaN : (step.scrollX ?? 0),
            gaze.layer,
          ]),
        );
      }),
  };
}

export function fixationsTable(context: UnitContext): TableDefinition {
  return {
    columns: [
      ...SEGMENT_KEYS,
      integer('fixation', 'Number of the fixation within its segment.'),
      integer(
        'piece',
        'A fixation that outlasts a scroll has a row for each place on the page, numbered from 1.',
      ),
      number('start_ms', "Start of the piece on the video's clock, cut at the segment's edges."),
      number('duration_ms', 'Length of the piece.'),
      ...POSITIONS.slice(2),
      LAYER,
    ],
    write(emit) {
      forEachResult(context, ({ recording }, segment, { looks: { pieces } }) => {
        let piece = 0;
        pieces.forEach(({ fixation, startMs, stopMs, x, y, layer }, index) => {
          piece = pieces[index - 1]?.fixation === fixation ? piece + 1 : 1;
          emit([
            recording.name,
            segment.number,
            fixation + 1,
            piece,
            startMs,
            stopMs - startMs,
            x,
            y,
            layer,
          ]);
        });
      });
    },
  };
}

export function eventsTable(context: UnitContext): TableDefinition {
  return {
    columns: [
      ...SEGMENT_KEYS,
      TIME,
      text('kind', 'wheel, click, key, message or mark.'),
      text(
        'text',
        'The key, the message, or up or down for the wheel. Keys other than navigation keys are left out unless asked for.',
      ),
      ...POSITIONS,
      LAYER,
    ],
    write: (emit, progress) =>
      forEachPlan(context, progress, (keys, data, plan) => {
        for (const event of data.events) {
          const timeMs = toVideoTime(plan.clock, event.timeMs);
          const isTyped = event.kind === 'key' && !isNavigationKey(event.text);
          if (
            timeMs < plan.startMs ||
            timeMs > plan.stopMs ||
            (isTyped && !context.options.keepTypedKeys)
          )
            continue;
          if (!('x' in event)) {
            emit([...keys, timeMs, event.kind, event.text, null, null, null, null, null]);
            continue;
          }
          const page = placeAt(event, timeMs, plan);
          const direction = event.kind === 'wheel' ? (event.direction > 0 ? 'down' : 'up') : null;
          emit([
            ...keys,
            timeMs,
            event.kind,
            direction,
            event.x,
            event.y,
            page.x,
            page.y,
            page.layer,
          ]);
        }
      }),
  };
}
