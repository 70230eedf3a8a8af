// Scores are given trial by trial, a class after another, for all held-out trials pooled.
import { classCounts, winnerOf } from './classifier.ts';
import type { Design } from './problem.ts';

export function accuracyOf(scores: Float64Array, { labels, classes }: Design): number {
  let right = 0;
  for (let trial = 0; trial < labels.length; trial++)
    if (winnerOf(scores, trial * classes.length, classes.length) === labels[trial]) right++;
  return right / labels.length;
}

/** Each score less the log of the summed exponentials of the trial's other scores. */
function fillMargins(scores: Float64Array, classCount: number, margins: Float64Array): void {
  for (let from = 0; from < scores.length; from += classCount) {
    const end = from + classCount;
    const first = from + winnerOf(scores, from, classCount);
    let second = -Infinity;
    for (let at = from; at < end; at++)
      if (at !== first && scores[at]! > second) second = scores[at]!;
    // Exponentials are taken against the highest of the others, so that none underflows to nothing.
    let rest = 0;
    for (let at = from; at < end; at++)
      if (at !== first) rest += margins[at] = Math.exp(scores[at]! - second);
    const toFirst = Math.exp(second - scores[first]!);
    for (let at = from; at < end; at++) {
      if (at === first) margins[at] = scores[at]! - second - Math.log(rest);
      else
        margins[at] = scores[at]! - scores[first]! - Math.log(1 + (rest - margins[at]!) * toFirst);
    }
  }
}

/** Over all pairs, how often the first is the higher, with a tie counting half. */
function countWins(firsts: Float64Array, seconds: Float64Array): number {
  let halves = 0;
  for (let first = 0; first < firsts.length; first++) {
    const value = firsts[first]!;
    // Without branches, this is quicker than sorting for a hundred trials.
    for (let at = 0; at < seconds.length; at++)
      halves += Number(value > seconds[at]!) + Number(value >= seconds[at]!);
  }
  return halves / 2;
}

/** Gives the mean over classes of the area under the ROC curve, less 0.5. */
export function aucMeter({ labels, classes }: Design): (scores: Float64Array) => number {
  const classCount = classes.length;
  const margins = new Float64Array(labels.length * classCount);
  const counts = classCounts(labels, classCount);
  const members = counts.map((count) => new Float64Array(count));
  const others = counts.map((count) => new Float64Array(labels.length - count));
  return (scores) => {
    fillMargins(scores, classCount, margins);
    let total = 0;
    for (let own = 0; own < classCount; own++) {
      const inside = members[own]!;
      const outside = others[own]!;
      for (let trial = 0, found = 0; trial < labels.length; trial++) {
        const margin = margins[trial * classCount + own]!;
        if (labels[trial] === own) inside[found++] = margin;
        else outside[trial - found] = margin;
      }
      total += countWins(inside, outside) / (inside.length * outside.length);
    }
    return total / classCount - 0.5;
  };
}

/** The chance of at least this many right answers by guessing. */
export function binomialTail(right: number, trials: number, chance: number): number {
  let logTerm = trials * Math.log(chance);
  let tail = 0;
  for (let count = trials; count >= right; count--) {
    tail += Math.exp(logTerm);
    logTerm += Math.log((count / (trials - count + 1)) * ((1 - chance) / chance));
  }
  return Math.min(1, tail);
}
