const GAP_MS = 1000;

export const END_TO_END_WARNING =
  'Time restarts with each trial, so the trials were placed one after another, a second apart. Their times do not match a video.';

interface Position {
  trial: string;
  offsetMs: number;
  lastStartMs: number;
  endMs: number;
  count: number;
}

/** Makes one clock per participant from times that restart with each trial. */
export class TrialClock {
  didRestart = false;
  private readonly positions = new Map<string, Position>();
  private readonly alwaysRestarts: boolean;

  /** Unless time is known to restart, the clock is left alone until it first steps back. */
  constructor({ alwaysRestarts = false } = {}) {
    this.alwaysRestarts = alwaysRestarts;
  }

  /** Without a trial label, a step back in time starts the next trial. */
  place(participant: string, trial: string, startMs: number, durationMs = 0) {
    let position = this.positions.get(participant);
    if (!position) {
      position = { trial, offsetMs: 0, lastStartMs: startMs, endMs: 0, count: 1 };
      this.positions.set(participant, position);
    }
    const isNewTrial = trial === '' ? startMs < position.lastStartMs : trial !== position.trial;
    if (isNewTrial) {
      position.count++;
      position.trial = trial;
      if (this.alwaysRestarts || position.offsetMs > 0 || startMs < position.lastStartMs) {
        position.offsetMs = Math.ceil(position.endMs) + GAP_MS;
        this.didRestart = true;
      }
    }
    const timeMs = position.offsetMs + startMs;
    if (!Number.isNaN(timeMs)) {
      position.lastStartMs = startMs;
      position.endMs = Math.max(position.endMs, timeMs + (durationMs || 0));
    }
    return { timeMs, trial: trial || String(position.count), trialZeroMs: position.offsetMs };
  }
}
