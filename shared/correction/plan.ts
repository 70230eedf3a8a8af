import type { Items } from '../aois/versions/place-items.ts';
import { UserError } from '../common/errors.ts';
import type { PixelRect } from '../common/math/geometry.ts';
import type { TimeRange } from '../common/math/time-ranges.ts';
import type { Clock } from '../gaze/samples/clock.ts';
import type { GazeData } from '../gaze/samples/gaze-data.ts';
import { applyPartFixes, applyScrollFixes } from '../screen-map/apply-fixes.ts';
import { viewportOf } from '../screen-map/calibration/calibration.ts';
import type { PartFix } from '../screen-map/part-fix.ts';
import { sliceMap, type ScreenMap } from '../screen-map/screen-map.ts';
import { mapFromColumn } from '../screen-map/scroll/from-column.ts';
import { mapFromVideo } from '../screen-map/scroll/from-video.ts';
import { mapFromWheel, type WheelSettings } from '../screen-map/scroll/from-wheel.ts';
import type { VideoTrack } from '../screen-map/scroll/video-track.ts';
import { CheckLookup } from './check-lookup.ts';
import type { FixedBundle } from './fixed-areas.ts';
import type { PageGeometry } from './place.ts';
import { itemsShown, versionsShown, type ItemSettings } from './versions.ts';

export const SCROLL_SOURCES = ['video', 'wheel', 'column'] as const;
export type ScrollSource = (typeof SCROLL_SOURCES)[number];

export interface CorrectionSettings extends WheelSettings {
  source: ScrollSource;
  video?: { track: VideoTrack; pageIndex: number };
  /** What the recorder drew into the video, in screen pixels. */
  drawnIn?: readonly PixelRect[];
  fixedAreas: readonly FixedBundle[];
  partFixes: readonly PartFix[];
  keepOutside: boolean;
  /** Without them, a version is mapped by its pictures alone. */
  items?: ItemSettings;
}

/** All that correction needs. It does not know where the screen map came from. */
export interface CorrectionPlan extends TimeRange, PageGeometry {
  clock: Clock;
  map: ScreenMap;
  /** What the person's page had of each AOI, if it is a version or the page differs by person. */
  items?: Items;
}

/** The video, if there is one. A scroll column is used only if no wheel events were logged. */
export function defaultScrollSource(
  hasVideo: boolean,
  hasWheel: boolean,
  hasColumn: boolean,
): ScrollSource {
  if (hasVideo) return 'video';
  return hasColumn && !hasWheel ? 'column' : 'wheel';
}

/** Counting notches always gives an offset, so that output has just eyeScrollR's columns. */
export function needsStatusColumn({ source, fixes, partFixes }: CorrectionSettings): boolean {
  return source !== 'wheel' || fixes.length > 0 || partFixes.length > 0;
}

/** The maps of a whole recording, shared by its segments. Use one per recording. */
export type WholeMaps = Map<string, ScreenMap>;

/** Part of a fixation, or the delayed effect of a notch, can be just outside a segment. */
const MARGIN_MS = 5000;

function wholeMap(data: GazeData, settings: CorrectionSettings): ScreenMap {
  const { source, video, clock, scrollLagMs, drawnIn } = settings;
  if (source === 'column') return mapFromColumn(data, clock);
  if (!video) {
    throw new UserError(
      'The scroll position is set to come from the video, but there is no video. Add the video or choose another source.',
    );
  }
  const { pageIndex } = video;
  return mapFromVideo(video.track, data.events, { pageIndex, clock, scrollLagMs, drawnIn });
}

function mapFromSource(data: GazeData, settings: CorrectionSettings, maps: WholeMaps): ScreenMap {
  const { source, video, startMs, stopMs } = settings;
  if (source === 'wheel') return mapFromWheel(data.events, settings);
  const key = source === 'video' ? `page ${video?.pageIndex}` : source;
  if (!maps.has(key)) maps.set(key, wholeMap(data, settings));
  return sliceMap(maps.get(key)!, { startMs: startMs - MARGIN_MS, stopMs: stopMs + MARGIN_MS });
}

/** The source's map from start to stop, with the user's fixes on top. */
export function buildScreenMap(
  data: GazeData,
  settings: CorrectionSettings,
  maps: WholeMaps = new Map(),
): ScreenMap {
  const scrolled = applyScrollFixes(mapFromSource(data, settings, maps), settings.fixes);
  return applyPartFixes(scrolled, settings.partFixes);
}

/** The map from the source that is not used (wheel or video), if both are available. */
export function buildOtherSourceMap(
  data: GazeData,
  settings: CorrectionSettings,
  maps?: WholeMaps,
): ScreenMap | undefined {
  const { source, video, calibration } = settings;
  if (!video || source === 'column') return undefined;
  if (source === 'wheel') return buildScreenMap(data, { ...settings, source: 'video' }, maps);
  const canCount =
    calibration.scroll_pixels !== null && data.events.some(({ kind }) => kind === 'wheel');
  return canCount ? buildScreenMap(data, { ...settings, source: 'wheel' }, maps) : undefined;
}

/** What the recorder drew into the video goes to the check here, so it needs no new tracking. */
function checkOf({ source, video, drawnIn }: CorrectionSettings) {
  const check = source === 'video' ? video?.track.checks?.[video.pageIndex] : undefined;
  return check && new CheckLookup(check, video!.track, drawnIn);
}

export function planCorrection(
  data: GazeData,
  settings: CorrectionSettings,
  maps?: WholeMaps,
): CorrectionPlan {
  const { startMs, stopMs, clock, keepOutside } = settings;
  const map = buildScreenMap(data, settings, maps);
  const viewport = viewportOf(settings.calibration);
  const check = checkOf(settings);
  const versions = versionsShown(settings);
  const items = itemsShown(versions, settings);
  // Fixed areas are drawn for the page's own layout.
  const isOtherLayout = versions?.some(({ map: own }) => own && (own.isReflowed || own.zoom !== 1));
  const fixedAreas = isOtherLayout ? [] : settings.fixedAreas;
  return { startMs, stopMs, clock, fixedAreas, keepOutside, viewport, map, check, versions, items };
}
