import { expect, onTestFinished, test } from 'vitest';
import { ProjectStore } from '../../../main/project/store.ts';
import { add, update } from '../../../shared/project/edits/changes.ts';
import { removePage } from '../../../shared/project/edits/removing.ts';
import { newRow } from '../../../shared/project/model.ts';
import { makeProject } from '../../support/study.js';

function open(at) {
  const store = ProjectStore.open(at('project'));
  onTestFinished(() => store.close());
  return store;
}

const setNote = (store, note) =>
  store.apply([update('studies', store.read().studies[0], { note })], `note ${note}`);

test('a removed page comes back with its AOIs after the project was closed, and goes again', async () => {
  const at = await makeProject();
  const first = open(at);
  const before = first.read();
  first.apply(removePage(before, before.pages[0]), 'remove a page');
  first.close();

  const second = open(at);
  expect(second.step('undo')).toBe('remove a page');
  expect(second.read()).toEqual(before);
  expect(second.nextSteps()).toMatchObject({ redo: 'remove a page' });
  expect(open(at).step('redo')).toBe('remove a page');
  expect(second.read().pages).toEqual([]);
});

test('what a search did is undone only along with an edit that it depends on', async () => {
  const store = open(await makeProject());
  const before = store.read();
  const segment = newRow('segments', {
    recordingId: before.recordings[0].id,
    startMs: 0,
    stopMs: 5,
    isProposed: true,
  });
  store.apply([add('segments', segment)], 'add a segment');
  setNote(store, 'mine');
  store.apply([update('segments', segment, { stopMs: 9 })], 'search', 'automatic');

  expect(store.step('undo')).toBe('note mine');
  expect(store.read().segments[1].stopMs).toBe(9);
  expect(store.step('undo')).toBe('add a segment');
  expect(store.read()).toEqual(before);
  store.step('redo');
  expect(store.read().segments[1].stopMs).toBe(9);
});

test('all that a command added is undone as one step, and redone', async () => {
  const store = open(await makeProject());
  const before = store.read();
  expect(store.step('undo')).toBe('add files from the command line');
  expect(store.read()).toMatchObject({ setups: [], pages: [], recordings: [], segments: [] });
  expect(store.nextSteps().undo).toBe(null);
  store.step('redo');
  expect(store.read()).toEqual(before);
});

test('a step that no longer fits is refused and dropped, and the one before still works', async () => {
  const store = open(await makeProject());
  store.apply([update('segments', store.read().segments[0], { label: 'first' })], 'label');
  setNote(store, 'mine');
  store.apply([update('studies', store.read().studies[0], { note: 'theirs' })]);
  expect(() => store.step('undo')).toThrow(/"note mine" cannot be undone/);
  expect(store.step('undo')).toBe('label');
  expect(store.read().studies[0].note).toBe('theirs');
});

test('an edit ends redoing, and the last 200 edits are kept', async () => {
  const store = open(await makeProject());
  store.database.pragma('synchronous = OFF');
  for (let count = 1; count <= 205; count++) setNote(store, String(count));
  store.step('undo');
  setNote(store, 'new');
  expect(store.nextSteps().redo).toBe(null);
  while (store.step('undo'));
  expect(store.read().studies[0].note).toBe('5');
});

test('a run of repeated edits is one step, which ends at any other edit', async () => {
  const store = open(await makeProject());
  const note = () => store.read().studies[0].note;
  const repeat = (text) =>
    store.apply([update('studies', store.read().studies[0], { note: text })], 'type', 'repeated');
  ['a', 'ab', 'abc'].forEach(repeat);
  setNote(store, 'x');
  ['xy', 'xyz'].forEach(repeat);
  const notesAfter = (directions) => directions.map((each) => store.step(each) && note());
  expect(notesAfter(['undo', 'undo', 'undo', 'redo'])).toEqual(['x', 'abc', '', 'abc']);
});
