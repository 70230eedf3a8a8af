import fs from 'node:fs';
import { expect, test } from 'vitest';
import { changeExportChoices, exportChoicesIn } from '../../../shared/export/choices.ts';
import { isInsideProject, toStoredFolder } from '../../../shared/export/output-folder.ts';
import { add, update } from '../../../shared/project/edits/changes.ts';
import { newRow } from '../../../shared/project/model.ts';
import { unscroll } from '../../support/cli.js';
import { filesUnder, readCsv, readJson, readText } from '../../support/files.js';
import { editProject, makeProject } from '../../support/study.js';

test('what was left out is named, and its files are deleted on request', async () => {
  const at = await makeProject({ names: ['P1', 'P2', 'P3'] });
  const few = ['--pictures', 'none', '--tables', 'recordings'];
  const exportWith = (...flags) =>
    unscroll(['export', at('project'), '-o', at('out'), ...few, ...flags]);
  await exportWith('--no-report');
  editProject(at('project'), (project) => {
    const { recordings, pages } = project;
    const visits = recordings.map(({ id }) => ({ recordingId: id, startMs: 0, stopMs: 1000 }));
    return [
      update('recordings', recordings[2], { exclusionReason: 'Withdrew {table:samples}' }),
      add(
        'finds',
        newRow('finds', { ...pages[0], name: 'Help', kind: 'page', isIgnored: true, visits }),
      ),
      changeExportChoices(project, {
        folder: '../elsewhere',
        options: { xlsx: true, report: false },
      }),
    ];
  });

  const { stderr } = await exportWith();
  expect(stderr).toMatch(/Moved to outdated\/.*2 files \(segments\/P3\//);
  expect(stderr).toMatch(/such as P3\. .*--delete-outdated/);
  expect((await readCsv(at('out/tables/recordings.csv')))[2].status).toBe('excluded');
  const report = readText(at('out/report.html'));
  expect(report).toContain('Seen by P1, P2, for 2.0 s in total.');
  expect(report).toMatch(/with Unscroll [\d.]+\. It was sampled/);
  expect(readJson(at('out/manifest.json'))).toMatchObject({
    options: { xlsx: false, figures: [], figure_crop: 'seen' },
    ignored_pages: [{ name: 'Help', seen_by: ['P1', 'P2'] }],
    recordings: [{}, {}, { reason: 'Withdrew {table:samples}' }],
  });

  fs.writeFileSync(at('out/outdated/mine.txt'), '');
  fs.symlinkSync(at('recordings'), at('out/outdated/tables'), 'junction');
  const sources = filesUnder(at('recordings'));
  await exportWith('--stored-options', '--figures', 'none', '--delete-outdated');
  expect(fs.readdirSync(at('out/outdated')).sort()).toEqual(['mine.txt', 'tables']);
  expect(filesUnder(at('recordings'))).toEqual(sources);
  expect(readJson(at('out/manifest.json')).options).toMatchObject({ xlsx: true, report: false });
  expect(fs.existsSync(at('elsewhere'))).toBe(false);
});

test('a figure takes a filter that leaves a group out', async () => {
  const at = await makeProject({ names: ['P1', 'P2', 'P3'] });
  const flags = ['--page', 'page', '--kind', 'by-group', '--where', 'group!=b'];
  await unscroll(['figure', at('project'), '-o', at('chart.svg'), ...flags]);
  expect(readText(at('chart.svg'))).toContain('n = 2 · group other than b');
});

test('only a folder inside the project needs no choice by the user', () => {
  const outside = [
    '/home/a',
    'C:\\a',
    'C:a',
    '\\\\lab\\share',
    '//lab/share',
    '../a',
    'a/../../b',
    'a\\.. \\b',
  ];
  expect([...outside, 'export', 'a/b'].filter(isInsideProject)).toEqual(['export', 'a/b']);
  expect(toStoredFolder('C:\\study', 'C:\\study\\out\\1')).toBe('out/1');
  expect(toStoredFolder('/study', '/study 2/out')).toBe('/study 2/out');
});

test('a stored option that is not known costs only that option', () => {
  const stored = { folder: 7, options: { format: 'feather', xlsx: true } };
  expect(exportChoicesIn({ studies: [{ export: stored }] })).toEqual({
    folder: 'export',
    options: { xlsx: true },
  });
});
