import { rectHeight, rectWidth } from '../../../shared/common/math/geometry.ts';
import { extentOf, roundTo, sum } from '../../../shared/common/math/statistics.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { verifiedShare } from '../../../shared/correction/verified-gaze.ts';
import { basisOf, type FixationSource } from '../../../shared/gaze/fixations/detect.ts';
import { groupVariableOf } from '../../../shared/project/grouping.ts';
import { setupOf, studyOf } from '../../../shared/project/lookup.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { versionsOf } from '../../../shared/project/versions.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { viewportOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { appVersion } from '../../system/app-paths.ts';
import { pagesOf, resultOf, type UnitContext } from '../context/context.ts';
import { leftOutSentences } from './exclusions.ts';

const SHIFT_ORIGINS: Record<Recording['shiftOrigin'], string> = {
  none: 'not aligned',
  mark: "aligned at the eye tracker's mark of the video's start",
  video: 'aligned by matching logged input with scrolling in the video',
  user: 'aligned by a manually entered shift',
};

const list = (items: string[]) => new Intl.ListFormat('en-GB').format(items);

/** "a (2 recordings) and b (1 recording)", or just "a" if all are the same. */
function tally(values: string[], noun: string): string {
  const groups = [...Map.groupBy(values, (value) => value)];
  return list(
    groups.map(([value, all]) =>
      groups.length > 1 ? `${value} (${plural(all.length, noun)})` : value,
    ),
  );
}

function describeFixations(source: FixationSource): string {
  if (source.method === 'tracker') return "taken from the eye tracker's export";
  const geometry = `${source.isViewingAssumed ? 'assuming' : 'for'} a screen ${Math.round(source.screenWidthMm)} mm wide at ${Math.round(source.distanceMm)} mm`;
  if (source.method === 'idt') {
    return `detected on screen coordinates with a dispersion filter (I-DT; at most ${source.maxDispersionDeg}° for at least ${source.minDurationMs} ms; ${geometry})`;
  }
  const filling =
    source.fillGapsUpToMs > 0 ? `gaps up to ${source.fillGapsUpToMs} ms filled; ` : '';
  return `detected on screen coordinates with a velocity filter (I-VT; ${filling}median of 3 samples; under ${source.thresholdDegPerS}°/s over ${Math.round(source.usedWindowMs)} ms; merged within ${source.mergeWithinMs} ms and ${source.mergeWithinDeg}°; at least ${source.minDurationMs} ms; ${geometry})`;
}

function verifiedSentence({ exported }: UnitContext): string | false {
  const ofRecordings = exported.map((planned) => resultOf(planned).segments);
  const share = verifiedShare(ofRecordings.flat());
  if (share === null) return false;
  const shares = ofRecordings.flatMap((segments) => verifiedShare(segments) ?? []);
  const percent = (value: number) => `${roundTo(100 * value, 1)}%`;
  const lowest = shares.length > 1 ? ` (lowest recording: ${percent(extentOf(shares)[0])})` : '';
  return `Page positions were checked by comparing the video with the page image wherever the page was at rest and had still detail. Of the gaze there, ${percent(share)} was verified${lowest}, and any other was marked as uncertain.`;
}

/** Written from the parameters that this export used, so it can go into a paper. */
export function methodsParagraph(context: UnitContext, ofAnalyses: readonly string[]): string {
  const { project, exported } = context;
  const { heatmap, keepOutside, counting } = studyOf(project);
  const recordings = exported.map(({ recording }) => recording);
  const used = exported.map((planned) => {
    const { fixationSource, segments } = resultOf(planned);
    const { calibration, scrollLagMs } = setupOf(project, planned.recording);
    const viewport = viewportOf(calibration);
    const sources = {
      video:
        'read from the screen recording by matching each part of each frame against the page image, and interpolated between frames during smooth scrolling',
      wheel: `counted from wheel events (${calibration.scroll_pixels ?? 'unknown'} px per notch, lag ${roundTo(scrollLagMs, 2)} ms)`,
      column: 'taken from a column of the gaze file',
    };
    return {
      screen: `a ${calibration.screen_width} × ${calibration.screen_height} px screen with a ${rectWidth(viewport)} × ${rectHeight(viewport)} px viewport`,
      fixations: describeFixations(fixationSource!),
      scroll: segments.map(({ source }) => sources[source]),
      onOverlay: sum(segments.map(({ onOverlay }) => onOverlay)),
      isCoarse: basisOf(fixationSource!) === 'samples',
      doubtful: sum(segments.map(({ doubtful }) => doubtful)),
      validGaze: sum(segments.map(({ validGaze }) => validGaze)),
      countedMs: sum(segments.map(({ countedMs }) => countedMs)),
      unknownMs: sum(segments.map(({ unknownScrollMs }) => unknownScrollMs)),
    };
  });
  const segments = exported.flatMap((planned) => planned.segments.map(({ segment }) => segment));
  const fixCount = sum(segments.map(({ fixes, partFixes }) => fixes.length + partFixes.length));
  const unknownS = roundTo(sum(used.map(({ unknownMs }) => unknownMs)) / 1000, 1);
  const people = new Set(recordings.map((recording) => participantOf(recording).id));
  const total = (field: 'doubtful' | 'validGaze' | 'countedMs') =>
    sum(used.map((each) => each[field]));
  const doubtfulPercent = Number(((100 * total('doubtful')) / total('validGaze')).toPrecision(2));
  const coarseCount = used.filter(({ isCoarse }) => isCoarse).length;
  const drifting = recordings.filter(({ driftPpm }) => driftPpm !== 0);
  const [, maxDriftPpm] = extentOf(drifting.map(({ driftPpm }) => Math.abs(driftPpm)));
  const countsNotches = exported.some((planned) =>
    resultOf(planned).segments.some(({ source }) => source === 'wheel'),
  );
  const groupVariable = groupVariableOf(project);
  const withVideo = recordings.filter(({ video }) => video);
  const versionCount = recordings.filter((each) => versionsOf(project, each).length > 0).length;
  const fixedPages = pagesOf(context).filter(({ fixedAreas }) => fixedAreas.length > 0);
  const rates = recordings.map(({ summary }) =>
    summary.samplingRateHz ? `${Math.round(summary.samplingRateHz)} Hz` : 'an unstated rate',
  );

  return [
    `Gaze from ${plural(recordings.length, 'recording')} (${plural(people.size, 'participant')}, ${plural(segments.length, 'segment')}) was mapped from the screen to the page with Unscroll ${appVersion()}.`,
    `It was sampled at ${tally(rates, 'recording')} on ${tally(
      used.map(({ screen }) => screen),
      'recording',
    )}.`,
    withVideo.length > 0 &&
      `The clocks of the eye tracker and the video were ${tally(
        withVideo.map(({ shiftOrigin }) => SHIFT_ORIGINS[shiftOrigin]),
        'recording',
      )}.`,
    drifting.length > 0 &&
      `Drift between the clocks was corrected linearly in ${plural(drifting.length, 'recording')} (up to ${roundTo(maxDriftPpm, 1)} ppm).`,
    `The scroll position was ${tally(
      used.flatMap(({ scroll }) => scroll),
      'segment',
    )}.`,
    countsNotches &&
      `The count of wheel notches ${counting.keep_scroll ? "continued from the page's previous segment" : 'restarted with each segment'}.`,
    fixCount > 0 && `The position was corrected manually in ${plural(fixCount, 'time range')}.`,
    unknownS > 0 &&
      `For ${unknownS} s in total, the scroll position was unknown or the page was not shown. Gaze in that time was left out.`,
    verifiedSentence(context),
    versionCount > 0 &&
      `In ${plural(versionCount, 'recording')} a page differed from its image in order, content, width or zoom. That version was stitched from the video, and gaze was mapped to the same content in the image by matching words and pictures. Items that a participant's page lacked, or that could not be told from a look-alike, were treated as missing.`,
    total('doubtful') > 0 &&
      `Gaze with an uncertain page position (${doubtfulPercent}% of valid samples) was kept.`,
    used.some(({ onOverlay }) => onOverlay > 0) &&
      'Gaze on content that is not in the page image, such as banners and dialogs, was given no page position.',
    fixedPages.length > 0 &&
      `Parts of ${list(fixedPages.map(({ name }) => `“${name}”`))} that do not scroll were mapped to their own position on the page.`,
    `Gaze outside the viewport was ${keepOutside ? 'kept in the corrected tables and left out of measures and pictures' : 'treated as missing'}.`,
    `Fixations were ${tally(
      used.map(({ fixations }) => fixations),
      'recording',
    )}. If the page scrolled during a fixation, its duration was split between its positions on the page.`,
    coarseCount > 0 &&
      `In ${plural(coarseCount, 'recording')} the gaze was too coarse for fixations, so measures and pictures are based on gaze samples.`,
    `Time was counted if it was within the gaze file and the page was on screen at a known position. Overlapping segments on one page were counted once. In total, ${roundTo(total('countedMs') / 1000, 1)} s were counted.`,
    'Means were computed over participants, excluding those with no valid gaze in that time.',
    ...leftOutSentences(context),
    groupVariable !== undefined && `Groups were formed by the variable “${groupVariable}”.`,
    ...ofAnalyses,
    `Heatmaps sum a Gaussian (SD ${heatmap.radiusPx / 2} px) per fixation, weighted by ${heatmap.weight}${heatmap.weighEqually ? ', with every participant given the same total' : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
