import type { EventDetail, GazeData, GazeEvent } from '../../samples/gaze-data.ts';
import { collectFixations } from './collect-fixations.ts';
import { collectTrials } from './collect-trials.ts';
import { spreadDoubledTimes } from './doubled-times.ts';
import { GrowingColumn } from './growing-column.ts';
import { RowOrder } from './row-order.ts';
import type { Sample } from './sample.ts';

/** What a reader knows about a recording apart from its rows. */
export interface RecordingTraits extends Partial<
  Pick<
    GazeData,
    | 'frame'
    | 'frameProblem'
    | 'areEventsOnScreen'
    | 'screen'
    | 'viewing'
    | 'statedRateHz'
    | 'pupilType'
    | 'header'
  >
> {
  hasGaze: boolean;
  hasFixations: boolean;
  isFixationList?: boolean;
  /** True for EyeLink's files, whose times can come twice. */
  hasWholeMs?: boolean;
}

const COLUMN_NAMES = [
  'timeMs',
  'sourceRow',
  'trial',
  'trialZeroMs',
  'gazeX',
  'gazeY',
  'fixationId',
  'fixationX',
  'fixationY',
  'fixationStartMs',
  'fixationDurationMs',
  'pupilLeft',
  'pupilRight',
  'scrollY',
  'faceConfidence',
  'convergence',
  'pointerX',
  'pointerY',
] as const;

/** Collects one participant's rows, in any order, into columns. */
export class RecordingBuilder {
  readonly order = new RowOrder();
  length = 0;
  private readonly events: GazeEvent[] = [];
  private readonly eventRows: number[] = [];
  private readonly trialLabels: string[] = [];
  private readonly trialNumbers = new Map<string, number>();
  private readonly columns: Record<(typeof COLUMN_NAMES)[number], GrowingColumn>;

  constructor(expectedRows = 0) {
    const entries = COLUMN_NAMES.map((name) => [name, new GrowingColumn(expectedRows)]);
    this.columns = Object.fromEntries(entries);
  }

  add(sample: Sample, sourceRow = this.length, events: readonly EventDetail[] = []): void {
    const { columns } = this;
    const row = this.length++;
    this.order.note(sample);
    columns.timeMs.set(row, sample.timeMs);
    if (sourceRow !== row) columns.sourceRow.set(row, sourceRow);
    columns.gazeX.set(row, sample.gazeX);
    columns.gazeY.set(row, sample.gazeY);
    if (!Number.isNaN(sample.fixationX) || !Number.isNaN(sample.fixationId))
      this.addFixation(sample, row);
    if (!Number.isNaN(sample.pupilLeft)) columns.pupilLeft.set(row, sample.pupilLeft);
    if (!Number.isNaN(sample.pupilRight)) columns.pupilRight.set(row, sample.pupilRight);
    if (!Number.isNaN(sample.scrollY)) columns.scrollY.set(row, sample.scrollY);
    if (!Number.isNaN(sample.trialZeroMs)) columns.trialZeroMs.set(row, sample.trialZeroMs);
    if (!Number.isNaN(sample.pointerX)) {
      columns.pointerX.set(row, sample.pointerX);
      columns.pointerY.set(row, sample.pointerY);
    }
    if (sample.webcam) {
      columns.faceConfidence.set(row, sample.webcam.faceConfidence);
      columns.convergence.set(row, sample.webcam.convergence);
    }
    if (!sample.isSample) this.eventRows.push(row);
    if (sample.startsTrial) this.trialNumbers.clear();
    if (sample.trial !== '') columns.trial.set(row, this.numberOfTrial(sample.trial));
    for (let at = 0; at < events.length; at++)
      this.events.push({ ...events[at]!, timeMs: sample.timeMs, row });
  }

  /** For an event that has no row of its own. */
  addEvent(timeMs: number, event: EventDetail): void {
    this.events.push({ ...event, timeMs, row: -1 });
  }

  finish(participant: string, traits: RecordingTraits): GazeData {
    const { columns, length } = this;
    const fileTimeMs = columns.timeMs.take(length);
    const order = this.order.needsSorting ? timeOrder(fileTimeMs) : undefined;
    const take = (column: GrowingColumn) => inOrder(column.take(length), order);
    const isSample = new Uint8Array(length).fill(1);
    for (const row of this.eventRows) isSample[row] = 0;
    const optional = (column: GrowingColumn) => (column.hasValues ? take(column) : undefined);
    const { hasGaze, hasFixations, hasWholeMs, ...stated } = traits;

    const data: GazeData = {
      frame: 'screen',
      isFixationList: false,
      ...stated,
      participant,
      timeMs: inOrder(fileTimeMs, order),
      sourceRow: inOrder(this.sourceRows(), order),
      isSample: inOrder(isSample, order),
      gaze: hasGaze ? { x: take(columns.gazeX), y: take(columns.gazeY) } : undefined,
      pupilLeft: optional(columns.pupilLeft),
      pupilRight: optional(columns.pupilRight),
      scrollY: optional(columns.scrollY),
      fixations: [],
      events: this.eventsInOrder(order),
      trials: [],
    };
    if (hasWholeMs) spreadDoubledTimes(data.timeMs);
    if (columns.faceConfidence.hasValues || columns.convergence.hasValues) {
      data.webcam = {
        faceConfidence: take(columns.faceConfidence),
        convergence: take(columns.convergence),
      };
    }
    if (columns.pointerX.hasValues)
      data.pointer = { x: take(columns.pointerX), y: take(columns.pointerY) };
    if (hasFixations) {
      data.fixation = { x: take(columns.fixationX), y: take(columns.fixationY) };
      data.fixations = collectFixations(data, {
        ...data.fixation,
        id: optional(columns.fixationId),
        startMs: optional(columns.fixationStartMs),
        durationMs: optional(columns.fixationDurationMs),
      });
    }
    const trialNumbers = optional(columns.trial);
    if (trialNumbers)
      data.trials = collectTrials(
        data,
        this.trialLabels,
        trialNumbers,
        optional(columns.trialZeroMs),
      );
    return data;
  }

  private addFixation(sample: Sample, row: number): void {
    const { columns } = this;
    const { fixationId, fixationStartMs, fixationDurationMs } = sample;
    columns.fixationX.set(row, sample.fixationX);
    columns.fixationY.set(row, sample.fixationY);
    if (!Number.isNaN(fixationId)) columns.fixationId.set(row, fixationId);
    if (!Number.isNaN(fixationStartMs)) columns.fixationStartMs.set(row, fixationStartMs);
    if (!Number.isNaN(fixationDurationMs)) columns.fixationDurationMs.set(row, fixationDurationMs);
  }

  /** Only those that differ from the row's own number were noted. */
  private sourceRows(): Uint32Array {
    const { sourceRow } = this.columns;
    const noted = sourceRow.hasValues ? sourceRow.take(this.length) : undefined;
    const rows = new Uint32Array(this.length);
    for (let row = 0; row < rows.length; row++)
      rows[row] = noted && noted[row]! >= 0 ? noted[row]! : row;
    return rows;
  }

  private numberOfTrial(label: string): number {
    if (!this.trialNumbers.has(label))
      this.trialNumbers.set(label, this.trialLabels.push(label) - 1);
    return this.trialNumbers.get(label)!;
  }

  private eventsInOrder(order: Uint32Array | undefined): GazeEvent[] {
    if (order) {
      const newRows = new Uint32Array(order.length);
      order.forEach((oldRow, row) => (newRows[oldRow] = row));
      for (const event of this.events) event.row = newRows[event.row] ?? -1;
    }
    return this.events.sort((a, b) => a.timeMs - b.timeMs || a.row - b.row);
  }
}

function inOrder<Values extends Float64Array | Uint32Array | Uint8Array>(
  values: Values,
  order: Uint32Array | undefined,
): Values {
  return order ? (values.map((_, row) => values[order[row]!]!) as Values) : values;
}

/** Rows with equal times keep the order of the file. */
function timeOrder(timeMs: Float64Array): Uint32Array {
  const order = new Uint32Array(timeMs.length).map((_, row) => row);
  return order.sort((a, b) => timeMs[a]! - timeMs[b]! || a - b);
}
