// From a folder to recordings that are ready for review.
import fs from 'node:fs';
import path from 'node:path';
import { probeVideo } from '../main/media/video/probe.ts';
import { sampleFolder } from '../main/project/sample.ts';
import { FEED_GROUPS } from '../scripts/sample/feed-orders.js';
import { unscroll } from '../test/support/cli.js';
import { readText, scratch } from '../test/support/files.js';
import { scoreStudy } from '../test/support/study-truth.js';
import { ffmpeg, readProject, writePage } from '../test/support/study.js';
import { measureCall, measureCommand, report, reportAtLeast, reportRatio } from './measure.js';

const NAMES = ['P01', 'P04'];
const MINUTES = 10;
const ofSample = (...parts) => path.join(sampleFolder(), ...parts);
const SCREENSHOTS = ['article', 'shop'].map((name) => ofSample('pages', `${name}.png`));
const withPages = (files) => files.flatMap((file) => ['--page', file]);

/** The sample comes without its truth. Tracking it against its screenshots stands in for that. */
async function sampleWithTruth() {
  const at = scratch();
  const { setups, recordings } = readProject(sampleFolder());
  // The feed is left out, because one screenshot does not show each person's order.
  const onFixedPages = recordings.filter(({ name }) => !(name in FEED_GROUPS));
  for (const { name, timeShiftMs } of onFixedPages) {
    fs.mkdirSync(at(name));
    fs.copyFileSync(ofSample('recordings', `${name}.csv`), at(name, 'gaze.csv'));
    fs.copyFileSync(ofSample('recordings', `${name}.mp4`), at(name, 'recording.mp4'));
    fs.writeFileSync(at(name, 'calibration.json'), JSON.stringify(setups[0].calibration));
    const flags = [
      ...withPages(SCREENSHOTS),
      '--calibration',
      at(name, 'calibration.json'),
      '-o',
      at(name, 'truth.csv'),
    ];
    const { visits } = JSON.parse(
      (await unscroll(['track', at(name, 'recording.mp4'), ...flags])).stdout,
    );
    fs.writeFileSync(at(name, 'truth.json'), JSON.stringify({ time_shift: timeShiftMs, visits }));
  }
  return at();
}

/** A study is a folder with a folder for each participant, as the recorder writes them. */
export async function discovering() {
  const recorded = process.env.UNSCROLL_STUDIES?.split(path.delimiter) ?? [];
  for (const [index, study] of [await sampleWithTruth(), ...recorded].entries()) {
    const project = scratch()('project');
    const files = fs
      .readdirSync(study)
      .flatMap((name) => ['gaze.csv', 'recording.mp4'].map((file) => path.join(study, name, file)));
    await unscroll(['add', project, ...files, '--find-visits']);
    const score = await scoreStudy(project, (name) => path.join(study, name));
    const what = index === 0 ? 'The sample' : `"${path.basename(study)}"`;
    reportAtLeast(`${what}: resting gaze within 2 px`, score.rightShare * 100, '%', 99);
    report(`  worst of ${score.visitCount} visits`, score.visitErrorMs, ' ms', 300);
    report('  wrongly grouped', Number(!score.isGroupedRightly), '', 0);
  }
}

/** The sample's recordings, each played over and over. */
async function loopedStudy() {
  const at = scratch();
  for (const name of NAMES) {
    const video = ofSample('recordings', `${name}.mp4`);
    const { durationMs } = await probeVideo(video);
    ffmpeg([
      '-stream_loop',
      '-1',
      '-i',
      video,
      '-t',
      String(MINUTES * 60),
      '-c',
      'copy',
      at(`${name}.mp4`),
    ]);
    const [, header, ...lines] = readText(ofSample('recordings', `${name}.csv`))
      .trim()
      .split('\n');
    const once = lines.filter((line) => parseFloat(line) < parseFloat(lines[0]) + durationMs);
    const rounds = Array.from({ length: Math.ceil((MINUTES * 60_000) / durationMs) }, (_, round) =>
      once.map((line) =>
        line.replace(/^[^,]+/, (ms) => (Number(ms) + round * durationMs).toFixed(1)),
      ),
    );
    fs.writeFileSync(at(`${name}.csv`), [header, ...rounds.flat(), ''].join('\n'));
  }
  return at;
}

export async function dropping() {
  const at = await loopedStudy();
  const decoding = await measureCall(() => {
    for (const name of NAMES) ffmpeg(['-i', at(`${name}.mp4`), '-f', 'null', '-']);
  });
  const others = scratch();
  const unvisited = Array.from({ length: 28 }, (_, seed) => others(`other ${seed}.png`));
  for (const [seed, file] of unvisited.entries()) await writePage(file, seed + 1, 3500, 1600);
  const add = (project, pages) =>
    measureCommand(['add', others(project), at(), ...withPages(pages), '--find-visits']);

  const three = await add('three', [...SCREENSHOTS, unvisited[0]]);
  reportRatio(
    `${NAMES.length} videos of ${MINUTES} minutes with screenshots, against decoding`,
    three,
    decoding,
    2.5,
  );
  report('  peak memory', three.peakMb, ' MB');
  reportRatio('  a further page, against that', await add('three', [unvisited[1]]), three);
  reportRatio(
    '  thirty pages, against three',
    await add('thirty', [...SCREENSHOTS, ...unvisited]),
    three,
    2,
  );
  const alone = await add('alone', []);
  reportRatio('Without screenshots, against decoding', alone, decoding, 5);
  report('  peak memory', alone.peakMb, ' MB');
}
