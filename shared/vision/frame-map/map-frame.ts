import { TUNING } from '../../screen-map/tuning.ts';
import type { Fit } from '../matching/fit.ts';
import { backdropOf, explainBlurred, mayBeBlurred } from './blur.ts';
import { dominantFit } from './dominant.ts';
import { weighEvidence } from './evidence.ts';
import { explain, type Explanation } from './explain.ts';
import { followMain } from './follow.ts';
import { hintsFor, playingIn } from './hints.ts';
import { isClear, type Observation } from './observation.ts';
import { partsOf } from './parts.ts';
import type { Memory, Step } from './step.ts';

const { transitionMs } = TUNING.times;
const { lineSupport } = TUNING.matching;

interface Mapped {
  memory: Memory;
  observation: Omit<Observation, 'frame'>;
}

function mapSharp(step: Step): Mapped {
  const { search, last, timeMs, isThorough } = step;
  const { view } = search;
  const { fit, places: followed, move } = followMain(step);
  // A thorough look after a scroll finds the boxes afresh.
  const isKept = move === 0 || (!isThorough && !Number.isNaN(move));
  const earlier = isKept && last?.explanation ? { ...last.explanation, move } : undefined;
  const explainFrom = (main: Fit) =>
    explain(search, main, hintsFor(step, main.offset, move), earlier);
  const first = fit && explainFrom(fit);
  const better = first && dominantFit(first);
  const explanation = better ? explainFrom(better) : first;
  const places = better ? [{ ...better.offset, deficit: 0 }] : followed;
  const playing = explanation ? playingIn(explanation, step, move) : [];
  const observation = {
    places,
    move,
    content: view.content,
    parts: explanation ? partsOf(explanation) : [],
    ...weighEvidence(view, explanation, playing, move === 0 ? step.animated : undefined),
  };
  const isBackdrop = explanation && isClear(observation);
  const backdrop = isBackdrop ? backdropOf(explanation) : last?.backdrop;
  // The last clear map stood until this frame came.
  const backdropMs = isBackdrop ? Infinity : Math.min(timeMs, last?.backdropMs ?? -Infinity);
  const memory = { view, places, move, timeMs, explanation, playing, backdrop, backdropMs };
  return { memory, observation };
}

function findBlurred({ search, scene, timeMs, isThorough }: Step, memory: Memory) {
  if (!mayBeBlurred(search)) return undefined;
  const box = scene.grid.whole;
  const tops = scene.homeDxs.map((dx, pageIndex) => [
    { offset: { pageIndex, dx, dy: 0 }, box, isPinned: false },
  ]);
  const isRecent = timeMs - memory.backdropMs <= 3 * transitionMs;
  const backdrops = [
    ...(memory.backdrop && isRecent ? [memory.backdrop] : []),
    ...(isThorough ? tops : []),
  ];
  let found: Explanation | undefined;
  for (const backdrop of backdrops) found ??= explainBlurred(search, backdrop);
  return found;
}

/** What a frame shows, and what the next frame should know of it. */
export function mapFrame(step: Step): Mapped {
  const sharp = mapSharp(step);
  const { evidence, support } = sharp.observation;
  const isLost = evidence.pro < evidence.contra || support < lineSupport;
  const explanation = isLost && !isClear(sharp.observation) && findBlurred(step, sharp.memory);
  if (!explanation) return sharp;

  const places = [{ ...explanation.main.fit.offset, deficit: 0 }];
  const backdrop = backdropOf(explanation);
  return {
    memory: { ...sharp.memory, places, move: 0, explanation, backdrop, backdropMs: Infinity },
    observation: {
      ...sharp.observation,
      places,
      move: 0,
      parts: partsOf(explanation),
      evidence: { pro: 2 * lineSupport, contra: 0 },
      support: 2 * lineSupport,
    },
  };
}
