import type { Size } from '../../../../common/math/geometry.ts';
import type { TimeRange } from '../../../../common/math/time-ranges.ts';
import { CODE_PAGE_WARNING, decodeText } from '../../../../common/table/encoding.ts';
import type { Row } from '../../../../common/table/row.ts';
import type { Fixation, GazeData, TrackerEvent } from '../../../samples/gaze-data.ts';
import { RecordingBuilder } from '../../parsing/recording-builder.ts';
import { Sample } from '../../parsing/sample.ts';
import { TrialMarks } from './asc-trials.ts';

/** From START to END. */
export interface AscBlock extends TimeRange {
  eyes: Record<'L' | 'R', { fixations: Fixation[]; movements: TrackerEvent[] }>;
}

/** A valid duration is one sample interval longer than the time between its timestamps. */
const MAX_INTERVAL_MS = 50;

/** Some converters write durations that are 2³² too large. */
function endOf(startMs: number, stampMs: number, durationMs: number): number {
  const endMs = startMs + durationMs;
  return Math.abs(endMs - stampMs) > MAX_INTERVAL_MS ? stampMs : endMs;
}

function screenIn(message: string): Size | undefined {
  const corners = /^(?:DISPLAY|GAZE)_COORDS[\s=]+(.*)/.exec(message)?.[1]?.split(/[\s,]+/);
  const [left = NaN, top = NaN, right = NaN, bottom = NaN] = corners?.map(Number) ?? [];
  // Experiments give either the last pixel or the size, so round up to an even number.
  const toEven = (span: number) => Math.ceil(span / 2) * 2;
  const size = { width: toEven(right - left), height: toEven(bottom - top) };
  return size.width > 0 && size.height > 0 ? size : undefined;
}

function numbersIn(row: Row, fields: string[]): number[] {
  return fields.map((field) => {
    const value = field === '.' ? NaN : Number(field.replace(',', '.'));
    if (Number.isFinite(value) || field === '.') return value;
    throw row.error(`"${field.slice(0, 40)}" is not a number.`, 'Convert the EDF file again.');
  });
}

function isWhole(row: Row, fields: string[], needed: number): boolean {
  // A line with no line break may have lost digits of its last field.
  if (fields.length >= needed + (row.isTerminated ? 0 : 1)) return true;
  if (row.isTerminated) throw row.error('the line is too short.', 'Convert the EDF file again.');
  row.warnOfCutOff();
  return false;
}

/** Collects what an ASC file says, line by line. */
export class AscLines {
  readonly builder = new RecordingBuilder();
  readonly warnings = new Set<string>();
  readonly blocks: AscBlock[] = [];
  readonly inputs: TrackerEvent[] = [];
  readonly trialMarks = new TrialMarks();
  screen: Size | undefined;
  rateHz: number | undefined;
  messageCount = 0;
  header = '';
  pupilType: GazeData['pupilType'];
  /** HREF or PUPIL, if the samples are not in gaze coordinates. */
  otherCoordinates: string | undefined;
  private eyes = { left: false, right: false };
  private block: AscBlock | undefined;
  /** HREF events list head-referenced coordinates before the gaze coordinates. */
  private hasHrefEvents = false;
  private readonly sample = new Sample();

  read(row: Row): void {
    const bytes = row.bytes.subarray(row.bounds[0], row.bounds[row.count]! - 1);
    const line = decodeText(bytes, () => this.warnings.add(CODE_PAGE_WARNING));
    const fields = line.trim().split(/\s+/);
    const [keyword = ''] = fields;
    if (/^\d/.test(line)) this.readSample(row, fields);
    else if (keyword === 'MSG') this.readMessage(line);
    else if (/^E(FIX|SACC|BLINK)$/.test(keyword)) this.readEyeEvent(row, fields);
    else if (keyword === 'INPUT') this.readInput(fields);
    else if (keyword === '**') this.header += `${line.trim()}\n`;
    else if (keyword === 'PUPIL') this.pupilType = fields[1] === 'AREA' ? 'area' : 'diameter';
    else if (keyword === 'START') this.start(fields);
    else if (keyword === 'END') this.end(Number(fields[1]));
    else if (keyword === 'SAMPLES' || keyword === 'EVENTS') this.readLayout(fields);
  }

  private openBlock(): AscBlock {
    if (this.block) return this.block;
    const eye = () => ({ fixations: [], movements: [] });
    this.block = { startMs: Infinity, stopMs: -Infinity, eyes: { L: eye(), R: eye() } };
    this.blocks.push(this.block);
    return this.block;
  }

  private extendBlock(timeMs: number, block = this.block): void {
    if (block && timeMs < block.startMs) block.startMs = timeMs;
    if (block && timeMs > block.stopMs) block.stopMs = timeMs;
  }

  private start(fields: string[]): void {
    this.block = undefined;
    this.eyes = { left: fields.includes('LEFT'), right: fields.includes('RIGHT') };
    this.extendBlock(Number(fields[1]), this.openBlock());
  }

  private end(timeMs: number): void {
    this.extendBlock(timeMs);
    this.block = undefined;
  }

  private readLayout(fields: string[]): void {
    this.openBlock();
    this.rateHz ??= Number(fields[fields.indexOf('RATE') + 1]) || undefined;
    if (fields[0] === 'EVENTS') {
      this.hasHrefEvents = fields[1] === 'HREF';
      return;
    }
    this.eyes = { left: fields.includes('LEFT'), right: fields.includes('RIGHT') };
    if (fields[1] !== 'GAZE') this.otherCoordinates = fields[1];
  }

  private readSample(row: Row, fields: string[]): void {
    const { sample, eyes } = this;
    const needed = eyes.left && eyes.right ? 7 : 4;
    if (!this.block || !isWhole(row, fields, needed)) return;
    const values = numbersIn(row, fields.slice(0, needed));
    sample.clear();
    sample.timeMs = values[0]!;
    if (eyes.left) sample.addEye(values[1]!, values[2]!);
    if (eyes.right) sample.addEye(values[needed - 3]!, values[needed - 2]!);
    sample.setPupils(eyes.left ? values[3]! : NaN, eyes.right ? values[needed - 1]! : NaN);
    this.builder.add(sample);
    this.extendBlock(sample.timeMs);
  }

  private readEyeEvent(row: Row, fields: string[]): void {
    const [keyword, side] = fields;
    const own = { EFIX: 2, ESACC: 6, EBLINK: 0 }[keyword as 'EFIX'];
    const skipped = this.hasHrefEvents ? own : 0;
    // An incomplete saccade or blink line is accepted, because no gaze depends on it.
    const needed = keyword === 'EFIX' ? 5 + skipped + own : 0;
    if (!isWhole(row, fields, needed) || (side !== 'L' && side !== 'R')) return;
    const [startMs = NaN, stampMs = NaN, durationMs = NaN] = numbersIn(row, fields.slice(2, 5));
    const endMs = endOf(startMs, stampMs, durationMs);
    if (Number.isNaN(startMs + endMs)) return;
    const values = numbersIn(row, fields.slice(5 + skipped, 5 + skipped + own));
    const [x = NaN, y = NaN, toX = NaN, toY = NaN, amplitudeDeg, peakDegPerS] = values;

    // The last events of a block can follow its END.
    const block = this.block ?? this.blocks.at(-1) ?? this.openBlock();
    this.extendBlock(stampMs, block);
    const { fixations, movements } = block.eyes[side];
    const timeRange = { startMs, stopMs: endMs, stampMs };
    if (keyword === 'EBLINK') movements.push({ kind: 'blink', ...timeRange });
    else if (keyword === 'ESACC')
      movements.push({
        kind: 'saccade',
        ...timeRange,
        from: { x, y },
        to: { x: toX, y: toY },
        amplitudeDeg,
        peakDegPerS,
      });
    else if (!Number.isNaN(x + y)) fixations.push({ startMs, endMs, stampMs, x, y });
  }

  private readInput(fields: string[]): void {
    const [timeMs, value] = [Number(fields[1]), Number(fields[2])];
    if (Number.isFinite(timeMs + value))
      this.inputs.push({ kind: 'input', startMs: timeMs, stopMs: timeMs, value });
  }

  private readMessage(line: string): void {
    // A whole number before the text is an offset: the event happened that many ms earlier.
    const match = /^\s*MSG\s+(\d+(?:\.\d+)?)\s+(?:([+-]?\d+)\s+(?=\S))?(.*)/.exec(line);
    if (!match) return;
    const timeMs = Number(match[1]) - Number(match[2] ?? 0);
    const text = match[3]!.trim();
    const block = this.block && this.blocks.length;
    this.builder.addEvent(timeMs, { kind: 'message', text, ...(block && { block }) });
    this.messageCount++;
    this.trialMarks.note(text, timeMs, this.blocks.length, this.block !== undefined);
    this.screen = screenIn(text) ?? this.screen;
  }
}
