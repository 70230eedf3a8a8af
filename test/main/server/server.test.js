import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { beforeAll, expect, test } from 'vitest';
import { ANALYSES } from '../../../main/analyses/list.ts';
import { buildApi } from '../../../main/server/router.ts';
import { serveApp, unscroll } from '../../support/cli.js';
import { readText } from '../../support/files.js';
import { makeProject, readProject } from '../../support/study.js';

let at, app, recording, page;

beforeAll(async () => {
  at = await makeProject({ withVideo: true });
  app = await serveApp(at('project'));
  ({
    recordings: [recording],
    pages: [page],
  } = readProject(at('project')));
  return () => app.stop();
});

/** Unlike fetch, this sends the path and the Host header as they are given. */
async function request(route, headers = {}, method = 'GET') {
  const sent = http.request({
    host: '127.0.0.1',
    port: new URL(app.origin).port,
    path: route,
    method,
    headers,
  });
  const [response] = await once(sent.end(), 'response');
  return {
    status: response.statusCode,
    headers: response.headers,
    body: Buffer.concat(await response.toArray()),
  };
}

test('nothing is answered without the token', async () => {
  const calls = Object.keys((await buildApi(ANALYSES))._def.procedures).map(
    (name) => `/api/call/${name}`,
  );
  const media = [
    `video/${recording.id}`,
    `tile/${page.id}/1/0`,
    'cached/gaze-0.bin',
    'upload/a',
  ].map((route) => `/api/media/${route}`);
  for (const route of [
    '/',
    '/calibration',
    '/api/call/project.get?token=wrong',
    ...calls,
    ...media,
  ]) {
    for (const method of ['GET', 'POST', 'PUT'])
      expect((await request(route, {}, method)).status, route).toBe(401);
  }
});

test.each([
  { host: 'example.invalid' },
  { origin: 'http://example.invalid' },
  { origin: 'null' },
  { 'sec-fetch-site': 'same-site' },
])('the token does not help a request with %j', async (headers) => {
  expect((await request(`/api/call/project.get${app.search}`, headers)).status).toBe(403);
});

test('the page comes with a policy and a strict cookie', async () => {
  const { headers } = await request(`/${app.search}`);
  expect(headers['content-security-policy']).toContain("default-src 'self'");
  expect(headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict/);
});

test.each([
  '/assets/../../../package.json',
  '/assets/..%2f..%2f..%2fpackage.json',
  '/api/media/cached/..%2fproject.sqlite',
  '/api/media/video/..%2fproject.sqlite',
])('no file is served for %s', async (route) => {
  expect([400, 404]).toContain((await request(route + app.search)).status);
});

test('video is served in ranges', async () => {
  const whole = fs.readFileSync(at('recordings/P1.mp4'));
  const range = (bytes) =>
    request(`/api/media/video/${recording.id}${app.search}`, { range: `bytes=${bytes}` });
  expect(await range('10-19')).toMatchObject({ status: 206, body: whole.subarray(10, 20) });
  expect((await range('-7')).body).toEqual(whole.subarray(-7));
  expect((await range(`${whole.length - 3}-`)).body).toEqual(whole.subarray(-3));
  expect((await range(`${whole.length}-`)).status).toBe(416);
});

test('an uploaded name stays inside the project', async () => {
  const { body } = await request(`/api/media/upload/a${app.search}&name=../../x.csv`, {}, 'PUT');
  expect(JSON.parse(body).path).toBe(at('project/imported/a/_/_/x.csv'));
});

test('changing one setting leaves the others', async () => {
  await app.call('app.changeSettings', { theme: 'dark' });
  await app.call('app.changeSettings', { lastFolder: at() });
  expect(await app.query('app.settings')).toMatchObject({ theme: 'dark', lastFolder: at() });
});

test('the app and the command line export the same files', async () => {
  await app.finish(await app.call('work.exportProject', { output: at('from-app'), options: {} }));
  await unscroll(['export', at('project'), '-o', at('from-cli')]);
  for (const file of ['manifest.json', 'report.html', 'tables/samples.csv'])
    expect(readText(at('from-app', file))).toBe(readText(at('from-cli', file)));
});
