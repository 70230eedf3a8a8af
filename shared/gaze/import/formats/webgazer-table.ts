import { lengthMs, type TimeRange } from '../../../common/math/time-ranges.ts';
import { Row } from '../../../common/table/row.ts';
import { Table } from '../../../common/table/table.ts';
import { compareNames } from '../../../common/text/names.ts';
import type { TableFormat } from '../parsing/format.ts';
import { findOnly, findPoint } from '../parsing/point-columns.ts';
import { readRows, cachedText } from '../parsing/read-rows.ts';
import { Sample } from '../parsing/sample.ts';
import { TrialClock } from '../parsing/trial-clock.ts';

/** Reads Gorilla's normalised gaze, whose y points up, and the webcam's own quality figures. */
export function predictionReader(table: Table) {
  const gaze = findPoint(table, '<axis>prednormali[sz]ed', '<axis>');
  const [face, convergence] = [table.columns.find('face_conf'), table.columns.find('convergence')];
  if (!gaze.exists) return undefined;
  return (row: Row, sample: Sample) => {
    sample.setGaze(row.number(gaze.x), 1 - row.number(gaze.y));
    sample.webcam = { faceConfidence: row.number(face), convergence: row.number(convergence) };
  };
}

/** Gorilla's files as webgazeR merges them. Time counts from each trial's start. */
export const webgazerTable: TableFormat = {
  isHeader: (columns) =>
    columns.has('subject', 'trial', 'time') &&
    (columns.has(/^xprednormali[sz]ed$/) || columns.has('x', 'y', 'face_conf')),
  signs: ['subject', 'trial', 'time', /^xprednormali[sz]ed$/, 'face_conf'],

  read(table) {
    const [subject, trial, time] = [
      findOnly(table, 'subject'),
      findOnly(table, 'trial'),
      findOnly(table, 'time'),
    ];
    const [subjectOf, trialOf] = [cachedText(subject), cachedText(trial)];
    const keyOf = (row: Row) => `${subjectOf(row)}\n${trialOf(row)}`;
    const readPrediction = predictionReader(table)!;

    // The rows of a trial may be scattered, so the length of every trial is found first.
    const spans = new Map<string, TimeRange>();
    table.forEachRow((row) => {
      const { startMs = 0, stopMs = 0 } = spans.get(keyOf(row)) ?? {};
      const timeMs = row.number(time) || 0;
      spans.set(keyOf(row), {
        startMs: Math.min(startMs, timeMs),
        stopMs: Math.max(stopMs, timeMs),
      });
    });
    const clock = new TrialClock({ alwaysRestarts: true });
    const zerosMs = new Map<string, number>();
    for (const key of [...spans.keys()].sort(compareNames)) {
      const span = spans.get(key)!;
      const { trialZeroMs } = clock.place(key.split('\n')[0]!, key, 0, lengthMs(span) + 1);
      zerosMs.set(key, trialZeroMs - Math.floor(span.startMs));
    }

    const file = readRows(table, {
      format: 'webgazeR table',
      traits: { frame: 'fraction', hasGaze: true, hasFixations: false },
      participantColumns: [subject],
      isUnordered: true,
      read(row, sample) {
        sample.trial = trialOf(row);
        sample.trialZeroMs = zerosMs.get(keyOf(row))!;
        sample.timeMs = sample.trialZeroMs + row.number(time);
        readPrediction(row, sample);
      },
    });
    return { ...file, countsFromTrialStart: true };
  },
};
