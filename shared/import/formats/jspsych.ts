import { fileError } from '../../errors.ts';
import { parseJson } from '../../json.ts';
import { readDocument, type ByteSource } from '../../table/byte-source.ts';
import { decodeText } from '../../table/encoding.ts';
import { parseNumber } from '../../table/numbers.ts';
import type { GazeFile } from '../reading/format.ts';
import { RecordingBuilder } from '../reading/recording-builder.ts';
import { Sample } from '../reading/sample.ts';

type Fields = Record<string, unknown>;

export function isJson(head: string): boolean {
  return /^\s*(\[\s*[[{\]]|\{\s*["}])/.test(head);
}

function objectsIn(value: unknown): Fields[] {
  if (!Array.isArray(value)) return [];
  return value.filter((item): item is Fields => typeof item === 'object' && item !== null);
}

function numberOf(value: unknown): number {
  return typeof value === 'number' || typeof value === 'string'
    ? parseNumber(String(value), '.')
    : NaN;
}

function labelOf(...values: unknown[]): string {
  return String(values.find((value) => ['string', 'number'].includes(typeof value)) ?? '');
}

export function readJsPsych(source: ByteSource): GazeFile {
  const json = parseJson(source.name, decodeText(readDocument(source)));
  const trials = objectsIn(Array.isArray(json) ? json : (json as Fields).trials);
  const builders = new Map<string, { builder: RecordingBuilder; endMs: number }>();

  trials.forEach((trial, index) => {
    // Some servers store the nested list as text.
    const nested = trial.webgazer_data;
    const points = objectsIn(typeof nested === 'string' ? parseJson(source.name, nested) : nested);
    if (points.length === 0) return;
    const lengthMs = points.reduce((longest, { t }) => Math.max(longest, numberOf(t)), 0);
    if (Number.isNaN(lengthMs)) {
      throw fileError(
        source.name,
        `trial ${index + 1} has gaze without a time (t).`,
        'Use the data as jsPsych saved it.',
      );
    }
    const participant = labelOf(trial.subject_id, trial.participant_id, trial.subject);
    const state = builders.get(participant) ?? { builder: new RecordingBuilder(), endMs: -1 };
    builders.set(participant, state);

    // time_elapsed is stamped at the trial's end, just after its last sample.
    const startMs = Math.max(state.endMs + 1, numberOf(trial.time_elapsed) - lengthMs || 0);
    state.endMs = startMs + lengthMs;
    for (const point of points) {
      const sample = new Sample();
      sample.timeMs = startMs + numberOf(point.t);
      sample.trial = labelOf(trial.trial_index, index);
      sample.trialZeroMs = startMs;
      sample.setGaze(numberOf(point.x), numberOf(point.y));
      state.builder.add(sample);
    }
  });

  if (builders.size === 0) {
    throw fileError(
      source.name,
      'this JSON has no jsPsych trial with gaze (webgazer_data).',
      'Choose the data of an experiment that used the WebGazer extension.',
    );
  }
  const traits = { frame: 'viewport', hasGaze: true, hasFixations: false } as const;
  return {
    format: 'jsPsych WebGazer',
    recordings: [...builders].map(([name, { builder }]) => builder.finish(name, traits)),
    warnings: [],
  };
}
