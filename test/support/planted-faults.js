// Plants faults in a right map, and counts how many of the points that they move are flagged.
import fs from 'node:fs';
import path from 'node:path';
import { probeVideo } from '../../main/media/video/probe.ts';
import { readFrames } from '../../main/media/video/read-frames.ts';
import { checkTrack } from '../../main/vision/check-track.ts';
import { readNarrowPage } from '../../main/vision/read-narrow-page.ts';
import { trackVideo } from '../../main/vision/track-video.ts';
import { CheckLookup } from '../../shared/correction/check-lookup.ts';
import { place, PlacedPoint } from '../../shared/correction/place.ts';
import { viewportOf } from '../../shared/screen-map/calibration/calibration.ts';
import { momentsAtRest, stepOfFrame } from '../../shared/vision/check/rests.ts';

export const MIN_FLAGGED_PERCENT = 95;
const FAR_PX = 30;
const POINTS_EVERY_PX = 37;
const CARD = { width: 240, height: 200 };

function withLayouts(track, change) {
  return { ...track, layouts: track.layouts.map(change) };
}

export const FAULTS = {
  /** From 35 to 334 px, and another at each offset. */
  'a wrong offset': (track) => ({
    ...track,
    scrollY: track.scrollY.map((y) => y + 35 + (Math.abs(Math.round(y) * 7) % 300)),
  }),
  'a missed overlay': (track) =>
    withLayouts(track, (parts) => parts.filter(({ layer }) => layer !== 'overlay')),
  'two cards swapped': (track) => {
    const [left, top, right, bottom] = viewportOf(track.calibration);
    const [middleX, middleY] = [(left + right) >> 1, (top + bottom) >> 1];
    const card = (frame, x, y, direction) => ({
      rect: [x, y, x + CARD.width - 1, y + CARD.height - 1],
      layer: 'page',
      shiftX: track.scrollX[frame] - left + direction * CARD.width,
      shiftY: track.scrollY[frame] - top + direction * CARD.height,
    });
    const layouts = [[]];
    const layout = track.layout.map((own, frame) => {
      if (track.page[frame] < 0) return 0;
      const isSame = [track.layout, track.scrollX, track.scrollY].every(
        (all) => all[frame] === all[frame - 1],
      );
      if (!isSame) {
        const first = card(frame, middleX - CARD.width, middleY - CARD.height, 1);
        layouts.push([...track.layouts[own], first, card(frame, middleX, middleY, -1)]);
      }
      return layouts.length - 1;
    });
    return { ...track, layouts, layout };
  },
};

/** Within 16 px, the picture has clear edges both across and down, as text and photos do. */
function hasDetail(pixels, width, x, y) {
  let [across, down] = [0, 0];
  for (let row = y - 16; row < y + 16; row++) {
    for (let at = row * width + x - 16; at < row * width + x + 16; at++) {
      if (Math.abs(pixels[at + 1] - pixels[at]) > 16) across++;
      if (Math.abs(pixels[at + width] - pixels[at]) > 16) down++;
    }
  }
  return Math.min(across, down) >= 40;
}

/** A grid of points in one frame a second. */
async function pointsOnDetail({ file, video }, track) {
  const [left, top, right, bottom] = viewportOf(track.calibration);
  const moments = momentsAtRest(track).filter(({ timeMs }) => timeMs % 1000 === 0);
  const byFrame = new Map(moments.map((moment) => [moment.frame, moment]));
  const only = [...byFrame.keys()];
  const { screen, picture } = track.geometry;
  const points = [];
  function onFrame(pixels, index) {
    for (let y = top + 20; y < bottom - 20; y += POINTS_EVERY_PX) {
      for (let x = left + 20; x < right - 20; x += POINTS_EVERY_PX)
        if (hasDetail(pixels, screen.width, x, y))
          points.push({ x, y, ...byFrame.get(only[index]) });
    }
  }
  await readFrames({ file, video, crop: picture, size: screen, only, onFrame });
  return points;
}

function placerOf(track) {
  const viewport = viewportOf(track.calibration);
  const check = new CheckLookup(track.checks[0], track);
  const geometry = { viewport, fixedAreas: [], keepOutside: false, check };
  return ({ x, y, frame, timeMs }) =>
    place(new PlacedPoint(), x, y, stepOfFrame(track, frame), timeMs, geometry);
}

/** For each fault, how many points on detail it moves by over 30 px, and how many are flagged. */
export async function plantFaults(folder) {
  const name = fs.readdirSync(folder).find((each) => each.startsWith('recording.'));
  const [file, pageFile] = [path.join(folder, name), path.join(folder, 'page.png')];
  const calibration = JSON.parse(fs.readFileSync(path.join(folder, 'calibration.json'), 'utf8'));
  const track = await trackVideo({ videoFile: file, pageFiles: [pageFile], calibration });
  const { grey } = await readNarrowPage(pageFile, Infinity);
  const request = { file, video: await probeVideo(file), readPage: () => grey };
  const points = await pointsOnDetail(request, track);
  const right = points.map(placerOf(track));

  const counts = {};
  for (const [fault, plant] of Object.entries(FAULTS)) {
    const placed = points.map(placerOf(await checkTrack(request, plant(track))));
    const moved = placed.filter(({ x, y }, index) => {
      // A point beyond the image is in no AOI and no picture.
      if (!(x >= 0 && y >= 0 && y * track.imageScales[0] < grey.height)) return false;
      const truth = right[index];
      return truth.layer === 'overlay' || Math.hypot(x - truth.x, y - truth.y) > FAR_PX;
    });
    const flagged = moved.filter(({ check }) => check === 'differs').length;
    counts[fault] = { moved: moved.length, flagged };
  }
  return counts;
}

/** For each fault, the percentage that is flagged over all these recordings. */
export async function flaggedPercents(folders) {
  const all = [];
  for (const folder of folders) all.push(await plantFaults(folder));
  return Object.keys(FAULTS).map((fault) => {
    const total = (name) => all.reduce((sum, counts) => sum + counts[fault][name], 0);
    return { fault, moved: total('moved'), percent: (100 * total('flagged')) / total('moved') };
  });
}
