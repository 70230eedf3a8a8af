// The checks of a recording on pages that differ by person.
import { overlaps } from '../../common/math/time-ranges.ts';
import { listSome, plural } from '../../common/text/names.ts';
import { remedy } from '../../common/text/remedies.ts';
import type { VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { differingVisits } from '../../vision/versions/signs.ts';
import { trackedIndexOf } from '../lookup.ts';
import type { Page, Project, Recording } from '../model.ts';
import type { SegmentPlan } from '../segment-planner.ts';
import { versionsOf } from '../versions.ts';
import type { ReviewDoubt } from './doubt.ts';

interface Checked {
  project: Project;
  recording: Recording;
  track: VideoTrack | undefined;
  planned: readonly SegmentPlan[];
}

function itemDoubts(page: Page, { planned }: Checked): ReviewDoubt[] {
  const items = planned.flatMap(({ plan }) => [...(plan.items ?? [])]);
  const names = new Set(
    items.flatMap(([name, { status }]) => (status === 'doubtful' ? [`"${name}"`] : [])),
  );
  if (names.size === 0) return [];
  const reason = `On its version of "${page.name}", ${plural(names.size, 'AOI')} could not be found with confidence: ${listSome([...names], 4)}.`;
  const severity = names.size / page.aois.length;
  return [{ check: 'items', severity, reason, advice: remedy('items'), fix: { kind: 'pages' } }];
}

/** Without a version, gaze is placed as if the person had seen the page's own image. */
function missingVersionDoubts(page: Page, checked: Checked): ReviewDoubt[] {
  const { project, recording, track, planned } = checked;
  const hasVersion = versionsOf(project, recording).some(({ pageId }) => pageId === page.id);
  if (!page.itemsDiffer || hasVersion) return [];
  const doubt = (why: string, advice: string, atMs?: number): ReviewDoubt[] => {
    const reason = `The items of "${page.name}" differ by person, and ${why} Its gaze may be on the wrong items.`;
    return [{ check: 'no-version', severity: 1, reason, advice, fix: { kind: 'replay', atMs } }];
  };
  if (!track) {
    return doubt(
      'no video has shown which this person had.',
      `Add its video, or exclude it. ${remedy('findVisits')}`,
    );
  }
  const differing = differingVisits(track).find(
    (visit) =>
      visit.pageIndex === trackedIndexOf(project, page) &&
      planned.some(({ segment }) => overlaps(segment, visit)),
  );
  if (!differing) return [];
  return doubt(
    "its video differs from the page's image, but it has no version.",
    `Remove its review mark and its fixes on this page, if it has any. ${remedy('findVisits')}`,
    differing.startMs,
  );
}

export function versionDoubts(checked: Checked): ReviewDoubt[] {
  return checked.project.pages.flatMap((page) => {
    const planned = checked.planned.filter(({ segment }) => segment.pageId === page.id);
    if (planned.length === 0) return [];
    return [itemDoubts, missingVersionDoubts].flatMap((check) =>
      check(page, { ...checked, planned }),
    );
  });
}
