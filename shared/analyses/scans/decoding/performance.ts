// Scores are given trial by trial, a class after another, for all held-out trials pooled.
import { winnerOf } from './classifier.ts';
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

/** How many of the sorted values lie above this one, with those equal to it counting half. */
function countAbove(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  let past = low;
  while (past < sorted.length && sorted[past] === value) past++;
  return sorted.length - (low + past) / 2;
}

/** Gives the mean over classes of the area under the ROC curve, less 0.5. */
export function aucMeter({ labels, classes }: Design): (scores: Float64Array) => number {
  const classCount = classes.length;
  const margins = new Float64Array(labels.length * classCount);
  const members = classes.map((_, own) => [...labels.keys()].filter((at) => labels[at] === own));
  const positives = members.map(({ length }) => new Float64Array(length));
  return (scores) => {
    fillMargins(scores, classCount, margins);
    let total = 0;
    for (let own = 0; own < classCount; own++) {
      const [trials, sorted] = [members[own]!, positives[own]!];
      for (let at = 0; at < trials.length; at++)
        sorted[at] = margins[trials[at]! * classCount + own]!;
      sorted.sort();
      let wins = 0;
      for (let trial = 0; trial < labels.length; trial++)
        if (labels[trial] !== own) wins += countAbove(sorted, margins[trial * classCount + own]!);
      total += wins / (trials.length * (labels.length - trials.length));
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
