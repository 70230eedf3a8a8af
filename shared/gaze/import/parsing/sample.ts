/** One row of a file as a reader understood it. Readers fill in what they have; NaN is missing. */
export class Sample {
  timeMs = NaN;
  isSample = true;
  gazeX = NaN;
  gazeY = NaN;
  /** The eye tracker's fixation id. Without one, rows with equal positions form a fixation. */
  fixationId = NaN;
  /** Without a position, a numbered fixation lies at the mean of its gaze. */
  fixationX = NaN;
  fixationY = NaN;
  fixationStartMs = NaN;
  fixationDurationMs = NaN;
  pupilLeft = NaN;
  pupilRight = NaN;
  scrollY = NaN;
  pointerX = NaN;
  pointerY = NaN;
  /** Rows in a run with the same label make a trial. */
  trial = '';
  /** Begins a new trial even where the label stays the same. */
  startsTrial = false;
  trialZeroMs = NaN;
  webcam: { faceConfidence: number; convergence: number } | undefined;

  /** One sample is reused for all rows, to avoid garbage collection. */
  clear(): void {
    this.timeMs = this.gazeX = this.gazeY = this.pupilLeft = this.pupilRight = this.scrollY = NaN;
    this.fixationId = this.fixationX = this.fixationY = NaN;
    this.fixationStartMs = this.fixationDurationMs = this.trialZeroMs = this.pointerX = NaN;
    this.isSample = true;
    this.trial = '';
    this.startsTrial = false;
    this.webcam = undefined;
  }

  setGaze(x: number, y: number): void {
    this.gazeX = x;
    this.gazeY = y;
  }

  /** Call once for each eye. The gaze becomes the mean of the valid eyes. */
  addEye(x: number, y: number): void {
    if (Number.isNaN(x + y)) return;
    if (Number.isNaN(this.gazeX)) this.setGaze(x, y);
    else this.setGaze((this.gazeX + x) / 2, (this.gazeY + y) / 2);
  }

  setFixation(x: number, y: number): void {
    this.fixationX = x;
    this.fixationY = y;
  }

  setPointer(x: number, y: number): void {
    this.pointerX = x;
    this.pointerY = y;
  }

  /** Eye trackers write 0 or -1 for a missing pupil size. */
  setPupils(left: number, right: number): void {
    this.pupilLeft = left > 0 ? left : NaN;
    this.pupilRight = right > 0 ? right : NaN;
  }
}
