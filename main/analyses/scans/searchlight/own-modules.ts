// Loads the user's own classifiers and measures. Only the command line can name them, because
// opening a project must never run code.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  allVoxels,
  patternOf,
  type Classifier,
} from '../../../../shared/analyses/scans/decoding/classifier.ts';
import { CLASSIFIERS } from '../../../../shared/analyses/scans/decoding/decoder.ts';
import type { ClassifierName } from '../../../../shared/analyses/scans/settings.ts';
import { fileError, messageOf } from '../../../../shared/common/errors.ts';
import { statFile } from '../../../system/files/read-file.ts';

export type ClassifierChoice = { name: ClassifierName } | { file: string };
type OwnFunction = (...inputs: unknown[]) => unknown;

async function defaultExportOf(file: string): Promise<unknown> {
  statFile(file);
  try {
    const address = pathToFileURL(path.resolve(file)).href;
    return ((await import(/* @vite-ignore */ address)) as { default?: unknown }).default;
  } catch (error) {
    throw fileError(file, `it could not be loaded (${messageOf(error)}).`, 'Correct it.');
  }
}

function callOwn<Result>(file: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw fileError(file, `it failed (${messageOf(error)}).`, 'Correct it.');
  }
}

export async function loadClassifier(choice: ClassifierChoice): Promise<Classifier> {
  if ('name' in choice) return CLASSIFIERS[choice.name];
  const { file } = choice;
  const own = (await defaultExportOf(file)) as Record<'fit' | 'scores', OwnFunction> | undefined;
  if (typeof own?.fit !== 'function' || typeof own.scores !== 'function')
    throw fileError(file, 'it is not a classifier.', 'Export { fit, scores } as its default.');
  return {
    fit(training, parameters) {
      const { labels, classCount } = training;
      const voxels = allVoxels(training);
      const patterns = Array.from(labels, (_, at) => Array.from(patternOf(training, voxels, at)));
      const model = callOwn(file, () => own.fit(patterns, [...labels], { classCount, parameters }));
      return (pattern) => {
        const scores = callOwn(file, () =>
          Array.from(own.scores(model, [...pattern]) as ArrayLike<number>),
        );
        if (scores.length === classCount && scores.every(Number.isFinite)) return scores;
        const cause = `its scores are not ${classCount} finite numbers.`;
        throw fileError(file, cause, 'Return one for each class.');
      };
    },
  };
}

/** The measure must return the same names each time. */
export async function loadMeasure(file: string) {
  const own = await defaultExportOf(file);
  if (typeof own !== 'function')
    throw fileError(file, 'it is not a measure.', 'Export a function as its default.');
  let firstNames: string | undefined;
  return (patterns: number[][], context: object): [name: string, value: number][] => {
    const result = callOwn(file, () => (own as OwnFunction)(patterns, context));
    const entries = Object.entries(result ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
    const names = entries.map(([name]) => name).join(', ');
    firstNames ??= names;
    const isValid = ([name, value]: [string, unknown]) =>
      /^[a-z][a-z0-9_]*$/.test(name) && typeof value === 'number';
    if (entries.length === 0 || !entries.every(isValid)) {
      const advice =
        'Return an object such as { mean: 1.5 }, with names of lower-case letters, digits and _.';
      throw fileError(file, 'it returned no named numbers.', advice);
    }
    if (names === firstNames) return entries as [string, number][];
    throw fileError(
      file,
      `it returned ${firstNames}, and then ${names}.`,
      'Return the same names each time.',
    );
  };
}
