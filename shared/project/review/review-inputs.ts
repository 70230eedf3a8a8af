import { removedSegmentsOf } from '../edits/decisions.ts';
import { findRow, segmentsOf, studyOf } from '../lookup.ts';
import type { Page, Project, Recording, Segment } from '../model.ts';
import { sharersOfVideo } from './project-doubts.ts';

/** Everything in a project that the checks of a recording depend on. */
export function reviewInputs(project: Project, recording: Recording): unknown[] {
  const { keepOutside, counting } = studyOf(project);
  const ofSegment = (segment: Segment) => ({ ...segment, label: null, variables: null });
  const ofPage = (page: Page) => (recording.versions.length > 0 ? page : { ...page, aois: null });
  return [
    { ...recording, isReviewed: null, acceptedDoubts: null, variables: null },
    segmentsOf(project, recording.id).map(ofSegment),
    removedSegmentsOf(project, recording.id).map(ofSegment),
    sharersOfVideo(project, recording).map(({ name }) => name),
    findRow(project, 'setups', recording.setupId),
    [...project.pages, ...project.finds].map(ofPage),
    [keepOutside, counting.keep_scroll],
  ];
}
