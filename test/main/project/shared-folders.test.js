// A project on a network drive or in a folder that a sync client keeps.
import fs from 'node:fs';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { MIGRATIONS } from '../../../main/project/migrations.ts';
import { ProjectStore } from '../../../main/project/store.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { scratch } from '../../support/files.js';
import { failCalls } from '../../support/simulated-disk.js';
import { editProject, readProject } from '../../support/study.js';

const noting = (note) => (project) => [update('studies', project.studies[0], { note })];
const noteOf = (project) => project.studies[0].note;

describe.each([
  ['renames a copy over it', fs.renameSync],
  ['writes into it', fs.copyFileSync],
])('when a sync client %s', (_, replace) => {
  test.each([1, 2])(
    'after %i edits here, the copy is shown and edits go into it',
    async (edits) => {
      const at = scratch();
      using store = await ProjectStore.create(at('mine'));
      fs.cpSync(at('mine'), at('theirs'), { recursive: true });
      for (let edit = 0; edit < edits; edit++) store.apply(noting(`mine ${edit}`)(store.read()));
      const revision = store.revision();
      editProject(at('theirs'), noting('theirs'));
      await new Promise((resolve) => setTimeout(resolve, 20));
      replace(at('theirs/project.sqlite'), at('mine/project.sqlite'));

      expect(store.revision()).toBe(revision + 1);
      expect(noteOf(store.read())).toBe('theirs');
      store.apply(noting('later')(store.read()));
      expect(noteOf(readProject(at('mine')))).toBe('later');
    },
  );
});

test('a project that is away or locked says so, and works again afterwards', async () => {
  const at = scratch();
  using store = await ProjectStore.create(at());
  const other = new Database(at('project.sqlite')).exec('BEGIN EXCLUSIVE');
  expect(() => store.revisionSoon()).toThrow(/project\.sqlite: another program has locked it/);
  other.close();
  fs.renameSync(at('project.sqlite'), at('away'));
  expect(() => store.read()).toThrow(/project\.sqlite: it was moved or deleted/);
  fs.renameSync(at('away'), at('project.sqlite'));
  store.apply(noting('back')(store.read()));
  expect(noteOf(readProject(at()))).toBe('back');
});

test('a backup that could not be finished leaves no file, and the project is not upgraded', async () => {
  const at = scratch();
  (await ProjectStore.create(at())).close();
  failCalls('renameSync', () => 'ENOSPC');
  expect(() => ProjectStore.open(at(), [...MIGRATIONS, ''])).toThrow('the disk is full');
  expect(fs.readdirSync(at())).toEqual(['project.sqlite']);
  expect(readProject(at()).studies).toHaveLength(1);
});
