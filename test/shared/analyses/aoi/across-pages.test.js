import { expect, test } from 'vitest';
import { AcrossPages } from '../../../../shared/analyses/aoi/across-pages.ts';
import { segmentGazeOf } from '../../../../shared/correction/segment-gaze/segment-gaze.ts';
import { segmentInfosOf } from '../../../../shared/results/segment-result.ts';
import { box, paperStudy } from '../../../support/paper.js';

const look = (startMs, stopMs) => [startMs, stopMs, 150, 150];
const away = (startMs, stopMs) => [startMs, stopMs, 900, 500];

/** P1 sees b for 3 s and, after a break of 2 s, a. P2 sees only b. */
const PEOPLE = [
  {
    segments: [
      [0, 3000, { page: 1 }],
      [5000, 9000],
    ],
    fixations: [away(0, 3000), away(5000, 5400), look(5500, 5800)],
  },
  { segments: [[1000, 4000, { page: 1 }]], fixations: [away(1000, 1600), look(1700, 2200)] },
];

/** By page. `itemsOf` says what a recording's version of a page had. */
function summariesOf(itemsOf = () => undefined) {
  const { project, opened } = paperStudy(PEOPLE, { aois: [box('Banner', 100, 100, 200, 100)] });
  const across = new AcrossPages(project, project.pages);
  for (const page of project.pages) {
    const results = opened
      .filter(({ segment }) => segment.pageId === page.id)
      .map(({ recording, segment, data, timeline, plan, ownStartMs }) => ({
        ...segmentInfosOf(project, recording).get(segment.id),
        segmentGaze: {
          ...segmentGazeOf(data.events, timeline, plan, ownStartMs),
          items: itemsOf(recording.name, page.name),
        },
      }));
    across.add(page, results);
  }
  return Object.fromEntries(across.rows().map(({ page, summary }) => [page || 'all', summary]));
}

test('each person counts once, and their time runs through the pages in the order seen', () => {
  expect(summariesOf()).toMatchObject({
    a: { participants: 1, looked: 1, median_time_to_first_fixation_ms: 500 },
    b: { participants: 2, looked: 1, median_time_to_first_fixation_ms: 700 },
    // P1 takes 3000 + 500 ms, and P2 700 ms. They look for 300 and 500 ms.
    all: {
      participants: 2,
      looked: 2,
      median_time_to_first_fixation_ms: 2100,
      mean_total_fixation_ms: 400,
    },
  });
});

test("a page adds no time if the person's version of it lacked the item", () => {
  const lacking = new Map([['Banner', { status: 'absent', sureness: 1 }]]);
  expect(
    summariesOf((name, page) => (name === 'P1' && page === 'b' ? lacking : undefined)),
  ).toMatchObject({
    b: { participants: 1, missing: 1 },
    all: { participants: 2, missing: 0, median_time_to_first_fixation_ms: 600 },
  });
});
