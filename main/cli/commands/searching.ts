import { listNames, listSome } from '../../../shared/common/text/names.ts';
import { formatPercent, formatSeconds } from '../../../shared/common/text/numbers.ts';
import { describeQueue, queueOf } from '../../../shared/export/status/queue.ts';
import {
  STATUS_LABELS,
  statusesOf,
  withStatus,
  type RecordingStatus,
  type Status,
} from '../../../shared/export/status/status.ts';
import type { Project } from '../../../shared/project/model.ts';
import { gapWarnings } from '../../../shared/project/page-visits.ts';
import type { Review } from '../../../shared/project/review/doubt.ts';
import type { ProjectStore } from '../../project/store.ts';
import { JobQueue } from '../../system/jobs/job-queue.ts';
import { StudySearch } from '../../tasks/study-search.ts';
import { note, print, progressLine, warn } from '../terminal/output.ts';

const PROGRESS_EVERY_MS = 300;

/** Runs the queued searches in parallel. A failed search is reported, and the rest continue. */
export async function runSearches(store: ProjectStore): Promise<void> {
  const before = store.read().recordings;
  const jobs = new JobQueue({ ownsGroups: false });
  const progressTimer = setInterval(() => {
    const [job] = jobs.list().filter(({ share }) => share !== null);
    if (job) progressLine(job.title)(job.share!);
  }, PROGRESS_EVERY_MS);
  try {
    await new StudySearch(store, jobs, print).run();
  } finally {
    clearInterval(progressTimer);
    jobs.cancelAll();
  }
  for (const { id, name, searchProblem } of store.read().recordings) {
    if (!searchProblem || before.find((each) => each.id === id)?.searchProblem) continue;
    note(`unscroll: ${name}: ${searchProblem}`);
    process.exitCode = 1;
  }
}

/** The list that the app shows under Recordings. */
export function printReview(project: Project, reviews: readonly Review[]): void {
  warn(project.pages.flatMap(gapWarnings));
  function printFigure(
    title: string,
    field: 'offPageMs' | 'verifiedShare',
    format: (value: number) => string,
  ): void {
    const figures = project.recordings.flatMap(({ id, name }) => {
      const value = reviews.find(({ recordingId }) => recordingId === id)?.[field] ?? null;
      return value === null ? [] : [`${name} ${format(value)}`];
    });
    if (figures.length > 0) print(`${title}: ${figures.join(', ')}.`);
  }
  printFigure('Time outside segments', 'offPageMs', (ms) => formatSeconds(ms, 1));
  printFigure('Gaze verified', 'verifiedShare', formatPercent);
  const statuses = statusesOf(project, reviews);
  const namesOf = (some: RecordingStatus[]) =>
    listSome(
      some.map(({ recording }) => recording.name),
      20,
    );
  for (const [status, label] of Object.entries(STATUS_LABELS) as [Status, string][]) {
    const own = withStatus(statuses, status);
    const next =
      status === 'checked' ? ' To accept them, run "unscroll review PROJECT --accept".' : '';
    if (own.length > 0) print(`${label}: ${namesOf(own)}.${next}`);
  }
  const queue = queueOf(statuses);
  if (queue.length > 0) print(`${describeQueue(queue)}:`);
  for (const { recordings, reason, advice } of queue)
    print(`  ${listNames(recordings)}: ${reason} ${advice}`.trimEnd());
}
