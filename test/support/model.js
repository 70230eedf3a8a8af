// Projects for tests of edits. Their files do not exist.
import { applyChanges } from '../../shared/project/edits/changes.ts';
import { proposeVisits } from '../../shared/project/edits/propose-visits.ts';
import { rowByName, segmentsOf, trackedIndexOf } from '../../shared/project/lookup.ts';
import { newRow, TABLE_NAMES } from '../../shared/project/model.ts';
import { CALIBRATION } from './study.js';

export const LENGTH_MS = 60_000;

let sourceCount = 0;

export function newSource(path) {
  return { path, sha256: String(++sourceCount).padStart(64, '0') };
}

export function newImage(name) {
  const size = { imageWidth: 640, imageHeight: 2000, imageScale: 1 };
  return { image: newSource(`${name}.png`), ...size, stitching: { gaps: [] } };
}

const SUMMARY = {
  format: 'test',
  samples: 6000,
  validGaze: 6000,
  fixations: 0,
  wheelEvents: 0,
  keyEvents: 0,
  clicks: 0,
  messages: 0,
  trials: 0,
  hasScrollColumn: false,
  samplingRateHz: 100,
  firstMs: 0,
  lastMs: LENGTH_MS,
  videoStartMs: null,
  warnings: [],
};

/** Each recording has a video of its own and a setup, and no segment. */
export function modelOf({ recordings = ['P1'], pages = ['home', 'shop'] } = {}) {
  const setup = newRow('setups', { name: 'Lab', calibration: CALIBRATION });
  return {
    ...Object.fromEntries(TABLE_NAMES.map((table) => [table, []])),
    studies: [newRow('studies', { name: 'Study' })],
    setups: [setup],
    pages: pages.map((name) => newRow('pages', { name, ...newImage(name) })),
    recordings: recordings.map((name) =>
      newRow('recordings', {
        name,
        gaze: newSource(`${name}.csv`),
        video: newSource(`${name}.mp4`),
        setupId: setup.id,
        summary: SUMMARY,
      }),
    ),
  };
}

/** What a search would answer. A visit is a page, a start and a stop. */
export function findingsOf(project, visits, seen = null) {
  return {
    visits: visits.map(([page, startMs, stopMs]) => ({
      pageIndex: trackedIndexOf(project, page),
      startMs,
      stopMs,
    })),
    calibration: null,
    imageScales: [...project.pages, ...project.finds].map(() => 1),
    seen,
  };
}

/** The project after a search of its first recording. Pages are given by name. */
export function searched(project, ...visits) {
  const withPages = visits.map(([name, ...times]) => [rowByName(project, 'pages', name), ...times]);
  const { changes } = proposeVisits(project, project.recordings[0], findingsOf(project, withPages));
  return applyChanges(project, changes);
}

/** The first recording's segments, each as its page's name, its start and its stop. */
export function visitsOf(project) {
  return segmentsOf(project, project.recordings[0].id).map(({ pageId, startMs, stopMs }) => [
    project.pages.find(({ id }) => id === pageId)?.name,
    startMs,
    stopMs,
  ]);
}
