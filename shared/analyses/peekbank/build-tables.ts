import { UserError } from '../../common/errors.ts';
import { compareNames } from '../../common/text/names.ts';
import { ageInMonths, aoiFromGaze } from './derived-values.ts';
import type { PeekbankTrial } from './describe-trial.ts';
import type { Peekbank, PeekbankRow } from './schema.ts';

/** The distinct rows of a table, numbered from 0 in sorted order. */
function numberDistinct<Item>(items: readonly Item[], identityOf: (item: Item) => unknown[]) {
  const keyOf = (item: Item) => JSON.stringify(identityOf(item));
  const firsts = [...Map.groupBy(items, keyOf)].sort(([a], [b]) => compareNames(a, b));
  const ids = new Map(firsts.map(([key], id) => [key, id]));
  return {
    items: firsts.map(([, [first]]) => first!),
    idOf: (item: Item) => ids.get(keyOf(item))!,
  };
}

/** The values of one subject or one session must be the same in all of its trials. */
function requireConstant(
  trials: readonly PeekbankTrial[],
  idOf: (trial: PeekbankTrial) => number,
  part: 'subject' | 'administration',
): void {
  for (const [first, ...others] of Map.groupBy(trials, idOf).values()) {
    for (const other of others) {
      const column = Object.keys(first![part]).find(
        (name) => first![part][name] !== other[part][name],
      );
      if (column)
        throw new UserError(
          `"${column}" differs between ${first!.name} and ${other.name}, which belong to the same ${part}. Make it the same.`,
        );
    }
  }
}

/** Trials without samples are left out, because Peekbank requires that every trial is used. */
export function buildPeekbank(all: readonly PeekbankTrial[], dataset: PeekbankRow): Peekbank {
  const described = all.filter(({ points }) => points.length > 0);
  const inDataset = { dataset_id: 0 };
  const subjects = numberDistinct(described, ({ subject }) => [subject.lab_subject_id]);
  const sessions = numberDistinct(described, (trial) => [subjects.idOf(trial), trial.session]);
  const stimuli = numberDistinct(
    described.flatMap(({ target, distractor }) => [target, distractor]),
    Object.values,
  );
  const regions = numberDistinct(
    described.map((trial) => trial.regions),
    Object.values,
  );
  const typeOf = (trial: PeekbankTrial) => ({
    ...trial.type,
    target_id: stimuli.idOf(trial.target),
    distractor_id: stimuli.idOf(trial.distractor),
    aoi_region_set_id: regions.idOf(trial.regions),
  });
  const types = numberDistinct(described.map(typeOf), Object.values);
  requireConstant(described, subjects.idOf, 'subject');
  requireConstant(described, sessions.idOf, 'administration');

  const trials = described
    .map((trial) => ({
      ...trial,
      administrationId: sessions.idOf(trial),
      typeId: types.idOf(typeOf(trial)),
    }))
    .sort(
      (a, b) =>
        a.administrationId - b.administrationId ||
        Number(a.trial.trial_order) - Number(b.trial.trial_order),
    );
  const ages = sessions.items.map(({ administration }) => administration);
  const [aoiRows, xyRows]: [PeekbankRow[], PeekbankRow[]] = [[], []];
  trials.forEach((trial, trialId) => {
    for (const point of trial.points) {
      const keys = {
        administration_id: trial.administrationId,
        trial_id: trialId,
        t_norm: point.t_norm,
      };
      aoiRows.push({
        aoi_timepoint_id: aoiRows.length,
        ...keys,
        aoi: aoiFromGaze(point, trial.regions, trial.type.target_side, trial.administration),
      });
      xyRows.push({ xy_timepoint_id: xyRows.length, ...keys, x: point.x, y: point.y });
    }
  });

  return {
    datasets: [{ ...inDataset, ...dataset }],
    subjects: subjects.items.map(({ subject }, id) => ({ subject_id: id, ...subject })),
    administrations: sessions.items.map((trial, id) => ({
      administration_id: id,
      ...inDataset,
      subject_id: subjects.idOf(trial),
      age: ageInMonths(trial.administration, ages),
      ...trial.administration,
    })),
    stimuli: stimuli.items.map((stimulus, id) => ({ stimulus_id: id, ...inDataset, ...stimulus })),
    trial_types: types.items.map((type, id) => ({ trial_type_id: id, ...inDataset, ...type })),
    trials: trials.map(({ trial, typeId }, id) => ({
      trial_id: id,
      trial_type_id: typeId,
      ...trial,
    })),
    aoi_timepoints: aoiRows,
    xy_timepoints: xyRows,
    aoi_region_sets: regions.items.map((set, id) => ({ aoi_region_set_id: id, ...set })),
  };
}
