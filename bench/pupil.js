import { analysePupil } from '../shared/analyses/pupil/analyse.ts';
import { pupilSettingsSchema } from '../shared/analyses/pupil/settings.ts';
import { seededRandom } from '../test/support/random.js';
import { measureCall, report, reportRatio, typical } from './measure.js';

const HOUR_SAMPLES = 3_600_000;

export async function pupil() {
  const random = seededRandom(1);
  const timeMs = new Float64Array(HOUR_SAMPLES).map((_, row) => row);
  const sizes = timeMs.map((ms) =>
    ms % 4000 < 90 ? NaN : Math.round(5000 + 400 * Math.sin(ms / 900) + 12 * random()),
  );
  const gaze = { x: timeMs.map(() => 900 + random()), y: timeMs.map(() => 500 + random()) };
  const data = {
    timeMs,
    gaze,
    pupilRight: sizes,
    isSample: new Uint8Array(HOUR_SAMPLES).fill(1),
    events: [],
    trials: [],
  };

  const pipeline = await typical(() =>
    measureCall(() => analysePupil(data, pupilSettingsSchema.parse({}))),
  );
  reportRatio(
    'An hour at 1000 Hz, against sorting its samples',
    pipeline,
    await typical(() => measureCall(() => sizes.toSorted())),
  );
  report('  time', pipeline.ms / 1000, ' s', 5);
}
