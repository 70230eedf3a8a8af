import { fileError } from '../../errors.ts';
import { applyFixations } from '../../fixations/apply.ts';
import type { Fixation, GazeData } from '../../gaze/gaze-data.ts';
import type { Size } from '../../math/geometry.ts';
import type { ByteSource } from '../../table/byte-source.ts';
import { CODE_PAGE_WARNING, decodeText } from '../../table/encoding.ts';
import type { Row } from '../../table/row.ts';
import { splitRows } from '../../table/split-rows.ts';
import type { GazeFile } from '../reading/format.ts';
import { RecordingBuilder } from '../reading/recording-builder.ts';
import { Sample } from '../reading/sample.ts';

export function isEyeLinkAsc(head: string): boolean {
  return /^(\*\* (CONVERTED FROM|TYPE: EDF)|SAMPLES\s+(GAZE|HREF|PUPIL)\s|MSG\s+\d+\s)/m.test(head);
}

class AscReader {
  readonly builder = new RecordingBuilder();
  readonly warnings = new Set<string>();
  readonly fixations: Record<string, Fixation[]> = { L: [], R: [] };
  screen: Size | undefined;
  rateHz: number | undefined;
  sampleCount = 0;
  header = '';
  pupilType: GazeData['pupilType'];
  private eyes = { left: false, right: false };
  private blockCount = 0;
  private isInBlock = false;
  private trial = '';

  readLine(row: Row): void {
    const bytes = row.bytes.subarray(row.bounds[0], row.bounds[row.count]! - 1);
    const line = decodeText(bytes, () => this.warnings.add(CODE_PAGE_WARNING));
    const fields = line.trim().split(/\s+/);
    const [keyword = ''] = fields;
    if (/^\d/.test(line)) this.readSample(row, fields);
    else if (keyword === 'MSG') this.readMessage(line);
    else if (keyword === 'EFIX') this.readFixation(row, fields);
    else if (keyword === '**') this.header += `${line.trim()}\n`;
    else if (keyword === 'PUPIL') this.pupilType = fields[1] === 'AREA' ? 'area' : 'diameter';
    else if (keyword === 'END') this.isInBlock = false;
    else if (keyword === 'START' || keyword === 'SAMPLES') this.readBlockStart(row, fields);
  }

  private readBlockStart(row: Row, fields: string[]): void {
    this.eyes = { left: fields.includes('LEFT'), right: fields.includes('RIGHT') };
    if (!this.isInBlock) this.trial = `Block ${++this.blockCount}`;
    this.isInBlock = true;
    if (fields[0] !== 'SAMPLES') return;
    this.rateHz = Number(fields[fields.indexOf('RATE') + 1]) || undefined;
    if (fields[1] !== 'GAZE') {
      throw row.error(
        `the samples are ${fields[1]} coordinates, not gaze on the screen.`,
        'Convert the EDF file again with gaze position as the output.',
      );
    }
  }

  private numbers(row: Row, fields: string[]): number[] {
    return fields.map((field) => {
      const value = field === '.' ? NaN : Number(field.replace(',', '.'));
      if (Number.isFinite(value) || field === '.') return value;
      throw row.error(`"${field.slice(0, 40)}" is not a number.`, 'Convert the EDF file again.');
    });
  }

  private isWhole(row: Row, fields: string[], needed: number): boolean {
    // A line with no line break may have lost digits of its last field.
    if (fields.length >= needed + (row.isTerminated ? 0 : 1)) return true;
    if (row.isTerminated) throw row.error('the line is too short.', 'Convert the EDF file again.');
    row.warnOfCutOff();
    return false;
  }

  private readSample(row: Row, fields: string[]): void {
    const { left, right } = this.eyes;
    const needed = left && right ? 7 : 4;
    if (!this.isInBlock || !this.isWhole(row, fields, needed)) return;
    const [timeMs = NaN, ...values] = this.numbers(row, fields.slice(0, needed));
    const [leftX = NaN, leftY = NaN, leftPupil = NaN] = left ? values : [];
    const [rightX = NaN, rightY = NaN, rightPupil = NaN] = right ? values.slice(-3) : [];
    const sample = new Sample();
    sample.timeMs = timeMs;
    sample.trial = this.trial;
    sample.setGazeFromEyes(leftX, leftY, rightX, rightY);
    sample.setPupils(leftPupil, rightPupil);
    this.builder.add(sample);
    this.sampleCount++;
  }

  private readFixation(row: Row, fields: string[]): void {
    if (!this.isWhole(row, fields, 7)) return;
    const values = this.numbers(row, fields.slice(2, 7));
    const [startMs = NaN, , durationMs = NaN, x = NaN, y = NaN] = values;
    if (Number.isNaN(startMs + durationMs + x + y)) return;
    this.fixations[fields[1]!]?.push({ startMs, endMs: startMs + durationMs, x, y });
  }

  private readMessage(line: string): void {
    const match = /^\s*MSG\s+(\d+(?:\.\d+)?)\s+(.*)/.exec(line);
    if (!match) return;
    const text = match[2]!.trim();
    this.builder.addEvent(Number(match[1]), {
      kind: 'message',
      text,
      trial: this.isInBlock ? this.trial : undefined,
    });
    const corners = /^(?:DISPLAY|GAZE)_COORDS\s*=?\s*(\S+) (\S+) (\S+) (\S+)/.exec(text);
    if (!corners) return;
    // Experiments give either the last pixel or the size, and screens have even sizes.
    const [left, top, right, bottom] = corners.slice(1).map(Number) as [number, ...number[]];
    const toEven = (span: number) => Math.ceil(span / 2) * 2;
    const size = { width: toEven(right! - left), height: toEven(bottom! - top!) };
    if (size.width > 0 && size.height > 0) this.screen = size;
  }
}

export function readEyeLinkAsc(source: ByteSource): GazeFile {
  const reader = new AscReader();
  const { builder, warnings, fixations } = reader;
  // With a separator that text never holds, a row is a line.
  const dialect = { fileName: source.name, separator: '\0', columnNames: [], warnings };
  splitRows(source.chunks(), { ...dialect, decimalMark: '.' }, (row) => reader.readLine(row));

  const [left = [], right = []] = [fixations.L, fixations.R];
  const chosen = (left.length > 0 ? left : right).toSorted((a, b) => a.startMs - b.startMs);
  if (left.length > 0 && right.length > 0) {
    warnings.add("Gaze is the mean of both eyes. The fixations are the left eye's.");
  }
  const isFixationList = reader.sampleCount === 0;
  if (isFixationList && chosen.length === 0) {
    throw fileError(
      source.name,
      'it holds no samples or fixations between START and END.',
      'Convert the EDF file again with samples and events.',
    );
  }
  for (const { startMs, endMs, x, y } of isFixationList ? chosen : []) {
    const sample = new Sample();
    sample.timeMs = startMs;
    sample.fixationDurationMs = endMs - startMs;
    sample.setFixation(x, y);
    builder.add(sample);
  }
  const data = builder.finish('', {
    hasGaze: !isFixationList,
    hasFixations: isFixationList,
    isFixationList,
    screen: reader.screen,
    statedRateHz: reader.rateHz,
    areTrialsBlocks: true,
    header: reader.header,
    pupilType: reader.pupilType,
  });
  const recording = isFixationList || chosen.length === 0 ? data : applyFixations(data, chosen);
  return { format: 'EyeLink ASC', recordings: [recording], warnings: [...warnings] };
}
