import { describe, expect, test } from 'vitest';
import { replaceWithTrials } from '../../../shared/analyses/trials/trial-edits.ts';
import { checkAutomaticStep } from '../../../shared/project/edits/automatic-steps.ts';
import { ignorePage, makePageOf } from '../../../shared/project/edits/candidate-pages.ts';
import {
  add,
  applyChanges,
  invert,
  remove,
  update,
} from '../../../shared/project/edits/changes.ts';
import { changeClock } from '../../../shared/project/edits/clock-changes.ts';
import { removeSegment } from '../../../shared/project/edits/decisions.ts';
import { importSegments } from '../../../shared/project/edits/import-segments.ts';
import { mergeInto, splitOff } from '../../../shared/project/edits/merge-and-split.ts';
import { roomAround, roomFrom } from '../../../shared/project/edits/segment-times.ts';
import { swapVideos } from '../../../shared/project/edits/swap-videos.ts';
import { segmentsOf } from '../../../shared/project/lookup.ts';
import { newRow } from '../../../shared/project/model.ts';
import { textSource } from '../../support/files.js';
import { modelOf, searched, visitsOf } from '../../support/model.js';

const VISITS = [
  ['home', 1000, 9000],
  ['shop', 9000, 20_000],
];
const [HOME, SHOP] = [
  ['home', 1000, 8999],
  ['shop', 9000, 19_999],
];

const found = (options) => searched(modelOf(options), ...VISITS);
const inOrder = (project) => segmentsOf(project, project.recordings[0].id);
const changed = (project, index, fields) =>
  applyChanges(project, [update('segments', inOrder(project)[index], fields)]);

describe('a search', () => {
  test('does not bring back a deleted visit, also if it now takes it for another page', () => {
    const project = found();
    const after = applyChanges(project, removeSegment(inOrder(project)[0], 'deleted'));
    expect(visitsOf(searched(after, ...VISITS))).toEqual([SHOP]);
    expect(visitsOf(searched(after, ['shop', 960, 8000], VISITS[1]))).toEqual([SHOP]);
  });

  test('does not bring back what was trimmed off', () => {
    const trimmed = changed(found(), 0, { startMs: 4000 });
    expect(
      visitsOf(searched(trimmed, ['shop', 1000, 3000], ['home', 3000, 9000], VISITS[1])),
    ).toEqual([['home', 4000, 8999], SHOP]);
  });

  test('keeps the neighbour of an edited visit, when it now finds that a frame earlier', () => {
    const labelled = changed(found(), 0, { label: 'mine' });
    expect(visitsOf(searched(labelled, ['home', 1000, 8960], ['shop', 8960, 20_000]))).toEqual([
      HOME,
      SHOP,
    ]);
  });

  test.each([
    { scrollSource: 'wheel' },
    { exclusionReason: 'Talked' },
    { variables: { task: 'buy' } },
  ])('leaves a visit with %j alone, until that edit is undone', (fields) => {
    const project = found();
    const changes = [update('segments', inOrder(project)[0], fields)];
    const edited = applyChanges(project, changes);
    const later = [['home', 2000, 9000], VISITS[1]];
    expect(visitsOf(searched(edited, ...later))).toEqual([HOME, SHOP]);
    expect(visitsOf(searched(applyChanges(edited, invert(changes)), ...later))[0]).toEqual([
      'home',
      2000,
      8999,
    ]);
  });

  test('is refused by the store if it would change a decision', () => {
    const project = changed(found(), 0, { label: 'mine' });
    const [own, proposed] = inOrder(project);
    const [recording] = project.recordings;
    const inside = newRow('segments', {
      recordingId: recording.id,
      startMs: 2000,
      stopMs: 3000,
      isProposed: true,
    });
    for (const change of [
      remove('segments', own),
      update('segments', own, { stopMs: 5000 }),
      add('segments', inside),
      update('recordings', recording, { exclusionReason: 'Poor' }),
      update('pages', project.pages[0], { name: 'other' }),
    ])
      expect(() => checkAutomaticStep(project, [change])).toThrow(/tried to change a decision/);
    expect(() => checkAutomaticStep(project, [remove('segments', proposed)])).not.toThrow();
  });
});

test('a deletion goes with its video when two videos are swapped', () => {
  const project = found({ recordings: ['P1', 'P2'] });
  const deleted = applyChanges(project, removeSegment(inOrder(project)[0], 'deleted'));
  const swapped = applyChanges(deleted, swapVideos(deleted, ...deleted.recordings));
  expect(swapped.removedSegments).toMatchObject([{ recordingId: project.recordings[1].id }]);
});

test('the edits of a visit return with its ignored page, and a deleted visit does not', () => {
  const withThird = searched(modelOf(), ...VISITS, ['home', 20_000, 30_000]);
  const edited = changed(withThird, 0, { startMs: 2000, label: 'first' });
  const project = applyChanges(edited, removeSegment(inOrder(edited)[2], 'deleted'));
  const ignored = applyChanges(project, ignorePage(project, project.pages[0]).changes);
  expect(visitsOf(ignored)).toEqual([SHOP]);
  const used = applyChanges(ignored, makePageOf(ignored, ignored.finds[0]));
  expect(inOrder(searched(used, ...VISITS, ['home', 20_000, 30_000]))).toEqual(inOrder(project));
});

test('a merge keeps the fixed areas and AOIs of both pages, each once', () => {
  const header = { screen: [0, 60, 639, 99], page: [0, 0, 639, 39] };
  const sidebar = { screen: [0, 100, 99, 459], page: [0, 40, 99, 399] };
  const aoiAt = (y) => ({ name: 'Offer', shape: 'rectangle', x: 0, y, width: 50, height: 50 });
  const project = found();
  const drawn = applyChanges(project, [
    update('pages', project.pages[0], { fixedAreas: [{ areas: [header] }], aois: [aoiAt(100)] }),
    update('pages', project.pages[1], {
      fixedAreas: [{ areas: [header, sidebar] }],
      aois: [aoiAt(500)],
    }),
  ]);
  const stays = () => ({ x: 0, y: 0 });
  const { changes, notes } = mergeInto(drawn, drawn.pages, {}, [stays, stays]);
  expect(applyChanges(drawn, changes).pages).toMatchObject([
    {
      fixedAreas: [{ areas: [header] }, { areas: [sidebar] }],
      aois: [{ name: 'Offer' }, { name: 'Offer 2' }],
    },
  ]);
  expect(notes[1]).toMatch(/1 AOI and 1 fixed area/);
});

test('a merge moves a scroll rule with its content, and a split gives each page its own marks again', () => {
  const aoiNamed = (name) => ({ name, shape: 'rectangle', x: 0, y: 100, width: 50, height: 50 });
  const areas = [{ screen: [0, 60, 639, 99], page: [0, 0, 639, 39] }];
  const project = found();
  const drawn = applyChanges(project, [
    update('pages', project.pages[0], {
      aois: [aoiNamed('Logo')],
      fixedAreas: [{ when: { scroll_max: 600 }, areas }],
    }),
    update('pages', project.pages[1], { aois: [aoiNamed('Offer')] }),
  ]);
  // In the merged image, the first page is 3000 px below the second.
  const by = (y) => () => ({ x: 0, y });
  const merged = applyChanges(drawn, mergeInto(drawn, drawn.pages, {}, [by(3000), by(0)]).changes);
  expect(merged.pages[0].fixedAreas[0].when).toEqual({ scroll_min: 3000, scroll_max: 3600 });

  const copy = { id: 'copy', name: 'shop', image: {}, leaving: [inOrder(merged)[1]] };
  const { changes } = splitOff(
    merged,
    merged.pages[0],
    { ...copy, moveOf: ({ y }) => (y < 3000 ? by(0)() : undefined) },
    { image: {}, moveOf: ({ y }) => (y < 3000 ? undefined : by(-3000)()) },
  );
  expect(applyChanges(merged, changes).pages).toMatchObject([
    { aois: [aoiNamed('Logo')], fixedAreas: [{ when: { scroll_min: 0, scroll_max: 600 }, areas }] },
    { aois: [aoiNamed('Offer')], fixedAreas: [] },
  ]);
});

describe('trials that are made again', () => {
  const trialsOf = (lengthMs) =>
    [0, 10_000, 20_000].map((zeroMs, index) => ({
      label: String(index + 1),
      zeroMs,
      startMs: zeroMs,
      stopMs: zeroMs + lengthMs,
      variables: { length: String(lengthMs) },
    }));
  const remake = (project, trials) => replaceWithTrials(project, project.recordings[0], trials);
  const remade = (project, trials) => applyChanges(project, remake(project, trials).changes);
  const first = () => remade(modelOf({ pages: ['screen'] }), trialsOf(1000));

  test('keep variables, exclusions, trims and deletions, and take the rest from the new rule', () => {
    const joined = changed(first(), 0, {
      variables: { length: '1000', target: 'cat' },
      exclusionReason: 'Talked',
    });
    const trimmed = changed(joined, 1, { startMs: 10_200 });
    const project = applyChanges(trimmed, removeSegment(inOrder(trimmed)[2], 'deleted'));
    const shifted = applyChanges(
      project,
      changeClock(project, project.recordings[0], { timeShiftMs: -50 }),
    );
    expect(remake(shifted, trialsOf(2000)).discarded).toEqual([]);
    expect(inOrder(remade(shifted, trialsOf(2000)))).toMatchObject([
      {
        startMs: 50,
        stopMs: 2050,
        variables: { length: '2000', target: 'cat' },
        exclusionReason: 'Talked',
      },
      { startMs: 10_250, stopMs: 12_050, exclusionReason: null },
    ]);
  });

  test('name an edited trial that no new one continues', () => {
    const project = changed(first(), 2, { exclusionReason: 'Talked' });
    expect(remake(project, trialsOf(1000).slice(0, 1)).discarded).toEqual([
      'P1 "3" on "screen" from 0:20.0 to 0:21.0',
    ]);
  });

  test('are not replaced by the visits of a later search', () => {
    expect(visitsOf(searched(first(), ['screen', 0, 30_000]))).toEqual(visitsOf(first()));
  });
});

test('a table of segments gives its further columns as variables, and names the visit that it removes', async () => {
  const project = found();
  const table = 'recording,start,stop,page,task,success\nP1,2000,8000,home,buy,1\n';
  const { changes, notes } = await importSegments(project, textSource(table));
  const after = applyChanges(project, changes);
  expect(inOrder(after)).toMatchObject([{ variables: { task: 'buy', success: '1' } }]);
  expect(notes.join(' ')).toMatch(
    /success, task\. .*replaced 1 .*"home".* Removed 1 proposed segment .*"shop" from 0:09.0 to 0:20.0/,
  );
  expect(visitsOf(searched(after, ...VISITS))).toEqual([['home', 2000, 8000]]);
});

test('a segment has room up to its neighbours, and none is begun inside another', () => {
  const all = inOrder(searched(modelOf(), ['home', 1000, 3000], ['shop', 5000, 7000]));
  const whole = { startMs: 0, stopMs: 10_000 };
  expect(roomAround(all[1], all, whole)).toEqual({ startMs: 3000, stopMs: 10_000 });
  expect(roomFrom(all, whole, 'startMs', 200)).toEqual({ startMs: 200, stopMs: 999 });
  expect(roomFrom(all, whole, 'stopMs', 4000)).toEqual({ startMs: 3000, stopMs: 4000 });
  expect(() => roomFrom(all, whole, 'startMs', 2000)).toThrow(/inside a segment/);
});
