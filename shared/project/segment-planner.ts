import { remedy } from '../common/text/remedies.ts';
import {
  planCorrection,
  type CorrectionPlan,
  type CorrectionSettings,
  type WholeMaps,
} from '../correction/plan.ts';
import type { GazeData } from '../gaze/samples/gaze-data.ts';
import { mapFromWheel } from '../screen-map/scroll/from-wheel.ts';
import type { VideoTrack } from '../screen-map/scroll/video-track.ts';
import { segmentsOf, studyOf } from './lookup.ts';
import type { Project, Recording, Segment } from './model.ts';
import { scrollSourceOf, settingsOf } from './segment-settings.ts';

export interface SegmentPlan {
  segment: Segment;
  settings: CorrectionSettings;
  plan: CorrectionPlan;
  /** The offset at the end of the page's last segment, if this one restarts at 0 by default. */
  droppedScrollY?: number;
}

/** Plans the correction of a recording's segments. They share its maps, and maybe a wheel count. */
export class SegmentPlanner {
  readonly maps: WholeMaps = new Map();
  private readonly project: Project;
  private readonly recording: Recording;
  private readonly data: GazeData;
  private readonly track: VideoTrack | undefined;
  private carriedCounts: Map<string, CorrectionSettings['carried']> | undefined;

  constructor(project: Project, recording: Recording, data: GazeData, track?: VideoTrack) {
    this.project = project;
    this.recording = recording;
    this.data = data;
    this.track = track;
  }

  plan(segment: Segment): SegmentPlan {
    const own = settingsOf(this.project, this.recording, segment, this.track);
    const keepsScroll = studyOf(this.project).counting.keep_scroll;
    const mayCarry = own.source === 'wheel' && keepsScroll !== false;
    const carried = mayCarry ? this.carriedInto(segment) : undefined;
    const settings = keepsScroll && carried ? { ...own, carried } : own;
    const plan = planCorrection(this.data, settings, this.maps);
    const reachedY = keepsScroll === null ? carried?.map.at(-1)!.scrollY : undefined;
    return { segment, settings, plan, droppedScrollY: reachedY || undefined };
  }

  private carriedInto({ id }: Segment): CorrectionSettings['carried'] {
    this.carriedCounts ??= this.countThrough();
    return this.carriedCounts.get(id);
  }

  /** Excluded segments scrolled the page too. A starting scroll that the user gave wins. */
  private countThrough() {
    const { project, recording, data } = this;
    const latest = new Map<string | null, CorrectionSettings['carried']>();
    const counts = new Map<string, CorrectionSettings['carried']>();
    for (const segment of segmentsOf(project, recording.id)) {
      const { id, pageId, startingScrollY, stopMs } = segment;
      if (pageId === null || scrollSourceOf(recording, segment) !== 'wheel') continue;
      const settings = settingsOf(project, recording, segment, undefined);
      if (settings.calibration.scroll_pixels === null) break;
      const carried = startingScrollY === 0 ? latest.get(pageId) : undefined;
      counts.set(id, carried);
      latest.set(pageId, {
        map: mapFromWheel(data.events, { ...settings, carried }),
        stopMs: Math.max(stopMs, carried?.stopMs ?? stopMs),
      });
    }
    return counts;
  }
}

export function restartWarning({ droppedScrollY }: SegmentPlan): string[] {
  if (droppedScrollY === undefined) return [];
  return [
    `The segment is assumed to start at the top, although the page had been scrolled to ${droppedScrollY} px before. ${remedy('keepScroll')}`,
  ];
}
