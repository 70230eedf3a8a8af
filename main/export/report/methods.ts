import { viewportOf } from '../../../shared/calibration/calibration.ts';
import type { FixationSource } from '../../../shared/fixations/detect.ts';
import { rectHeight, rectWidth } from '../../../shared/math/geometry.ts';
import { roundTo, sum } from '../../../shared/math/statistics.ts';
import { setupOf, studyOf } from '../../../shared/project/lookup.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { plural } from '../../../shared/text/names.ts';
import { appVersion } from '../../system/app-paths.ts';
import { pagesOf, resultOf, type UnitContext } from '../context/context.ts';

const SHIFT_ORIGINS: Record<Recording['shiftOrigin'], string> = {
  none: 'left unaligned',
  mark: "aligned at the tracker's mark of the video's start",
  video: 'aligned by matching logged input with scrolling in the video',
  user: 'aligned by a shift that was entered',
};

const list = (items: string[]) => new Intl.ListFormat('en-GB').format(items);

/** "a (2 recordings) and b (1 recording)", or just "a" where all are alike. */
function tally(values: string[], noun: string): string {
  const groups = [...Map.groupBy(values, (value) => value)];
  return list(
    groups.map(([value, all]) =>
      groups.length > 1 ? `${value} (${plural(all.length, noun)})` : value,
    ),
  );
}

function describeFixations(source: FixationSource): string {
  if (source.method === 'tracker') return "taken from the tracker's export";
  const geometry = `${source.isViewingAssumed ? 'assuming' : 'for'} a screen ${Math.round(source.screenWidthMm)} mm wide at ${Math.round(source.distanceMm)} mm`;
  if (source.method === 'idt') {
    return `detected on screen coordinates with a dispersion filter (I-DT; at most ${source.maxDispersionDeg}° for at least ${source.minDurationMs} ms; ${geometry})`;
  }
  const filling =
    source.fillGapsUpToMs > 0 ? `gaps up to ${source.fillGapsUpToMs} ms filled; ` : '';
  return `detected on screen coordinates with a velocity filter (I-VT; ${filling}median of 3 samples; under ${source.thresholdDegPerS}°/s over ${source.velocityWindowMs} ms; merged within ${source.mergeWithinMs} ms and ${source.mergeWithinDeg}°; at least ${source.minDurationMs} ms; ${geometry})`;
}

/** Written from the parameters that this export used, so it can go into a paper. */
export function methodsParagraph(context: UnitContext): string {
  const { project, exported, outcomes } = context;
  const { heatmap, keepOutside } = studyOf(project);
  const recordings = exported.map(({ recording }) => recording);
  const used = exported.map((planned) => {
    const { fixationSource, segments } = resultOf(planned);
    const { calibration, scrollLagMs } = setupOf(project, planned.recording);
    const viewport = viewportOf(calibration);
    const sources = {
      video:
        'read from the screen recording by matching each part of each frame against the page image',
      wheel: `counted from wheel events (${calibration.scroll_pixels ?? 'unknown'} px a notch, lag ${roundTo(scrollLagMs, 2)} ms)`,
      column: 'taken from a column of the gaze file',
    };
    return {
      screen: `a ${calibration.screen_width} × ${calibration.screen_height} px screen with a ${rectWidth(viewport)} × ${rectHeight(viewport)} px viewport`,
      fixations: describeFixations(fixationSource!),
      scroll: segments.map(({ source }) => sources[source]),
      onOverlay: sum(segments.map(({ onOverlay }) => onOverlay)),
      unknownMs: sum(segments.map(({ unknownScrollMs }) => unknownScrollMs)),
    };
  });
  const segments = exported.flatMap((planned) => planned.segments.map(({ segment }) => segment));
  const fixCount = sum(segments.map(({ fixes, partFixes }) => fixes.length + partFixes.length));
  const unknownS = roundTo(sum(used.map(({ unknownMs }) => unknownMs)) / 1000, 1);
  const excluded = outcomes.filter(({ outcome }) => outcome === 'excluded').length;
  const withVideo = recordings.filter(({ video }) => video);
  const fixedPages = pagesOf(context).filter(({ fixedAreas }) => fixedAreas.length > 0);
  const rates = recordings.map(({ summary }) =>
    summary.samplingRateHz ? `${Math.round(summary.samplingRateHz)} Hz` : 'an unstated rate',
  );

  return [
    `Gaze from ${plural(recordings.length, 'recording')} (${plural(segments.length, 'segment')}) was mapped from the screen to the page with Unscroll ${appVersion()}.`,
    excluded > 0 && `${plural(excluded, 'further recording')} had been excluded.`,
    `It was sampled at ${tally(rates, 'recording')} on ${tally(
      used.map(({ screen }) => screen),
      'recording',
    )}.`,
    withVideo.length > 0 &&
      `The clocks of tracker and video were ${tally(
        withVideo.map(({ shiftOrigin }) => SHIFT_ORIGINS[shiftOrigin]),
        'recording',
      )}.`,
    `The scroll position was ${tally(
      used.flatMap(({ scroll }) => scroll),
      'segment',
    )}.`,
    fixCount > 0 &&
      `It was corrected manually in ${fixCount} ${fixCount === 1 ? 'stretch' : 'stretches'}.`,
    unknownS > 0 &&
      `For ${unknownS} s in all it was unknown or the page was not shown, and that gaze was left out.`,
    used.some(({ onOverlay }) => onOverlay > 0) &&
      'Gaze on what is not in the page image, such as banners and dialogs, was given no page position.',
    fixedPages.length > 0 &&
      `Parts of ${list(fixedPages.map(({ name }) => `“${name}”`))} that do not scroll were mapped to their own place on the page.`,
    `Gaze outside the viewport was ${keepOutside ? 'kept in the corrected tables and left out of measures and pictures' : 'treated as missing'}.`,
    `Fixations were ${tally(
      used.map(({ fixations }) => fixations),
      'recording',
    )}; one that outlasted a scroll had its time split between its places on the page.`,
    pagesOf(context).some(({ aois }) => aois.length > 0) &&
      'An AOI counted as visible while at least half of it was on screen and uncovered, or it filled half the viewport.',
    `Heatmaps sum a Gaussian (SD ${heatmap.radiusPx / 2} px) per fixation, weighted by ${heatmap.weight}${heatmap.weighEqually ? ', with every participant given the same total' : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
