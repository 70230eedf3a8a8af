import { ArrowRight, Check } from 'lucide-react';
import { maxBy } from '../../../shared/common/math/statistics.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { accept, type QueuedDoubt } from '../../../shared/export/status/queue.ts';
import {
  withStatus,
  type RecordingStatus,
  type Status,
} from '../../../shared/export/status/status.ts';
import { forApp } from '../../../shared/export/wording.ts';
import { segmentsOf } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import { isBeingSearched, searchableRecordings } from '../../../shared/project/recordings.ts';
import { useAnalyses, type AnalysisViews } from '../../components/plug-in/analysis.ts';
import { addPages, chooseRecordings, findVisits, relink } from '../../state/actions.ts';
import { goTo } from '../../state/navigation.ts';
import { edit, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { showInReplay } from './DoubtActions.tsx';

const STAGES = ['Recordings', 'Pages', 'Segments', 'Review', 'Export'] as const;

type Step = [stage: (typeof STAGES)[number], text: string, button: string, action?: () => unknown];

interface NextStepProps {
  statuses: RecordingStatus[];
  queue: QueuedDoubt[];
}

function nextStep(
  project: Project,
  { statuses, queue }: NextStepProps,
  analyses: readonly AnalysisViews[],
): Step {
  const having = (...wanted: Status[]) =>
    withStatus(statuses, ...wanted).map(({ recording }) => recording);
  const unsegmented = having('needs-segment', 'needs-page');
  // A search changes no segment on which a person has decided.
  const searchable = searchableRecordings(project).filter(
    (recording) =>
      unsegmented.includes(recording) &&
      recording.search !== 'done' &&
      segmentsOf(project, recording.id).every(({ isProposed }) => isProposed),
  );
  const unreviewed = having('needs-review');
  const passed = withStatus(statuses, 'checked');
  const searching = project.recordings.filter(isBeingSearched);
  const fault = queue.find(({ status }) => status);

  if (statuses.length === 0) {
    return [
      'Recordings',
      "Add each participant's gaze file and screen recording.",
      'Add recordings',
      () => chooseRecordings('files'),
    ];
  }
  const withoutFiles = having('file-problem');
  if (withoutFiles.length > 0) {
    const text = `Files of ${plural(withoutFiles.length, 'recording')} are missing, changed or locked.`;
    return ['Recordings', text, 'Find the files…', relink];
  }
  if (searching.length > 0) {
    const [first] = having('checked', 'needs-review');
    return [
      project.pages.length === 0 ? 'Pages' : 'Segments',
      `Reading the videos (${plural(searching.length, 'recording')} left). This continues if you leave this screen.`,
      'Open the replay',
      first && (() => goTo('replay', first.id)),
    ];
  }
  const offers =
    project.pages.length === 0
      ? analyses.flatMap(({ withoutPages }) => withoutPages?.(project) ?? [])
      : [];
  const furthest = maxBy(offers, ({ stage }) => STAGES.indexOf(stage));
  if (furthest) {
    const { stage, text, button, action } = furthest;
    // An analysis can skip the pages, but not the review.
    const isReviewed = having('ready', 'excluded').length === statuses.length;
    return [stage === 'Export' && !isReviewed ? 'Review' : stage, text, button, action];
  }
  if (having('checking').length > 0) return ['Review', 'Checking the recordings…', 'Please wait'];
  if (passed.length > 0) {
    const isLast = having('ready', 'excluded').length + passed.length === statuses.length;
    const count = plural(passed.length, 'recording');
    return [
      fault ? 'Segments' : 'Review',
      `${count} passed every check.`,
      isLast ? `Accept ${count} and go to the export` : `Accept ${count}`,
      () => edit(`accept ${count}`, accept(passed)) && isLast && goTo('export'),
    ];
  }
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
  if (fault) {
    const text = `${fault.recordings[0]!.name}: ${forApp(fault.reason)}`;
    return fault.fix.kind === 'setup'
      ? [
          'Segments',
          text,
          'Go to Setup',
          () => goTo('setup', fault.recordings[0]!.setupId ?? undefined),
        ]
      : ['Segments', text, 'Open the replay', () => showInReplay(fault)];
  }
  if (unreviewed.length > 0) {
    return [
      'Review',
      `Review what the checks could not confirm (${plural(unreviewed.length, 'recording')} left).`,
      'Start reviewing',
      () => showInReplay(queue[0]!),
    ];
  }
  const ready = having('ready');
  if (ready.length === 0)
    return [
      'Recordings',
      'Every recording is excluded.',
      'Add recordings',
      () => chooseRecordings('files'),
    ];
  return [
    'Export',
    `${plural(ready.length, 'recording')} ready.`,
    'Go to the export',
    () => goTo('export'),
  ];
}

export function NextStep(props: NextStepProps) {
  const project = useProject();
  const [stage, text, button, action] = nextStep(project, props, useAnalyses());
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
      <p className="grow">{text}</p>
      <Button key={button} variant="primary" icon={ArrowRight} disabled={!action} onClick={action}>
        {button}
      </Button>
    </section>
  );
}
