import { describe, expect, test } from 'vitest';
import { groupChart } from '../../../../shared/analyses/aoi/group-chart.ts';
import { wideTable } from '../../../../shared/analyses/aoi/wide-table.ts';
import { appearancesOf } from '../../../../shared/analyses/overlays/appearances.ts';
import { measureOverlay } from '../../../../shared/analyses/overlays/measures.ts';
import { figureOfPage } from '../../../../shared/export/figures/figure-of-page.ts';
import { buildPicture, pictureInput } from '../../../../shared/export/figures/picture-input.ts';
import { groupingNotes } from '../../../../shared/project/grouping.ts';
import { box, paperStudy } from '../../../support/paper.js';

function inputOf({ project, segmentResults }, spec) {
  const style = project.studies[0].heatmap;
  return pictureInput({ project, page: project.pages[0], segmentResults, spec, style });
}

const textsOf = (shapes) => shapes.flatMap(({ text }) => text ?? []);

describe('the eye tracker dies at 3 s, and the wheel reaches the middle of the page at 6 s', () => {
  const aois = [
    box('Top', 0, 0, 400, 400),
    box('Middle', 0, 1500, 400, 400),
    box('End', 0, 3500, 400, 400),
  ];
  const notches = Array.from({ length: 10 }, () => 6000);
  const died = { notches, fixations: [[0, 3000, 100, 100]] };
  const alive = {
    notches,
    fixations: [
      [0, 3000, 100, 100],
      [7000, 9000, 100, 600],
    ],
  };
  const study = paperStudy([died, alive], { aois });

  test('only the AOI that was visible without gaze is empty', () => {
    expect(study.measures.slice(0, 3)).toMatchObject([
      { total_fixation_ms: 3000 },
      { total_fixation_ms: null, fixation_count: null, visits: null, visible_ms: 4000 },
      { total_fixation_ms: 0, visible_ms: 0 },
    ]);
  });

  test('it is in no mean, and a note names it', () => {
    expect(study.summaries[1]).toMatchObject({
      participants: 1,
      missing: 1,
      share_looked: 1,
      mean_total_fixation_ms: 2000,
    });
    const { columns, rows } = wideTable([study.measured]);
    const looked = columns.find(({ name }) => name === 'a_Middle_looked');
    expect(rows.map(looked.value)).toEqual([NaN, 1]);
    expect(study.measured.notes).toEqual([expect.stringMatching(/^P1: .*"Middle"\.$/)]);
  });

  test('a second visit that never reaches it does not make it 0', () => {
    const segments = [
      [0, 2000],
      [2000, 10_000],
    ];
    const { summaries } = paperStudy([{ ...died, segments }], { aois });
    expect(summaries[1]).toMatchObject({ participants: 0, mean_total_fixation_ms: null });
  });

  test('the time without gaze does not lower the share of time on screen', async () => {
    const input = inputOf(paperStudy([died]), { kind: 'per-time-on-screen' });
    expect((await buildPicture(input)).legend.range[1] / 100).toBeCloseTo(1, 1);
  });

  test('an overlay that appears afterwards has no measures of gaze', () => {
    const partFixes = [{ startMs: 7000, stopMs: 8000, layer: 'overlay', rect: [0, 80, 99, 179] }];
    const [opened] = paperStudy([{ ...died, segments: [[0, 10_000, { partFixes }]] }]).opened;
    const [{ segmentGaze }] = appearancesOf(opened, opened.plan, 0, []);
    expect(measureOverlay(segmentGaze)).toMatchObject({ shown_ms: 1000, total_fixation_ms: null });
  });
});

test('a heatmap without gaze has no scale', async () => {
  const { legend } = await buildPicture(inputOf(paperStudy([{}]), { kind: 'heatmap' }));
  expect(legend).toEqual({ title: 'No valid gaze', entries: [] });
});

describe('groups', () => {
  const aois = [box('Top', 0, 0, 400, 400)];
  const studyOf = (...groups) =>
    paperStudy(
      groups.map((group, index) => ({
        variables: { group },
        fixations: [[0, 1000 * (index + 1), 100, 100]],
      })),
      { aois },
    );
  const chartTexts = (study) =>
    textsOf(
      groupChart(inputOf(study, { kind: 'by-group' })).draw({ width: 1200, height: 400 }, 18),
    );

  test('someone without a value is plotted, and is not in the n of a comparison', async () => {
    const study = studyOf('a', 'b', '');
    expect(chartTexts(study)).toEqual(expect.arrayContaining(['No group (n = 1)', '3.00 s']));
    const input = inputOf(study, { kind: 'difference' });
    const { subtitle } = figureOfPage(input, await buildPicture(input), { crop: 'seen' });
    expect(subtitle).toMatch(/^n = 2 · Only group: a and b/);
  });

  // 1.5 s ± 12.706 × 0.5 s
  test('the interval of two durations stops at 0', () => {
    expect(chartTexts(studyOf('a', 'a'))).toContain('[0.00, 7.85]');
  });

  test('two spellings, an empty value and a variable that is gone get a hint', () => {
    const { recordings } = studyOf('Young', 'young', '').project;
    expect(groupingNotes(recordings, 'group')).toEqual([
      expect.stringMatching(/^"Young" and "young" are separate groups/),
      expect.stringMatching(/in no group: P3\.$/),
    ]);
    expect(groupingNotes(recordings, 'age')).toEqual([
      expect.stringMatching(/there are no groups/),
    ]);
    expect(groupingNotes(studyOf('a', 'b').project.recordings, 'group')).toEqual([]);
  });

  test('a filter by value takes those who have the value now', () => {
    const spec = { kind: 'heatmap', where: { variable: 'group', value: 'a' } };
    const { segmentResults } = inputOf(studyOf('a', 'b', 'a'), spec);
    expect(segmentResults.map(({ recording }) => recording)).toEqual(['P1', 'P3']);
  });
});
