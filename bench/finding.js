// Finding pages in ten times as many videos, and among ten times as many still screens.
import fs from 'node:fs';
import { Picture } from '../test/support/drawing.js';
import { scratch, tableText } from '../test/support/files.js';
import { seededRandom } from '../test/support/random.js';
import { makeSiteStudy, SITE } from '../test/support/site-study.js';
import { scoreStudy } from '../test/support/study-truth.js';
import { ffmpeg, readProject } from '../test/support/study.js';
import { measureCommand, report, reportAtLeast } from './measure.js';

const SLIDE = { width: 1280, height: 720, barRows: 80, shownMs: 1000 };

/** Each participant visits two of the three pages, and scrolls, rests and points in their own way. */
export function recordSite(count) {
  const random = seededRandom(28);
  const below = (limit) => Math.floor(random() * limit);
  const pages = Object.keys(SITE);
  const sessions = Array.from({ length: count }, (_, index) => [
    `P${String(index + 1).padStart(3, '0')}`,
    [index, index + 1 + below(2)].map((page) => [
      pages[page % pages.length],
      ...Array.from({ length: 3 }, () => 1 + below(3)),
    ]),
  ]);
  return makeSiteStudy(Object.fromEntries(sessions), { drawn: 'pointer' });
}

/** All slides have the same browser bar, banner and footer, and text of their own. */
function drawSlide(number) {
  const { width, height, barRows } = SLIDE;
  return new Picture(width, height)
    .write([0, 0, width, barRows], 1, { paper: 205 })
    .write([0, barRows, width, 40], 2, { paper: 70, ink: 240 })
    .write([120, 160, width - 240, 300 + (number % 4) * 50], 7919 * (number + 1))
    .write([0, height - 40, width, 40], 3, { paper: 215 });
}

export function recordSlides(count) {
  const { width, height, shownMs } = SLIDE;
  const gaze = Array.from({ length: (count * shownMs) / 20 }, (_, row) => [
    row * 20,
    200 + (Math.floor(row / 15) % 7) * 120,
    200 + (Math.floor(row / 15) % 5) * 80,
  ]);
  const at = scratch({ 'study/P1.csv': tableText([['Timestamp', 'Gaze.X', 'Gaze.Y'], ...gaze]) });
  const slides = Array.from({ length: count }, (_, number) => drawSlide(number).pixels);
  const input = ['-f', 'rawvideo', '-pix_fmt', 'gray', '-s', `${width}x${height}`];
  const h264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '20', '-pix_fmt', 'yuv420p'];
  ffmpeg(
    [...input, '-r', String(1000 / shownMs), '-i', '-', '-r', '10', ...h264, at('study/P1.mp4')],
    Buffer.concat(slides),
  );
  return at;
}

function findPages(at) {
  return measureCommand(['add', at('project'), at('study'), '--find-visits']);
}

function reportCpu(what, many, few) {
  const [manyS, fewS] = [many, few].map(({ cpuMs }) => (cpuMs / 1000).toFixed(1));
  report(what, many.cpuMs / few.cpuMs, '×', 12, `${manyS} s against ${fewS} s`);
}

function reportMemory(many, few, limit) {
  const detail = `${Math.round(many.peakMb)} MB against ${Math.round(few.peakMb)} MB`;
  report('  peak memory', many.peakMb / few.peakMb, '×', limit, detail);
}

async function inManyRecordings() {
  const [small, large] = [recordSite(10), recordSite(100)];
  const [few, many] = [await findPages(small), await findPages(large)];
  reportCpu('CPU time for 100 recordings, against 10', many, few);
  reportMemory(many, few, 1.5);
  const score = await scoreStudy(large('project'), (name) => large('truth', name));
  reportAtLeast('  resting gaze within 2 px', score.rightShare * 100, '%', 99);
  report('  wrongly grouped', Number(!score.isGroupedRightly), '', 0);
  fs.rmSync(large(), { recursive: true });
}

async function amongManySlides() {
  const [small, large] = [recordSlides(16), recordSlides(160)];
  const [few, many] = [await findPages(small), await findPages(large)];
  reportCpu('CPU time for 160 still screens, against 16', many, few);
  reportMemory(many, few);
  const { pages, segments } = readProject(large('project'));
  const misplaced = pages.filter(({ id }, number) => {
    const visits = segments.filter(({ pageId }) => pageId === id);
    return visits.length !== 1 || Math.abs(visits[0].startMs - number * SLIDE.shownMs) > 100;
  });
  report('  slides missed or misplaced', Math.abs(160 - pages.length) + misplaced.length, '', 0);
}

export async function finding() {
  await inManyRecordings();
  await amongManySlides();
}
