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

function Offer({ page, misfit }: { page: Page; misfit: ReturnType<typeof scaleMismatch> }) {
  if (!misfit) return null;
  const apply = () => changePage("set the page's scale", page, { imageScale: misfit.scale });
  return (
    <Notice
      kind="warning"
      actions={<Button onClick={apply}>Set the scale to {misfit.scale}</Button>}
    >
      {misfit.warning}
    </Notice>
  );
}

function MeasuredOffer({ page, recording }: { page: Page; recording: Recording }) {
  const project = useProject();
  const { data: track, isPending } = useTrack(recording, true);
  if (isPending) return null;
  const scale = measuredScaleOf(track && { track, pageIndex: trackedIndexOf(project, page) });
  const misfit = scaleMismatch(page, calibrationOf(project, recording)!, scale);
  return <Offer page={page} misfit={misfit} />;
}

/** Where the image spans no setup's viewport. A video of the page settles what sizes cannot. */
export function ScaleOffer({ page }: { page: Page }) {
  const project = useProject();
  const misfits = project.setups.map(({ calibration }) => scaleMismatch(page, calibration));
  if (misfits.length === 0 || misfits.includes(undefined)) return null;
  const filmed = project.segments
    .filter(({ pageId }) => pageId === page.id)
    .map(({ recordingId }) => getRow(project, 'recordings', recordingId))
    .find((recording) => recording.setupId !== null && scrollSourceOf(recording) === 'video');
  if (filmed) return <MeasuredOffer page={page} recording={filmed} />;
  return <Offer page={page} misfit={misfits[0]} />;
}
