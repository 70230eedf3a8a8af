// psychopy_tobii_controller writes blocks, each with its own header and its own zero of time.
import { fileError } from '../../../common/errors.ts';
import { Columns } from '../../../common/table/columns.ts';
import { detectDecimalMark, looksNumeric } from '../../../common/table/numbers.ts';
import type { Row } from '../../../common/table/row.ts';
import { splitRows } from '../../../common/table/split-rows.ts';
import type { HeadRow, Sheet } from '../../../common/table/table.ts';
import { probePoints } from '../../samples/range-checks.ts';
import { applyCoordinates } from '../mapping/coordinates.ts';
import type { FormatOptions, GazeFile } from '../parsing/format.ts';
import { UNKNOWN_WINDOW_UNIT, windowUnitsOf } from '../parsing/psychopy-window.ts';
import { RecordingBuilder } from '../parsing/recording-builder.ts';
import { Sample } from '../parsing/sample.ts';
import { statedScreen } from '../parsing/stated-screen.ts';
import { END_TO_END_WARNING, TrialClock } from '../parsing/trial-clock.ts';

const FORMAT = 'psychopy_tobii_controller';

function edgeIn(cells: readonly string[]): string | undefined {
  return cells
    .map((cell) => /^session\s(start|end)$/i.exec(cell)?.[1]?.toLowerCase())
    .find(Boolean);
}

export function isPsychoPyTobii({ head }: Sheet): boolean {
  const start = head.findIndex(({ cells }) => edgeIn(cells) === 'start');
  const isHeader = ({ cells }: HeadRow) => new Columns(cells).has('TimeStamp', 'GazePointXLeft');
  return start >= 0 && head.slice(start).some(isHeader);
}

function columnsOf(names: string[]) {
  const columns = new Columns(names);
  const eye = (side: string) => ({
    x: columns.find(`GazePointX${side}`),
    y: columns.find(`GazePointY${side}`),
    pupil: columns.find(`Pupil${side}`),
    validity: columns.find(`Validity${side}`),
  });
  return {
    time: columns.find('TimeStamp'),
    event: columns.find('Event'),
    left: eye('Left'),
    right: eye('Right'),
  };
}

function readSample(row: Row, { left, right }: ReturnType<typeof columnsOf>): Sample {
  const sample = new Sample();
  for (const { x, y, validity } of [left, right])
    if (row.number(validity) !== 0) sample.addEye(row.number(x), row.number(y));
  sample.setPupils(row.number(left.pupil), row.number(right.pupil));
  return sample;
}

function readBlocks({ source, dialect }: Sheet) {
  const builder = new RecordingBuilder();
  const clock = new TrialClock({ alwaysRestarts: true });
  let block = 0;
  let at: ReturnType<typeof columnsOf> | undefined;
  splitRows(source.chunks(), dialect, (row) => {
    if (row.isBlank()) return;
    if (!at || !looksNumeric(row.text(at.time))) {
      const cells = row.texts();
      const edge = edgeIn(cells);
      if (edge === 'start') block++;
      if (edge) at = undefined;
      else if (block > 0 && new Columns(cells).has('TimeStamp')) {
        at = columnsOf(cells);
        dialect.columnNames = cells;
      } else if (at) throw row.error('the row has no time.', 'Correct or remove it.');
      return;
    }
    if (!row.isTerminated && row.count < dialect.columnNames.length) return row.warnOfCutOff();
    const placed = clock.place('', `Block ${block}`, row.number(at.time));
    const text =
      at.event === dialect.columnNames.length - 1 ? row.textFrom(at.event) : row.text(at.event);
    if (text) builder.addEvent(placed.timeMs, { kind: 'message', text, trial: placed.trial });
    // An event among the samples has a row of its own, with gaze that is only interpolated.
    if (at.left.x >= 0 && !text) builder.add(Object.assign(readSample(row, at), placed));
  });
  return { builder, didRestart: clock.didRestart };
}

export function readPsychoPyTobii(sheet: Sheet, options: FormatOptions): GazeFile {
  const { source, dialect, head } = sheet;
  dialect.decimalMark ??= detectDecimalMark(head.flatMap(({ cells }) => cells));
  const { builder, didRestart } = readBlocks(sheet);
  if (builder.length === 0)
    throw fileError(source.name, 'it holds no samples.', 'Record it again.');
  if (didRestart) dialect.warnings.add(END_TO_END_WARNING);
  const data = builder.finish('', {
    hasGaze: true,
    hasFixations: false,
    screen: statedScreen(head.map(({ cells }) => cells.join('\t')).join('\n'), 'resolution'),
  });
  const units = windowUnitsOf(probePoints(data), options, dialect.warnings);
  if (units.coordinates === 'other') data.frameProblem = UNKNOWN_WINDOW_UNIT;
  applyCoordinates(data, units);
  return { format: FORMAT, recordings: [data], warnings: [...dialect.warnings] };
}
