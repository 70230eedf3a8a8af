import { fileError } from '../../../common/errors.ts';
import { Columns } from '../../../common/table/columns.ts';
import { splitRows } from '../../../common/table/split-rows.ts';
import type { Sheet } from '../../../common/table/table.ts';
import type { GazeFile } from '../parsing/format.ts';
import { RecordingBuilder } from '../parsing/recording-builder.ts';
import { Sample } from '../parsing/sample.ts';
import { parseSmiMessage } from './smi.ts';

export function isSmiEvents(sheet: Sheet): boolean {
  return sheet.head.some(({ cells }) => /^Table Header for Fixations/i.test(cells[0] ?? ''));
}

/** BeGaze's event export: rows of four shapes, each with a header of its own. */
export function readSmiEvents(sheet: Sheet): GazeFile {
  const { source, dialect, head } = sheet;
  const header = head.map(({ cells }) => new Columns(cells)).find((c) => c.has('Location X'));
  if (!header?.has('Start', 'Duration', 'Location Y')) {
    throw fileError(
      source.name,
      'its fixations lack a start, a duration or a location.',
      'Export the events from BeGaze again with those columns.',
    );
  }
  const [trial, start, duration, x, y] = [
    'Trial',
    'Start',
    'Duration',
    'Location X',
    'Location Y',
  ].map((name) => header.find(name)) as [number, number, number, number, number];
  const byEye = new Map<string, Sample[]>();
  const builder = new RecordingBuilder();

  splitRows(source.chunks(), dialect, (row) => {
    const type = row.text(0);
    const isFixation = /^Fixation [LRB]$/i.test(type);
    if (!isFixation && type !== 'UserEvent') return;
    if (!row.isTerminated && row.count < (isFixation ? header.names.length : start + 2)) {
      row.warnOfCutOff();
      return;
    }
    const timeMs = row.number(start) / 1000;
    if (Number.isNaN(timeMs)) throw row.error('the event has no start.', 'Export it again.');
    if (!isFixation) {
      const cells = row.texts().slice(start + 1);
      while (cells.at(-1) === '') cells.pop();
      builder.addEvent(timeMs, parseSmiMessage(cells.join(dialect.separator)));
      return;
    }
    const sample = new Sample();
    sample.timeMs = timeMs;
    sample.trial = row.text(trial);
    sample.fixationDurationMs = row.number(duration) / 1000;
    if (row.number(x) !== 0 || row.number(y) !== 0)
      sample.setFixation(row.number(x), row.number(y));
    const eye = type.at(-1)!.toUpperCase();
    if (!byEye.has(eye)) byEye.set(eye, []);
    byEye.get(eye)!.push(sample);
  });

  const eye = ['B', 'L', 'R'].find((name) => byEye.has(name));
  if (!eye) throw fileError(source.name, 'it lists no fixations.', 'Export them from BeGaze.');
  if (byEye.size > 1 && eye === 'L') {
    dialect.warnings.add("Fixations are listed for both eyes. The left eye's were used.");
  }
  for (const sample of byEye.get(eye)!) builder.add(sample);

  const preamble = head.map(({ cells }) => cells.join('\t')).join('\n');
  const recording = builder.finish(/^Subject:\s*(\S.*)/m.exec(preamble)?.[1]?.trim() ?? '', {
    hasGaze: false,
    hasFixations: true,
    isFixationList: true,
    statedRateHz: Number(/^Sample Rate:\s*(\d+)/m.exec(preamble)?.[1]) || undefined,
  });
  return { format: 'SMI BeGaze events', recordings: [recording], warnings: [...dialect.warnings] };
}
