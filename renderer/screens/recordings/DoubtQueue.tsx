import { listSome } from '../../../shared/common/text/names.ts';
import { describeQueue, type QueuedDoubt } from '../../../shared/export/status/queue.ts';
import { forApp } from '../../../shared/export/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { FixButton, showInReplay } from './DoubtActions.tsx';

const MIN_HIGH_SEVERITY = 0.8;

/** The study's items to review, the worst first, each with its fix. */
export function DoubtQueue({ queue }: { queue: QueuedDoubt[] }) {
  if (queue.length === 0) return null;
  const rows = queue.map((doubt) => (
    <li
      key={JSON.stringify([doubt.reason, doubt.fix])}
      className={doubt.severity >= MIN_HIGH_SEVERITY ? 'is-grave' : ''}
    >
      <strong>
        {listSome(
          doubt.recordings.map(({ name }) => name),
          3,
        )}
      </strong>
      <p>
        {forApp(doubt.reason)} <span className="hint">{forApp(doubt.advice)}</span>
      </p>
      <div className="row tight">
        <FixButton doubt={doubt} />
        <Button onClick={() => showInReplay(doubt)}>Show in the replay</Button>
      </div>
    </li>
  ));
  return (
    <section className="doubt-queue" aria-label="Items to review">
      <h2>{describeQueue(queue)}</h2>
      <ol>{rows}</ol>
    </section>
  );
}
