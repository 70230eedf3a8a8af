// An analysis is its folders and its entry in each list, and nothing else.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { update } from '../../shared/project/edits/changes.ts';
import { ROOT, serveApp, unscroll } from '../support/cli.js';
import { scratch } from '../support/files.js';
import { editProject, makeProject, readProject } from '../support/study.js';

const LAYERS = ['shared', 'main', 'renderer'];
const SOURCES = [...LAYERS, 'assets', 'preload', 'bin', 'scripts', 'package.json', 'tsconfig.json'];

function copyWithout(names) {
  const at = scratch();
  for (const name of SOURCES) fs.cpSync(path.join(ROOT, name), at(name), { recursive: true });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), at('node_modules'));
  for (const layer of LAYERS) {
    let list = fs.readFileSync(at(layer, 'analyses/list.ts'), 'utf8');
    for (const name of names) {
      fs.rmSync(at(layer, 'analyses', name), { recursive: true });
      const [line, entry] = new RegExp(`import { (\\w+) } from './${name}/.*\n`).exec(list);
      list = list.replace(line, '').replace(`  ${entry},\n`, '');
    }
    fs.writeFileSync(at(layer, 'analyses/list.ts'), list);
  }
  return at;
}

test.each([
  [['aoi', 'trials', 'pupil'], []],
  [
    ['overlays', 'peekbank', 'scans'],
    ['aoi_measures', 'aoi_summary', 'aoi_transitions', 'aoi_wide', 'quality'],
  ],
])('without %j the app still builds, serves and exports', async (names, tables) => {
  const copy = copyWithout(names);
  const types = spawnSync(path.join(ROOT, 'node_modules/.bin/tsc'), {
    cwd: copy(),
    encoding: 'utf8',
  });
  expect([types.stdout, types.status]).toEqual(['', 0]);
  execFileSync(process.execPath, [copy('scripts/build.js')]);
  const command = [process.execPath, copy('bin/unscroll.js')];

  const at = await makeProject();
  const settings = { quality: { min_rate_hz: 5 }, peekbank: { values: { cite: 'Smith' } } };
  editProject(at('project'), ({ studies: [study] }) => update('studies', study, settings));
  await unscroll(['export', at('project'), '-o', at('out')], { command });
  const core = ['dictionary', 'events', 'fixations', 'recordings', 'samples', 'segments'];
  expect(fs.readdirSync(at('out/tables'))).toEqual(
    [...core, ...tables].sort().map((name) => `${name}.csv`),
  );

  await unscroll(['add', at('project'), '--group-by', 'group'], { command });
  expect(readProject(at('project')).studies).toMatchObject([settings]);
  const app = await serveApp(at('project'), { command });
  const { project } = await app.query('project.get').finally(() => app.stop());
  expect(project.recordings).toHaveLength(1);
});
