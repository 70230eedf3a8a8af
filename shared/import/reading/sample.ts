/** One row of a file as a reader understood it. Readers fill in what they have; NaN is missing. */
export class Sample {
  timeMs = NaN;
  isSample = true;
  gazeX = NaN;
  gazeY = NaN;
  /** The tracker's number for the fixation. Without one, equal positions make a fixation. */
  fixationId = NaN;
  /** Without a position, a numbered fixation lies at the mean of its gaze. */
  fixationX = NaN;
  fixationY = NaN;
  fixationStartMs = NaN;
  fixationDurationMs = NaN;
  pupilLeft = NaN;
  pupilRight = NaN;
  scrollY = NaN;
  /** Rows in a run with the same label make a trial. */
  trial = '';
  trialZeroMs = NaN;
  webcam: { faceConfidence: number; convergence: number } | undefined;

  /** Using one sample for every row spares the garbage collector. */
  clear(): void {
    this.timeMs = this.gazeX = this.gazeY = this.pupilLeft = this.pupilRight = this.scrollY = NaN;
    this.fixationId = this.fixationX = this.fixationY = NaN;
    this.fixationStartMs = this.fixationDurationMs = this.trialZeroMs = NaN;
    this.isSample = true;
    this.trial = '';
    this.webcam = undefined;
  }

  setGaze(x: number, y: number): void {
    this.gazeX = x;
    this.gazeY = y;
  }

  /** The mean of both eyes, or the one that was seen. */
  setGazeFromEyes(leftX: number, leftY: number, rightX: number, rightY: number): void {
    if (Number.isNaN(leftX + leftY)) this.setGaze(rightX, rightY);
    else if (Number.isNaN(rightX + rightY)) this.setGaze(leftX, leftY);
    else this.setGaze((leftX + rightX) / 2, (leftY + rightY) / 2);
  }

  setFixation(x: number, y: number): void {
    this.fixationX = x;
    this.fixationY = y;
  }

  /** Trackers write 0 or -1 for a pupil that they did not see. */
  setPupils(left: number, right: number): void {
    this.pupilLeft = left > 0 ? left : NaN;
    this.pupilRight = right > 0 ? right : NaN;
  }
}

/** NaN where a tracker writes `code` on both axes for a lost point. */
export function unlessLost(value: number, otherAxis: number, code: number): number {
  return value === code && otherAxis === code ? NaN : value;
}
