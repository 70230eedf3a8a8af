import { remedy } from '../../../../shared/common/text/remedies.ts';
import { formatTime } from '../../../../shared/common/text/time.ts';
import type { RecordingStatus } from '../../../../shared/export/status/status.ts';
import { forApp } from '../../../../shared/export/wording.ts';
import type { ReviewDoubt } from '../../../../shared/project/review/doubt.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { Button } from '../../../ui/Button.tsx';
import { FixButton } from '../../recordings/DoubtActions.tsx';

interface ChecksPanelProps {
  status: RecordingStatus;
  playhead: Playhead;
}

const WITHOUT_CHECKS: Record<string, string> = {
  excluded: 'This recording is excluded, so it is not checked.',
  searching: 'It is checked when its video has been read.',
};

/** The recording's items to review, as under Recordings, and those that the user accepted. */
export function ChecksPanel({
  status: { recording, status, doubts, review },
  playhead,
}: ChecksPanelProps) {
  const accepted = review?.doubts.filter((doubt) => !doubts.includes(doubt)) ?? [];
  const listOf = (some: ReviewDoubt[]) => (
    <ol className="checks">
      {some.map((doubt) => (
        <li key={doubt.reason} className={doubt.status ? 'is-grave' : ''}>
          <p>{forApp(doubt.reason)}</p>
          {doubt.advice !== remedy('replay') && <p className="hint">{forApp(doubt.advice)}</p>}
          <div className="row tight wrap">
            {doubt.fix.atMs !== undefined && (
              <Button onClick={() => playhead.seek(playhead.snapOnward(doubt.fix.atMs!))}>
                Go to {formatTime(doubt.fix.atMs, 1)}
              </Button>
            )}
            <FixButton doubt={{ ...doubt, recordings: [recording] }} />
          </div>
        </li>
      ))}
    </ol>
  );
  return (
    <>
      {doubts.length > 0 && listOf(doubts)}
      {!review && <p className="hint">{WITHOUT_CHECKS[status] ?? 'Checking the recording…'}</p>}
      {review?.doubts.length === 0 && (
        <p className="hint">This recording has passed every check.</p>
      )}
      {accepted.length > 0 && (
        <>
          <h2>Accepted at the review</h2>
          {listOf(accepted)}
        </>
      )}
    </>
  );
}
