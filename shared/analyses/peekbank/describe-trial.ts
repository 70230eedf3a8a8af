import { boundsOf, type Aoi } from '../../aois/aoi.ts';
import { UserError } from '../../common/errors.ts';
import type { Size } from '../../common/math/geometry.ts';
import { roundTo } from '../../common/math/statistics.ts';
import { parseLoneNumber } from '../../common/table/numbers.ts';
import { nameKey, stemOf } from '../../common/text/names.ts';
import { isOnPage } from '../../correction/place-fixations.ts';
import { lookUp } from '../../project/variables.ts';
import { participantOf } from '../../results/participants.ts';
import type { CourseSettings } from '../../results/trials/settings.ts';
import {
  samplesOfTrial,
  onsetOf,
  targetsOf,
  usesFixations,
  type OpenTrial,
} from '../../results/trials/trial-samples.ts';
import { timeRangesOf } from '../../screen-map/screen-map.ts';
import type { PeekbankSettings } from './declaration.ts';
import { normaliseTimes, resampleAt40Hz } from './resample.ts';
import type { PeekbankRow } from './schema.ts';

/** Everything that Peekbank's tables hold about one trial, before ids are assigned. */
export interface PeekbankTrial {
  /** For messages. */
  name: string;
  subject: PeekbankRow;
  session: string;
  administration: PeekbankRow;
  target: PeekbankRow;
  distractor: PeekbankRow;
  regions: PeekbankRow;
  type: PeekbankRow;
  trial: PeekbankRow;
  points: { t_norm: number; x: number | null; y: number | null }[];
}

const SEXES: [string, RegExp][] = [
  ['male', /^(m|male|boy)$/i],
  ['female', /^(f|female|girl)$/i],
  ['other', /^(o|other)$/i],
];

/** Text that is not a number stays text, so that validation can report it. */
function asNumber(text: string | null): number | string | null {
  const value = parseLoneNumber(text ?? '');
  return Number.isNaN(value) ? text : value;
}

function asBoolean(text: string | null): boolean | string | null {
  return text !== null && /^(true|false)$/i.test(text) ? /^t/i.test(text) : text;
}

function regionsOf(
  { plan: { viewport } }: OpenTrial,
  sides: Record<'l' | 'r', Aoi>,
  screen: Size,
): PeekbankRow {
  const entries = Object.entries(sides).flatMap(([side, aoi]) => {
    const { x, y, width, height } = boundsOf(aoi);
    const [left, top] = [x + viewport[0], screen.height - y - viewport[1]];
    const edges = { x_min: left, x_max: left + width, y_min: top - height, y_max: top };
    return Object.entries(edges).map(([edge, px]) => [`${side}_${edge}`, Math.round(px)]);
  });
  return Object.fromEntries(entries) as PeekbankRow;
}

function pointsOf(
  trial: OpenTrial,
  course: CourseSettings,
  onsetMs: number,
  rezero: boolean,
  screen: Size,
) {
  // Of samples with the same time, only the first is kept.
  const trialSamples = samplesOfTrial(trial, course).filter(
    (trialSample, index, all) => trialSample.timeMs !== all[index - 1]?.timeMs,
  );
  if (trialSamples.length === 0) return [];
  // An onset message is already on the trial's clock, and fixations have no first sample.
  const countsFromFirst = rezero && !course.onset_message && !usesFixations(trial, course);
  const timesMs = normaliseTimes(
    trialSamples.map(({ timeMs }) => timeMs),
    onsetMs,
    countsFromFirst,
  );
  return resampleAt40Hz(timesMs.map((timeMs) => roundTo(timeMs, 6))).map(({ timeMs, sample }) => {
    const point = sample === null ? undefined : trialSamples[sample]!.screen;
    const isSeen = point && isOnPage(point);
    return {
      t_norm: timeMs,
      x: isSeen ? roundTo(point.x, 3) : null,
      y: isSeen ? roundTo(screen.height - point.y, 3) : null,
    };
  });
}

/** Throws a UserError if the trial cannot be put into Peekbank's tables. */
export function describeTrial(
  trial: OpenTrial,
  order: number,
  screen: Size,
  course: CourseSettings,
  settings: PeekbankSettings,
): PeekbankTrial {
  const { recording, segment, variables } = trial;
  const given = (...names: string[]) =>
    [variables, settings.values]
      .flatMap((source) => names.map((name) => lookUp(source, name)))
      .find(Boolean) ?? null;
  const fill = (...names: string[]) => Object.fromEntries(names.map((name) => [name, given(name)]));

  const places = [...targetsOf(trial, course)];
  const locate = (role: string) => {
    const [name, aoi] = places.find(([each]) => nameKey(each) === role) ?? [];
    if (name === undefined)
      throw new UserError(
        `There is no ${role}. Give the time course the roles "target" and "distractor".`,
      );
    const source = course.roles[name] ?? name;
    if (!aoi)
      throw new UserError(
        `The ${role} is not in any AOI. Check that "${source}" names its AOI or its picture.`,
      );
    return { aoi, source };
  };
  const [ofTarget, ofDistractor] = [locate('target'), locate('distractor')];
  const [target, distractor] = [ofTarget.aoi, ofDistractor.aoi];
  const [targetX, distractorX] = [target, distractor]
    .map(boundsOf)
    .map(({ x, width }) => x + width / 2) as [number, number];
  if (Math.abs(targetX - distractorX) < boundsOf(target).width / 2)
    throw new UserError(
      'Peekbank needs the target and the distractor side by side, one on the left and one on the right. Filter the other trials out.',
    );
  const steps = timeRangesOf(trial.plan.map, trial.plan);
  if (steps.some(({ scrollX = 0, scrollY }) => scrollX > 0 || scrollY > 0))
    throw new UserError('Peekbank cannot store a page that scrolls. Filter those trials out.');
  const onsetMs = Math.round(onsetOf(trial, course));
  if (Number.isNaN(onsetMs))
    throw new UserError(
      'The trial has no onset, which Peekbank needs as the point of disambiguation. Fill it in, or filter those trials out.',
    );

  const stimulus = (role: string, { aoi, source }: typeof ofTarget): PeekbankRow => {
    const picture =
      lookUp(variables, aoi.name + course.content_suffix) || lookUp(variables, source) || null;
    const own = (name: string) => given(`${role}_${name}`, name);
    return {
      stimulus_novelty: own('stimulus_novelty'),
      original_stimulus_label: own('original_stimulus_label') ?? (picture && stemOf(picture)),
      english_stimulus_label: own('english_stimulus_label'),
      stimulus_image_path: own('stimulus_image_path'),
      lab_stimulus_id: own('lab_stimulus_id') ?? picture,
      image_description: own('image_description'),
      image_description_source: own('image_description_source'),
      stimulus_aux_data: own('stimulus_aux_data'),
    };
  };
  const isLeft = targetX < distractorX;
  const reason = recording.exclusionReason ?? segment.exclusionReason;

  return {
    name: `${recording.name} trial ${trial.name}`,
    subject: {
      lab_subject_id: lookUp(variables, 'subject') || participantOf(recording).name,
      sex: SEXES.find(([, spelling]) => spelling.test(given('sex') ?? ''))?.[0] ?? 'unspecified',
      ...fill('native_language', 'subject_aux_data'),
    },
    session: lookUp(variables, 'session') || recording.name,
    administration: {
      lab_age: asNumber(given('lab_age', 'age')),
      monitor_size_x: screen.width,
      monitor_size_y: screen.height,
      sample_rate: recording.summary.samplingRateHz,
      tracker: given('tracker') ?? recording.summary.format,
      coding_method: given('coding_method') ?? 'eyetracking',
      ...fill('lab_age_units', 'administration_aux_data'),
    },
    target: stimulus('target', ofTarget),
    distractor: stimulus('distractor', ofDistractor),
    regions: regionsOf(
      trial,
      isLeft ? { l: target, r: distractor } : { l: distractor, r: target },
      screen,
    ),
    type: {
      ...fill('full_phrase', 'full_phrase_language', 'lab_trial_id', 'trial_type_aux_data'),
      point_of_disambiguation: onsetMs,
      target_side: isLeft ? 'left' : 'right',
      condition: given(course.condition ?? 'condition'),
      vanilla_trial: asBoolean(given('vanilla_trial')),
    },
    trial: {
      trial_order: asNumber(given('trial_order')) ?? order,
      excluded: reason !== null,
      exclusion_reason: reason,
      ...fill('trial_aux_data'),
    },
    points: pointsOf(trial, course, onsetMs, settings.rezero, screen),
  };
}
