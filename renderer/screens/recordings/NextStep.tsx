import { ArrowRight, Check } from 'lucide-react';
import { maxBy } from '../../../shared/common/math/statistics.ts';
import { plural } from '../../../shared/common/text/names.ts';
import type { Project } from '../../../shared/project/model.ts';
import { accept, type QueuedDoubt } from '../../../shared/project/review/queue.ts';
import {
  isBeingSearched,
  searchableRecordings,
  type Status,
} from '../../../shared/project/status.ts';
import { useAnalyses, type AnalysisViews } from '../../components/plug-in/analysis.ts';
import { addPages, chooseRecordings, findVisits } from '../../state/actions.ts';
import { goTo } from '../../state/navigation.ts';
import { edit, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import type { RecordingRow } from './RecordingsTable.tsx';

const STAGES = ['Recordings', 'Pages', 'Segments', 'Review', 'Export'] as const;

type Step = [stage: (typeof STAGES)[number], text: string, button: string, action?: () => unknown];

interface NextStepProps {
  rows: RecordingRow[];
  queue: QueuedDoubt[];
  /** Whether the checks are up to date with the project. */
  isChecked: boolean;
}

function nextStep(
  project: Project,
  { rows, queue }: NextStepProps,
  analyses: readonly AnalysisViews[],
): Step {
  const withStatus = (...statuses: Status[]) =>
    rows.filter(({ status }) => statuses.includes(status)).map(({ recording }) => recording);
  const unsegmented = withStatus('needs-segment', 'needs-page');
  const searchable = searchableRecordings(project).filter((recording) =>
    unsegmented.includes(recording),
  );
  const unfinished = unsegmented[0] ?? withStatus('needs-setup')[0];
  const unreviewed = withStatus('needs-review', 'other-video');
  const passed = withStatus('checked');
  const searching = project.recordings.filter(isBeingSearched);

  if (rows.length === 0) {
    return [
      'Recordings',
      "Add each participant's gaze file and screen recording.",
      'Add recordings',
      () => chooseRecordings('files'),
    ];
  }
  if (searching.length > 0) {
    const [first] = [...passed, ...unreviewed];
    return [
      project.pages.length === 0 ? 'Pages' : 'Segments',
      `Reading the videos (${plural(searching.length, 'recording')} left). This continues if you leave this screen.`,
      'Open the replay',
      first && (() => goTo('replay', first.id)),
    ];
  }
  if (passed.length > 0) {
    const isLast = withStatus('ready', 'excluded').length + passed.length === rows.length;
    const count = plural(passed.length, 'recording');
    return [
      'Review',
      `${count} passed every check.`,
      isLast ? `Accept ${count} and go to the export` : `Accept ${count}`,
      () => edit(`accept ${count}`, accept(passed)) && isLast && goTo('export'),
    ];
  }
  const offers =
    project.pages.length === 0
      ? analyses.flatMap(({ withoutPages }) => withoutPages?.(project) ?? [])
      : [];
  const furthest = maxBy(offers, ({ stage }) => STAGES.indexOf(stage));
  if (furthest) return [furthest.stage, furthest.text, furthest.button, furthest.action];
  if (project.pages.length === 0 && searchable.length === 0) {
    return ['Pages', 'Add a full-page screenshot of each page.', 'Add a page', () => addPages()];
  }
  if (searchable.length > 0) {
    return [
      'Segments',
      `Search the videos for the times when each page was shown (${plural(searchable.length, 'recording')}).`,
      'Find the visits',
      () => findVisits(searchable),
    ];
  }
  if (project.setups.length === 0) {
    return [
      'Segments',
      'Enter where the browser was on the screen.',
      'Add a setup',
      () => goTo('setup'),
    ];
  }
  if (unfinished) {
    const text = unsegmented[0]
      ? `Set the start, stop and page of ${unfinished.name}.`
      : `Choose the setup of ${unfinished.name}.`;
    return ['Segments', text, 'Open the replay', () => goTo('replay', unfinished.id)];
  }
  const [withUnseenPage] = withStatus('page-not-seen');
  if (withUnseenPage) {
    const text = `The video of ${withUnseenPage.name} never shows the page of a segment. Correct its page or its times.`;
    return ['Segments', text, 'Open the replay', () => goTo('replay', withUnseenPage.id)];
  }
  if (unreviewed.length > 0) {
    return [
      'Review',
      `Review what the checks could not confirm (${plural(unreviewed.length, 'recording')} left).`,
      'Start reviewing',
      () => goTo('replay', (queue[0]?.recordings[0] ?? unreviewed[0]!).id),
    ];
  }
  return [
    'Export',
    `${plural(withStatus('ready').length, 'recording')} ready.`,
    'Go to the export',
    () => goTo('export'),
  ];
}

export function NextStep(props: NextStepProps) {
  const project = useProject();
  const [stage, text, button, action] = nextStep(project, props, useAnalyses());
  const isChecking = stage === 'Review' && !props.isChecked;
  const reached = STAGES.indexOf(stage);
  return (
    <section className="next-step" aria-label="Next step">
      <ol>
        {STAGES.map((name, index) => (
          <li
            key={name}
            aria-current={index === reached ? 'step' : undefined}
            className={index < reached ? 'is-done' : ''}
          >
            <span>{index < reached ? <Check /> : index + 1}</span>
            {name}
          </li>
        ))}
      </ol>
      <p className="grow">{isChecking ? 'Checking the recordings…' : text}</p>
      <Button
        key={button}
        variant="primary"
        icon={ArrowRight}
        disabled={!action || isChecking}
        onClick={action}
      >
        {button}
      </Button>
    </section>
  );
}
