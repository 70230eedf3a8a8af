import { UserError } from '../../../shared/common/errors.ts';
import { includedSegments } from '../../../shared/project/lookup.ts';
import type { Project, Recording, Segment } from '../../../shared/project/model.ts';
import { includedRecordings } from '../../../shared/project/recordings.ts';
import { describeFailure } from '../../system/files/file-errors.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { whileUnchanged } from '../../system/files/watch-files.ts';

/** The recordings in an analysis, each with its included segments. */
export type Scope = { recording: Recording; segments: Segment[] }[];

export function includedScope(project: Project): Scope {
  return includedRecordings(project).map((recording) => ({
    recording,
    segments: includedSegments(project, recording.id),
  }));
}

/** Holds one recording in memory at a time. A failure is reported, and the others continue. */
export async function forEachInScope<Item>(
  scope: Scope,
  progress: Progress,
  work: (recording: Recording, segments: Segment[], progress: Progress) => Promise<Item[]>,
): Promise<{ items: Item[]; problems: string[] }> {
  const [parts, problems]: [Item[][], string[]] = [[], []];
  for (const [index, { recording, segments }] of scope.entries()) {
    const ownProgress = (share: number) => progress((index + share) / scope.length);
    try {
      parts.push(await whileUnchanged(() => work(recording, segments, ownProgress)));
    } catch (error) {
      problems.push(`${recording.name} is left out. ${describeFailure(error)}`);
    }
    ownProgress(1);
  }
  return { items: parts.flat(), problems };
}

/** Throws if any recording failed, for results that must be complete. */
export function requireComplete<Result extends { problems: string[] }>(result: Result): Result {
  if (result.problems.length > 0)
    throw new UserError(
      `${result.problems.slice(0, 3).join(' ')} Fix the problem, or exclude the recording.`,
    );
  return result;
}
