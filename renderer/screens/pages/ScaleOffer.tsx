import { calibrationOf, getRow, trackedIndexOf } from '../../../shared/project/lookup.ts';
import type { Page, Recording } from '../../../shared/project/model.ts';
import {
  measuredScaleOf,
  scaleMismatch,
  scrollSourceOf,
} from '../../../shared/project/segment-settings.ts';
import { changePage } from '../../state/change-page.ts';
import { useProject } from '../../state/project.ts';
import { useTrack } from '../../state/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';

function Offer({ page, mismatch }: { page: Page; mismatch: ReturnType<typeof scaleMismatch> }) {
  if (!mismatch) return null;
  const apply = () => changePage("set the page's scale", page, { imageScale: mismatch.scale });
  return (
    <Notice
      kind="warning"
      actions={<Button onClick={apply}>Set the scale to {mismatch.scale}</Button>}
    >
      {mismatch.warning}
    </Notice>
  );
}

function MeasuredOffer({ page, recording }: { page: Page; recording: Recording }) {
  const project = useProject();
  const { data: track, isPending } = useTrack(recording, true);
  if (isPending) return null;
  const scale = measuredScaleOf(track && { track, pageIndex: trackedIndexOf(project, page) });
  const mismatch = scaleMismatch(page, calibrationOf(project, recording)!, scale);
  return <Offer page={page} mismatch={mismatch} />;
}

/**
 * Shown if the image's width fits no setup's viewport. A video of the page can measure the scale.
 */
export function ScaleOffer({ page }: { page: Page }) {
  const project = useProject();
  const mismatches = project.setups.map(({ calibration }) => scaleMismatch(page, calibration));
  if (mismatches.length === 0 || mismatches.includes(undefined)) return null;
  const withVideo = project.segments
    .filter(({ pageId }) => pageId === page.id)
    .map(({ recordingId }) => getRow(project, 'recordings', recordingId))
    .find((recording) => recording.setupId !== null && scrollSourceOf(recording) === 'video');
  if (withVideo) return <MeasuredOffer page={page} recording={withVideo} />;
  return <Offer page={page} mismatch={mismatches[0]} />;
}
