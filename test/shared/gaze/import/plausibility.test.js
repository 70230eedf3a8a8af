import { describe, expect, test } from 'vitest';
import { countTrial, wholeRecording } from '../../../../shared/analyses/trials/sample-counts.ts';
import { placingProblem } from '../../../../shared/gaze/samples/gaze-data.ts';
import { meanPupil } from '../../../../shared/gaze/samples/mean-pupil.ts';
import { summarise } from '../../../../shared/gaze/samples/summary.ts';
import { readOne } from '../../../support/correction.js';
import { read, rowsOf, samplesOf, scatter, warningsOf } from '../../../support/reading.js';

const FULL_HD = { width: 1920, height: 1080 };
const PLAIN = 'Timestamp,Gaze X,Gaze Y';
const spanning = ([left, right], [top, bottom], stepMs = 20) =>
  rowsOf(PLAIN, 303, (row) => [
    row * stepMs,
    scatter(row, left, right),
    scatter(row, top, bottom, 53),
  ]);

describe('evidence', () => {
  test("two of Studio's names do not identify the format, and its reader does not take the opposite validity", async () => {
    expect((await read('Timestamp,GazePointX,GazePointY\n0,5,6\n')).format).toBe('plain table');
    const reversed =
      'Timestamp,GazePointX,GazePointY,ValidityLeft,ValidityRight\n0,5,6,1,1\n20,5,6,0,0\n';
    await expect(read(reversed)).rejects.toThrow(/\{remedy:mapping\}/);
  });

  test('glasses are recognised by their other sensors, however late those start', async () => {
    const header = 'Recording timestamp [ms],Sensor,Gaze point X,Gaze point Y';
    for (const from of [1, 400]) {
      const text = rowsOf(header, 402, (row) => [
        row,
        ...(row === from ? ['Gyroscope', '', ''] : ['Eye Tracker', 5, 6]),
      ]);
      await expect(read(text)).rejects.toThrow(/from glasses/);
    }
  });

  test("a scene camera's fixations are refused like its gaze", async () => {
    await expect(read('id,start_timestamp,norm_pos_x,norm_pos_y\n0,1.5,0.5,0.5\n')).rejects.toThrow(
      /scene camera/,
    );
  });
});

describe('codes for lost gaze', () => {
  test.each([
    PLAIN,
    'Timestamp,GazePointX,GazePointY',
    'Recording timestamp [ms],Gaze point X,Gaze point Y',
  ])('are taken out under "%s"', async (header) => {
    const codes = [-9999, -32_768, -1, -1, -1, -1, -1];
    const file = await read(
      rowsOf(header, 10, (row) => [row * 20, codes[row] ?? 5, codes[row] ?? 6]),
    );
    expect(summarise(file.recordings[0])).toMatchObject({ samples: 10, validGaze: 3 });
    expect(file.warnings).toContain('Points at exactly (-9999, -9999) were treated as lost gaze.');
  });

  test('one sample in the corner is not a code', async () => {
    expect(samplesOf(await readOne(`${PLAIN}\n0,0,0\n20,5,5\n`))).toEqual([
      [0, 0, 0],
      [20, 5, 5],
    ]);
  });

  test("one eye's code does not go into the mean", async () => {
    const data = await readOne(
      'Timestamp,GazeLeftx,GazeLefty,GazeRightx,GazeRighty\n0,-9999,-9999,50,60\n',
    );
    expect(samplesOf(data)).toEqual([[0, 50, 60]]);
  });

  test('a validity column that the format cannot use is pointed out', async () => {
    const { warnings } = await read(`${PLAIN},Valid\n0,5,6,1\n20,5,6,0\n`);
    expect(warnings).toEqual([expect.stringMatching(/whether column "Valid" is "1" or "0"/)]);
  });
});

test.each([
  [
    'a smaller screen',
    spanning([20, 1520], [20, 850]),
    /fills just 1536×864.* 125%.*scale of 1.25/,
  ],
  ['a screen of 150%', spanning([20, 1270], [20, 710]), /fills just 1280×720.* 150%/],
  ['a larger screen', spanning([20, 2380], [20, 1330]), /fills 2400×1350.* 125%/],
  ['the centre', spanning([-700, 700], [-400, 400]), /measured from the screen's centre/],
  ['percent', spanning([5, 95], [5, 95]), /percent or degrees/],
  ['fractions', spanning([0.1, 0.9], [0.1, 0.9]), /fractions of the screen/],
  ['seconds', spanning([20, 1900], [20, 1000], 0.02), /may not be milliseconds/],
  ['microseconds at 1000 Hz', spanning([20, 1900], [20, 1000], 1000), /may not be milliseconds/],
  [
    'rounded times',
    rowsOf(PLAIN, 40, (row) => [100 * Math.floor(row / 4), 500, 600]),
    /75% of the samples have the same time as the sample before/,
  ],
])('gaze that suggests %s gets a warning', async (_, text, warning) => {
  expect(warningsOf(await read(text), FULL_HD).join(' ')).toMatch(warning);
});

test.each([
  ['the whole screen', [10, 1910], [10, 1070]],
  ['a column in its middle', [500, 1500], [10, 850]],
  ['its upper half', [10, 1520], [10, 500]],
])('gaze on %s gets no warning', async (_, across, down) => {
  expect(warningsOf(await read(spanning(across, down)), FULL_HD)).toEqual([]);
});

test('a stated rate that the times contradict gets a warning', async () => {
  const text = `#Sample Rate:,50\n${rowsOf('#Time,ScreenH,ScreenV', 10, (row) => [row * 10, 500, 600])}`;
  expect(warningsOf(await read(text))).toEqual([
    expect.stringMatching(/states 50 Hz.*imply 100 Hz/),
  ]);
});

describe('lost is not absent', () => {
  // Gaze every 30 ms, lost at 300 and 330 ms, and another sensor every 10 ms.
  const mixed = (header) =>
    rowsOf(header, 60, (row) => {
      const isSeen = row % 3 === 0 && row !== 30 && row !== 33;
      return [row * 10, ...(isSeen ? [500, 600, ''] : ['', '', row % 3 === 0 ? '' : 2.5])];
    });

  test("another sensor's rows are not samples, in a known format and through a mapping", async () => {
    const mapping = {
      header_row: 1,
      columns: { time: 1, gaze_x: 2, gaze_y: 3 },
      time_unit: 'ms',
      coordinates: 'screen',
      missing_codes: [],
    };
    for (const data of [
      await readOne(mixed(`${PLAIN},GSR`)),
      await readOne(mixed('t,a,b,c'), { mapping }),
    ]) {
      expect(samplesOf(data)).toHaveLength(20);
      expect(
        samplesOf(data)
          .filter(([, x]) => Number.isNaN(x))
          .map(([ms]) => ms),
      ).toEqual([300, 330]);
    }
  });

  test('scattered losses stay lost', async () => {
    const text = rowsOf(PLAIN, 100, (row) => [
      row * 10,
      ...(row % 4 === 1 ? ['', ''] : [500, 600]),
    ]);
    expect(summarise(await readOne(text))).toMatchObject({ samples: 100, validGaze: 75 });
  });

  test("the blank before a stimulus has the eyes' gaze, and is in no trial", async () => {
    const header = 'StudyName,StimulusName,SlideType,Timestamp,GazeLeftx,GazeLefty,GazeX,GazeY';
    const data = await readOne(
      `${header}\nS,ad,BlackInterslide,0,5,6,,\nS,ad,TestImage,20,7,8,7,8\n`,
    );
    expect(samplesOf(data)).toEqual([
      [0, 5, 6],
      [20, 7, 8],
    ]);
    expect(data.trials).toMatchObject([{ label: 'ad', startMs: 20 }]);
  });

  test('the difference between two pupils is carried across the loss of one', () => {
    const sizes = (...values) => Float64Array.from(values);
    // Half the difference goes from 1 to 2.5 in three steps of 0.5.
    const mean = meanPupil(sizes(2, 2, NaN, 2, NaN), sizes(4, NaN, 6, 7, NaN));
    expect([...mean]).toEqual([3, 3.5, 4, 4.5, NaN]);
    expect([...meanPupil(sizes(NaN, 2, 2), sizes(4, 4, NaN))]).toEqual([3, 3, 3]);
    expect([...meanPupil(sizes(2, NaN), sizes(NaN, 4))]).toEqual([2, 4]);
  });
});

describe('without gaze in screen pixels', () => {
  const PUPILS = 'Recording timestamp [ms],Pupil diameter left [mm],Pupil diameter right [mm]';

  test('a sample is lost with both its pupils', async () => {
    const data = await readOne(`${PUPILS}\n0,3.1,3.2\n10,,3.2\n20,,\n`);
    expect(countTrial(data, wholeRecording(data), FULL_HD)).toMatchObject({
      samples: 3,
      lost: 1,
      rateHz: 100,
      offScreen: NaN,
    });
    expect(placingProblem(data)).toMatch(/pupil sizes and no gaze/);
  });

  test('or with its point on the stimulus', async () => {
    const data = await readOne(
      `${PUPILS},Gaze point X [MCS px],Gaze point Y [MCS px]\n0,3.1,3.2,5,6\n10,3.1,3.2,,\n`,
    );
    expect(countTrial(data, wholeRecording(data), FULL_HD)).toMatchObject({
      samples: 2,
      lost: 1,
      offScreen: NaN,
    });
    expect(placingProblem(data)).toMatch(/not in screen pixels/);
  });

  test('the same applies in Tobii Studio', async () => {
    const file = await read(
      'RecordingTimestamp,GazePointX (MCSpx),GazePointY (MCSpx),PupilLeft\n0,5,6,3.5\n',
    );
    const [data] = file.recordings;
    expect([file.format, ...data.pupilLeft]).toEqual(['Tobii Studio 3', 3.5]);
    expect(placingProblem(data)).toMatch(/relative to the stimulus/);
  });

  test("a webcam's pupil is left out", async () => {
    const header = 'Timestamp,ET_PupilLeft,ET_PupilRight,ET_GazeLeftx,ET_GazeLefty';
    const file = await read(rowsOf(header, 30, (row) => [row * 40, 1, 1, 500, 600]));
    expect([file.recordings[0].pupilLeft, file.warnings]).toEqual([
      undefined,
      [expect.stringMatching(/webcam/)],
    ]);
  });
});

test.each([
  ['LPMM,LPMMV,LPUPILD,LPD', '3.5,1,0.004,20', 3.5],
  ['LPUPILD,LPUPILV,LPD', '0.004,1,20', 4],
  ['LPD,LPV', '20,1', 20],
])("Gazepoint's pupil from %s", async (header, cells, size) => {
  const lost = cells.replace(',1', ',0');
  const data = await readOne(
    `TIME,BPOGX,BPOGY,BPOGV,KB,KBS,${header}\n0,0.5,0.5,1,NEXT,1,${cells}\n0.02,0.5,0.5,1,NEXT,0,${lost}\n`,
  );
  expect([...data.pupilLeft]).toEqual([size, NaN]);
  expect(data.events).toMatchObject([{ kind: 'key', text: 'NEXT', timeMs: 0 }]);
});
