// Simulated picture-choice trials and pupil traces, in the trackers' layouts.
import writeXlsxFile from 'write-excel-file/node';
import { TABLES_ONLY, unscroll } from './cli.js';
import { scratch, tableText } from './files.js';
import { seededRandom } from './random.js';

const GORILLA_HEADER = [
  '0',
  'participant_id',
  'spreadsheet_row',
  'time_stamp',
  'time_elapsed',
  'type',
  'screen_index',
  'x_pred',
  'y_pred',
  'x_pred_normalised',
  'y_pred_normalised',
  'convergence',
  'face_conf',
  'zone_name',
  'zone_height',
  'zone_x_normalised',
  'zone_y_normalised',
  'zone_width_normalised',
  'zone_height_normalised',
];

export const ONSET_MS = 400;
/** Participant 103's camera is slow. Each turns to the target this long after the onset. */
export const PEOPLE = [
  { id: 101, intervalMs: 50, reactionMs: 300 },
  { id: 102, intervalMs: 40, reactionMs: 600 },
  { id: 103, intervalMs: 400, reactionMs: 300 },
];
export const TRIALS = [1, 2, 3, 4];
const targetSideOf = (trial) => (trial % 2 === 1 ? 'Left' : 'Right');

export function gorillaRows({ id, intervalMs, reactionMs }, trial, screen = 2) {
  const stamp = 1_700_000_000_000 + trial * 10_000 + screen * 3000;
  const row = (fields) =>
    GORILLA_HEADER.map(
      (name) =>
        ({
          participant_id: id,
          spreadsheet_row: trial,
          time_stamp: stamp,
          time_elapsed: 0,
          screen_index: screen,
          ...fields,
        })[name] ?? null,
    );
  const zone = (name, x, width) =>
    row({
      type: 'zone',
      zone_name: name,
      zone_height: 700,
      zone_x_normalised: x,
      zone_y_normalised: 0.5,
      zone_width_normalised: width,
      zone_height_normalised: 0.401,
    });
  const rows = [
    GORILLA_HEADER,
    zone('screen', -0.2, 1.4),
    zone('Left', 0.05, 0.3),
    zone('Right', 0.65, 0.3),
  ];
  for (let ms = 0; ms <= 2000; ms += intervalMs) {
    const looksLeft = ms >= ONSET_MS + reactionMs === (targetSideOf(trial) === 'Left');
    const x = looksLeft ? 0.2 : 0.8;
    rows.push(
      row({
        type: 'prediction',
        time_stamp: stamp + ms,
        time_elapsed: ms,
        x_pred: x * 900,
        y_pred: 490,
        x_pred_normalised: x,
        y_pred_normalised: 0.7,
        convergence: 0,
        face_conf: 1,
      }),
    );
  }
  return rows;
}

/** A folder "gorilla" with a workbook for each participant and trial, and trials.csv beside it. */
export async function makeGorillaStudy() {
  const design = TRIALS.map((trial) => {
    const pictures =
      targetSideOf(trial) === 'Left' ? ['cat.png', 'dog.png'] : ['dog.png', 'cat.png'];
    return [trial, trial <= 2 ? 'easy' : 'hard', ONSET_MS, ...pictures, 'cat.png', 'dog.png'];
  });
  const files = {
    'trials.csv': tableText([
      ['trial', 'condition', 'onset', 'Left', 'Right', 'target', 'distractor'],
      ...design,
    ]),
  };
  for (const person of PEOPLE) {
    for (const trial of TRIALS) {
      files[`gorilla/9-${person.id}-task-eyetracking_collection-${trial}-2.xlsx`] =
        await writeXlsxFile(gorillaRows(person, trial)).toBuffer();
    }
  }
  return scratch(files);
}

/** The pupil rests at 1000. For a second after a cue it swells, by 200 after a hard one and 50 after an easy one. */
export function pupilAsc({ blocks = 1, intervalMs = 4 } = {}) {
  const random = seededRandom(5);
  const lines = ['** CONVERTED FROM simulated.edf', 'MSG\t1 DISPLAY_COORDS 0 0 1023 767'];
  for (let block = 0; block < blocks; block++) {
    const startMs = 100_000 * (block + 1);
    lines.push(
      `START\t${startMs}\tLEFT\tRIGHT\tSAMPLES\tEVENTS`,
      'PUPIL\tAREA',
      `SAMPLES\tGAZE\tLEFT\tRIGHT\tRATE\t${1000 / intervalMs}`,
    );
    for (let ms = 0; ms < 16_000; ms += intervalMs) {
      const [trial, sinceCueMs] = [Math.floor(ms / 4000) + 1, (ms % 4000) - 2000];
      if (sinceCueMs === 0)
        lines.push(`MSG\t${startMs + ms} CUE ${trial} ${trial % 2 ? 'hard' : 'easy'}`);
      const swell =
        sinceCueMs > 0 && sinceCueMs < 1000
          ? (trial % 2 ? 200 : 50) * Math.sin((Math.PI * sinceCueMs) / 1000)
          : 0;
      const eye = (offset) =>
        ms >= 500 && ms < 600
          ? '.\t.\t0.0'
          : `512.0\t384.0\t${(1000 + offset + swell + 6 * random() - 3).toFixed(1)}`;
      lines.push(`${startMs + ms}\t${eye(-10)}\t${eye(10)}\t.....`);
    }
    lines.push(`END\t${startMs + 16_000}`);
  }
  return `${lines.join('\n')}\n`;
}

/** Exports only the tables of the time course. */
export function exportCourseTables(project, output) {
  return unscroll([
    'export',
    project,
    '-o',
    output,
    ...TABLES_ONLY,
    '--tables',
    'looks,trials,time_course',
  ]);
}
