import fs from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../../test/support/random.js';

const SAMPLE_MS = 1000 / 120;
const INTEREST = {
  reader: { text: 3, heading: 4, picture: 2.5, price: 1, aside: 0.15, fixed: 0.15 },
  skimmer: { text: 0.35, heading: 4, picture: 6, price: 5, aside: 1.6, fixed: 0.7 },
};

function readRows(file) {
  return fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
}

/** Picks a place to look: on along the line being read, or else something on screen that is new. */
class Looker {
  visits = new Map();
  line = undefined;

  constructor({ site, calibration, group, random }) {
    Object.assign(this, { site, calibration, group, random });
  }

  next(page, scrollY) {
    const { calibration, random } = this;
    const { top_left_y: top, bottom_right_y: bottom, screen_width: width } = calibration;
    if (!page) return { x: width * (0.4 + random() * 0.2), y: bottom * (0.48 + random() * 0.14) };
    const screenY = (target) => top + target.y - (target.kind === 'fixed' ? 0 : scrollY);
    const isShown = (target) =>
      target.kind === 'fixed' ||
      (screenY(target) + target.height / 2 > top + 90 &&
        screenY(target) + target.height / 2 < bottom - 50);
    const shown = this.site[page].targets.filter(isShown);

    const stride = (this.group === 'reader' ? 110 : 190) * (0.7 + random() * 0.6);
    const readsOn =
      shown.includes(this.line?.target) &&
      this.line.x + stride < this.line.target.x + this.line.target.width;
    if (readsOn && random() < 0.9) {
      this.line.x += stride;
    } else {
      const target = this.pick(shown, screenY);
      this.line = { target, x: target.x + Math.min(30, target.width / 2) };
    }
    const { target, x } = this.line;
    const middleY = screenY(target) + target.height / 2;
    if (target.kind !== 'picture') return { x, y: middleY + (random() - 0.5) * 12 };
    this.line = undefined;
    return {
      x: target.x + target.width * (0.3 + random() * 0.4),
      y: middleY + (random() - 0.5) * target.height * 0.35,
    };
  }

  pick(targets, screenY) {
    const weights = targets.map((target) => {
      const nearness = Math.exp(-(((screenY(target) - 380) / 330) ** 2));
      return (
        (INTEREST[this.group][target.kind] * nearness) / (1 + 2 * (this.visits.get(target) ?? 0))
      );
    });
    let left = this.random() * weights.reduce((total, weight) => total + weight);
    const target = targets.find((_, index) => (left -= weights[index]) <= 0) ?? targets.at(-1);
    this.visits.set(target, (this.visits.get(target) ?? 0) + 1);
    return target;
  }
}

/** Simulated gaze that follows what the recording showed, with the input that was really logged. */
export function simulateGaze({ folder, site, calibration, group, seed }) {
  const random = seededRandom(seed * 7919);
  const frames = readRows(path.join(folder, 'truth.csv'));
  const shiftMs = JSON.parse(fs.readFileSync(path.join(folder, 'truth.json'), 'utf8')).time_shift;
  const looker = new Looker({ site, calibration, group, random });
  const rows = [];
  let from = looker.next();

  for (let timeMs = -400; timeMs < Number(frames.at(-1)[0]);) {
    const [, page, scrollY] = frames.findLast(([frameMs]) => Number(frameMs) <= timeMs + 100) ?? [];
    const to = looker.next(page, Number(scrollY));
    const isBlink = random() < 0.05;
    for (let step = 1; step <= (isBlink ? 16 : 4); step++, timeMs += SAMPLE_MS) {
      const between = ['x', 'y'].map((axis) =>
        Math.round(from[axis] + ((to[axis] - from[axis]) * step) / 5),
      );
      rows.push([timeMs + shiftMs, '', ...(isBlink ? ['', ''] : between), '', '']);
    }
    for (const endMs = timeMs + 140 + random() * 220; timeMs < endMs; timeMs += SAMPLE_MS) {
      const noisy = [to.x, to.y].map((value) => value + (random() - 0.5) * 6);
      rows.push([timeMs + shiftMs, '', ...[...noisy, to.x, to.y].map(Math.round)]);
    }
    from = to;
  }

  const logged = readRows(path.join(folder, 'gaze.csv')).filter(([, data]) => data);
  const all = [...rows, ...logged.map(([timeMs, ...rest]) => [Number(timeMs), ...rest])].sort(
    (a, b) => a[0] - b[0],
  );
  const lines = all.map(([timeMs, ...rest]) => [timeMs.toFixed(1), ...rest].join(','));
  return `Timestamp,Data,Gaze.X,Gaze.Y,Fixation.X,Fixation.Y\n${lines.join('\n')}\n`;
}
