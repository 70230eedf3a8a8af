// Scores a project that was made from videos alone against its recordings' truth files.
import fs from 'node:fs';
import path from 'node:path';
import { openSegments } from '../../main/project/open-segments.ts';
import { readWorkspace } from '../../main/project/store.ts';
import { rectHolds } from '../../shared/common/math/geometry.ts';
import { lastAtOrBefore } from '../../shared/common/math/search.ts';
import { maxBy } from '../../shared/common/math/statistics.ts';
import { forEachSample } from '../../shared/correction/correct.ts';
import { placeAt } from '../../shared/correction/place.ts';
import { toVideoTime } from '../../shared/gaze/samples/clock.ts';
import { segmentsOf } from '../../shared/project/lookup.ts';
import { readCsv, readJson } from './files.js';

const REST_MS = 150;
const WITHIN_PX = 2;

/** The frame's page and offset, if they are the same for a while before and after. */
function restingAt(frames, timesMs, timeMs) {
  const [first, last] = [-REST_MS, REST_MS].map((ms) => lastAtOrBefore(timesMs, timeMs + ms));
  const { page, scroll_y: scrollY } = frames[Math.max(0, first)];
  const near = frames.slice(Math.max(0, first), last + 1);
  return page && near.every((each) => each.page === page && each.scroll_y === scrollY)
    ? { page, scrollY }
    : undefined;
}

function clockOf(folder) {
  return { timeShiftMs: readJson(path.join(folder, 'truth.json')).time_shift, driftPpm: 0 };
}

/** Gaze at each probe, whose true place is known on sticky parts too. It goes by the clock that was found. */
async function probeMisses(folder, { planned }) {
  const probes = await readCsv(path.join(folder, 'truth-points.csv'));
  const { timeShiftMs } = clockOf(folder);
  return probes
    .filter(({ kind }) => kind !== 'overlay')
    .map(({ page, ...probe }) => {
      const timeMs = toVideoTime(planned[0]?.plan.clock ?? {}, probe.time_ms + timeShiftMs);
      const own = planned.find(({ plan }) => timeMs >= plan.startMs && timeMs <= plan.stopMs);
      const got = own ? placeAt({ x: probe.screen_x, y: probe.screen_y }, timeMs, own.plan) : {};
      return {
        page,
        pageId: own?.segment.pageId,
        dx: got.x - probe.page_x,
        dy: got.y - probe.page_y,
      };
    });
}

/** For each resting sample in the viewport, its true page and how far it lands from its true place. */
async function gazeMisses(folder, { data, planned }) {
  const frames = await readCsv(path.join(folder, 'truth.csv'));
  const timesMs = frames.map((frame) => frame.time_ms);
  const calibration = readJson(path.join(folder, 'calibration.json'));
  const { top_left_y: top, bottom_right_x: right, bottom_right_y: bottom } = calibration;
  const clock = clockOf(folder);
  const placed = new Map();
  for (const { segment, plan } of planned) {
    forEachSample(data, plan, ({ gaze: { x, y, layer } }, row) =>
      placed.set(row, { x, y, layer, pageId: segment.pageId }),
    );
  }
  return [...data.timeMs.keys()].flatMap((row) => {
    const [x, y] = [data.gaze.x[row], data.gaze.y[row]];
    const truth = restingAt(frames, timesMs, toVideoTime(clock, data.timeMs[row]));
    if (!truth || !rectHolds([0, top, right, bottom], x, y)) return [];
    const got = placed.get(row) ?? {};
    // The truth has one offset a frame. What is fixed lies in the image where it does at the top.
    const trueY = y - top + (got.layer === 'fixed' ? 0 : truth.scrollY);
    return [{ page: truth.page, pageId: got.pageId, dx: got.x - x, dy: got.y - trueY }];
  });
}

function commonest(values) {
  return maxBy(Map.groupBy(values, (value) => value).values(), ({ length }) => length)?.[0];
}

/** `folderOf` gives the folder with the truth of a recording, by its name. */
export async function scoreStudy(projectFolder, folderOf) {
  const workspace = readWorkspace(projectFolder);
  const { project } = workspace;
  const samples = [];
  const pairings = new Set();
  let [visitErrorMs, visitCount] = [0, 0];
  for (const recording of project.recordings) {
    const folder = folderOf(recording.name);
    const segments = segmentsOf(project, recording.id);
    const missesOf = fs.existsSync(path.join(folder, 'truth-points.csv'))
      ? probeMisses
      : gazeMisses;
    samples.push(...(await missesOf(folder, await openSegments(workspace, recording, segments))));
    const { visits } = readJson(path.join(folder, 'truth.json'));
    if (segments.length !== visits.length) visitErrorMs = Infinity;
    visits.forEach(({ page, start, stop }, index) => {
      const { pageId, startMs = Infinity, stopMs = Infinity } = segments[index] ?? {};
      visitErrorMs = Math.max(visitErrorMs, Math.abs(startMs - start), Math.abs(stopMs - stop));
      pairings.add(`${page} ${pageId}`);
      visitCount++;
    });
  }

  // One frame of reference for all participants: one page, and one offset, for each true page.
  const byPage = [...Map.groupBy(samples, ({ page }) => page).values()];
  const right = byPage.flatMap((own) => {
    const pageId = commonest(own.map((each) => each.pageId));
    const dy = commonest(own.map((each) => Math.round(each.dy)).filter(Number.isFinite));
    return own.filter(
      (each) => each.pageId === pageId && Math.hypot(each.dx, each.dy - dy) <= WITHIN_PX,
    );
  });
  return {
    visitCount,
    visitErrorMs,
    isGroupedRightly: pairings.size === byPage.length && project.pages.length === byPage.length,
    rightShare: right.length / samples.length,
    unplacedShare: samples.filter(({ dy }) => Number.isNaN(dy)).length / samples.length,
  };
}
