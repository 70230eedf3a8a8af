// Accuracy and AUC. Scores are trial-major (all classes of one trial, then the next trial), pooled
// over all held-out trials.
import { classCounts, winnerOf } from './classifier.ts';
import type { Design } from './problem.ts';

export function accuracyOf(scores: Float64Array, { labels, classes }: Design): number {
  let right = 0;
  for (let trial = 0; trial < labels.length; trial++)
    if (winnerOf(scores, trial * classes.length, classes.length) === labels[trial]) right++;
  return right / labels.length;
}

/** Each score minus the log-sum-exp of the trial's other scores. */
function fillMargins(scores: Float64Array, classCount: number, margins: Float64Array): void {
  for (let from = 0; from < scores.length; from += classCount) {
    const end = from + classCount;
    const first = from + winnerOf(scores, from, classCount);
    let second = -Infinity;
    for (let at = from; at < end; at++)
      if (at !== first && scores[at]! > second) second = scores[at]!;
    // Subtract the highest of the other scores before exp(), to avoid underflow.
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

/** The Mann-Whitney U: in how many pairs the first value is higher. A tie counts as half. */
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

/**
 * Returns a function for the one-vs-rest area under the ROC curve: the mean over classes, minus
 * 0.5.
 */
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

/** The probability of at least this many correct answers by guessing. */
export function binomialTail(right: number, trials: number, chance: number): number {
  let logTerm = trials * Math.log(chance);
  let tail = 0;
  for (let count = trials; count >= right; count--) {
    tail += Math.exp(logTerm);
    logTerm += Math.log((count / (trials - count + 1)) * ((1 - chance) / chance));
  }
  return Math.min(1, tail);
}
