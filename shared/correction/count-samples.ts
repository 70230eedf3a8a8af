import { hasPoint, type GazeData } from '../gaze/samples/gaze-data.ts';
import { forEachSample } from './correct.ts';
import { isOnPage } from './place-fixations.ts';
import type { CorrectionPlan } from './plan.ts';

export interface SampleCounts {
  samples: number;
  validGaze: number;
  /** With a position on the page. */
  onPage: number;
  onOverlay: number;
  /** In the viewport, but on nothing that could be placed. */
  unplaced: number;
  /** On the page, but with an uncertain position. */
  doubtful: number;
  /** Of `unplaced` and `doubtful`, the samples on a part and not on the main content. */
  onUnknownPart: number;
  onDoubtfulPart: number;
  /** Where the video shows what the page image has there. */
  verified: number;
  /** Of `doubtful`, the samples where the video shows something else. */
  differs: number;
  /** Of `doubtful`, the samples between two frames of a fast scroll. They count for no part. */
  betweenFrames: number;
}

/** Where the gaze of a range landed. A file without gaze is counted by its fixations. */
export function countSamples(data: GazeData, plan: CorrectionPlan): SampleCounts {
  const onScreen = data.gaze ?? data.fixation;
  const counts = {
    samples: 0,
    validGaze: 0,
    onPage: 0,
    onOverlay: 0,
    unplaced: 0,
    doubtful: 0,
    onUnknownPart: 0,
    onDoubtfulPart: 0,
    verified: 0,
    differs: 0,
    betweenFrames: 0,
  };
  forEachSample(data, plan, ({ gaze, fixation, step }, row) => {
    const point = data.gaze ? gaze : fixation;
    counts.samples++;
    if (onScreen && hasPoint(onScreen, row)) counts.validGaze++;
    if (isOnPage(point)) counts.onPage++;
    if (point.check === 'verified') counts.verified++;
    if (point.layer === 'overlay') counts.onOverlay++;
    else if (point.layer === 'unknown') {
      counts.unplaced++;
      if (point.part) counts.onUnknownPart++;
    } else if (point.status === 'doubtful' && isOnPage(point)) {
      counts.doubtful++;
      if (point.check === 'differs') counts.differs++;
      else if (step.isUnsureBetweenFrames) counts.betweenFrames++;
      else if (point.part) counts.onDoubtfulPart++;
    }
  });
  return counts;
}
