import { describe, expect, test } from 'vitest';
import { readAois } from '../../../../shared/aois/aoi-files.ts';
import { openSheet } from '../../../../shared/common/table/table.ts';
import { describeIssues } from '../../../../shared/common/text/schema-issues.ts';
import { mappingSchema } from '../../../../shared/gaze/import/parsing/mapping.ts';
import { proposeMapping } from '../../../../shared/gaze/import/propose-mapping.ts';
import { summarise } from '../../../../shared/gaze/samples/summary.ts';
import {
  calibrationSchema,
  inScreenPixels,
  wholeScreen,
} from '../../../../shared/screen-map/calibration/calibration.ts';
import { readOne } from '../../../support/correction.js';
import { textSource } from '../../../support/files.js';
import { FORMAT_SAMPLES } from '../../../support/format-samples.js';
import { read, rowsOf, samplesOf, scatter } from '../../../support/reading.js';

const XY = { time: 1, gaze_x: 2, gaze_y: 3 };
const mapped = (text, fields) =>
  readOne(text, { mapping: mappingSchema.parse({ columns: XY, ...fields }) });
const guess = (text) => proposeMapping(openSheet(textSource(text))).mapping;

describe('a mapping', () => {
  // 45° at 100 mm is 100 mm, which is a quarter of the screen's width.
  const viewing = { screen_width_mm: 400, distance_mm: 100 };

  test.each([
    [{ coordinates: 'percent' }, '75,25'],
    [{ coordinates: 'percent', y_axis: 'up' }, '75,75'],
    [{ coordinates: 'fraction-from-bottom' }, '0.75,0.75'],
    [{ coordinates: 'fraction', origin: 'centre' }, '0.25,-0.25'],
    [{ coordinates: 'half-screens' }, '0.5,0.5'],
    [{ coordinates: 'heights' }, '0.5,0.25'],
    [{ coordinates: 'screen', y_axis: 'up' }, '1500,750'],
    [{ coordinates: 'screen', origin: 'centre' }, '500,-250'],
    [{ coordinates: 'screen', origin: 'centre', y_axis: 'up' }, '500,250'],
    [{ coordinates: 'degrees', ...viewing }, '45,26.5650512'],
  ])('with %o puts %s at (1500, 250)', async (fields, point) => {
    expect(samplesOf(await mapped(`t,a,b\n0,${point}\n`, fields))).toEqual([[0, 1500, 250]]);
  });

  test('leaves clicks in screen pixels', async () => {
    const text = 't,a,b,c\n0,0.5,0.5,X:7; Y:8; MouseEvent:WM_LBUTTONDOWN\n';
    const data = await mapped(text, { columns: { ...XY, input: 4 }, coordinates: 'fraction' });
    const { events } = inScreenPixels(data, wholeScreen({ width: 2000, height: 1000 }));
    expect(events).toMatchObject([{ kind: 'click', x: 7, y: 8 }]);
  });

  test('takes the mean of the eyes that are valid, and their pupils', async () => {
    const columns = {
      time: 1,
      left_xy: 2,
      left_validity: 3,
      pupil: 4,
      right_x: 5,
      right_y: 6,
      right_validity: 7,
      right_pupil: 8,
    };
    const text =
      't;l;lv;lp;rx;ry;rv;rp\n0;(10, 20);0;3;30;40;1,0;4\n20;[10 20];4;3;30;40;0;4\n40;10,20;4;3;30;40;4;4\n';
    const data = await mapped(text, { columns, valid_values: [0, 1] });
    expect(samplesOf(data)).toEqual([
      [0, 20, 30],
      [20, 30, 40],
      [40, NaN, NaN],
    ]);
    expect([[...data.pupilLeft], [...data.pupilRight]]).toEqual([
      [3, NaN, NaN],
      [4, 4, NaN],
    ]);
  });

  test('drops gaze under its confidence', async () => {
    const data = await mapped('t,a,b,c\n0,5,6,0.8\n20,5,6,0.79\n', {
      columns: { ...XY, confidence: 4 },
      min_confidence: 0.8,
    });
    expect(samplesOf(data)).toEqual([
      [0, 5, 6],
      [20, NaN, NaN],
    ]);
  });

  test('finds a code for lost gaze before y is turned, but not at a centre', async () => {
    const text = rowsOf('t,a,b', 6, (row) => [row * 20, 0, 0]);
    expect(summarise(await mapped(text, { y_axis: 'up' })).validGaze).toBe(0);
    expect(summarise(await mapped(text, { origin: 'centre' })).validGaze).toBe(6);
  });

  test('needs no gaze beside a pupil', async () => {
    expect([
      ...(await mapped('t,p\n0,3.5\n20,0\n', { columns: { time: 1, pupil: 2 } })).pupilLeft,
    ]).toEqual([3.5, NaN]);
  });

  test('names a cell that is not a pair', async () => {
    await expect(mapped('t,at\n0,(5)\n', { columns: { time: 1, gaze_xy: 2 } })).rejects.toThrow(
      /line 2: "\(5\)" in column "at" is not a pair/,
    );
  });
});

describe('the guess', () => {
  const across = (row) => scatter(row, 200, 1700);
  const down = (row) => scatter(row, 100, 900, 53);
  const tableOf = (header, cellsOf) => rowsOf(header, 50, cellsOf);

  test('takes neither a flag, nor the eye camera, nor the time for a point', () => {
    const header =
      'Proband,Zeit (s),Pupil H,Pupil V,pupil_valid,Pupille,Blick X,Blick Y,Maus X,Maus Y';
    const text = tableOf(header, (row) => [
      'a',
      row / 50,
      down(row),
      across(row),
      1,
      3 + row / 100,
      across(row),
      down(row),
      down(row),
      across(row),
    ]);
    expect(guess(text)).toMatchObject({ time_unit: 's', coordinates: 'screen' });
    expect(guess(text).columns).toEqual({
      participant: 'Proband',
      time: 'Zeit (s)',
      gaze_x: 'Blick X',
      gaze_y: 'Blick Y',
      pupil: 'Pupille',
    });
  });

  test.each([
    ['time_s', 20, 'ms'],
    ['time_ms', 0.02, 's'],
    ['time', 20_000, 'us'],
    ['time', 2e7, 'ns'],
    ['time_ms', 1000, 'ms'],
  ])('reads "%s" in steps of %d as %s', (name, step, unit) => {
    expect(
      guess(tableOf(`${name},x,y`, (row) => [row * step, across(row), down(row)])).time_unit,
    ).toBe(unit);
  });

  test('takes the clock that moves with every row', () => {
    const text = tableOf('TimeSec,Frame,ClockTime,x,y', (row) => [
      Math.floor(row / 25),
      row,
      row * 40,
      across(row),
      down(row),
    ]);
    expect(guess(text).columns.time).toBe('ClockTime');
  });

  test.each([
    ['x,y', [5, 95], { coordinates: 'percent' }],
    ['x_px,y_px', [5, 95], { coordinates: 'screen' }],
    ['x,y', [0.1, 0.9], { coordinates: 'fraction' }],
    ['x,y', [-400, 400], { coordinates: 'screen', origin: 'centre', y_axis: 'up' }],
    ['x,y', [-0.4, 0.4], { coordinates: 'other' }],
    ['x_deg,y_deg', [1, 12], { coordinates: 'other' }],
  ])('reads %s within %o as %o', (names, [from, to], fields) => {
    expect(
      guess(
        tableOf(`t,${names}`, (row) => [
          row * 20,
          scatter(row, from, to),
          scatter(row, from, to, 53),
        ]),
      ),
    ).toMatchObject(fields);
  });

  test('looks beyond the first fixation of a fast eye tracker', () => {
    const text = rowsOf('t,x,y', 3000, (row) => [
      row,
      ...(row < 400 ? [scatter(row, 40, 50), 60] : [across(row), down(row)]),
    ]);
    expect(guess(text).coordinates).toBe('screen');
  });

  test.each([
    [1, 0, [1]],
    [0, 1, [0]],
    [0, 4, [0, 1, 2, 3]],
    ['Valid', 'Invalid', ['true', 'valid']],
  ])('learns from lost gaze that %s is valid and %s is not', (seen, lost, values) => {
    const text = tableOf('t,lx,ly,rx,ry,left_validity', (row) => [
      row * 20,
      ...(row < 9 ? ['', ''] : [across(row), down(row)]),
      across(row),
      down(row),
      row < 9 ? lost : seen,
    ]);
    expect(guess(text)).toMatchObject({
      valid_values: values,
      columns: { left_x: 'lx', right_y: 'ry', left_validity: 'left_validity' },
    });
  });

  test.each([
    ['half a pair', 't,gaze_x,size', (row) => [row * 20, across(row), 3]],
    [
      'two pairs with no informative name',
      't,a,b,c',
      (row) => [row * 20, across(row), down(row), across(row + 1)],
    ],
    ["the pointer's pair", 't,mouse_x,mouse_y', (row) => [row * 20, across(row), down(row)]],
  ])('leaves the gaze empty for %s', (_, header, cellsOf) => {
    expect(guess(tableOf(header, cellsOf)).columns).toEqual({ time: 't' });
  });

  test('leaves the time empty for a count of rows, and ignores an uninformative validity column', () => {
    const text = tableOf('row,x,y,validity', (row) => [row, across(row), down(row), row % 9]);
    expect(guess(text).columns).toEqual({ gaze_x: 'x', gaze_y: 'y' });
  });

  test.each([
    'E-Prime gazedata',
    'Pupil Core surface',
    'SMI iView 2',
    'Tobii Pro SDK',
    'EyeLink ASC, samples only',
  ])('for %s is the mapping that reads it', async (format) => {
    const text = FORMAT_SAMPLES[format];
    expect(samplesOf(await readOne(text, { mapping: guess(text) }))).toEqual(
      samplesOf(await readOne(text)),
    );
  });
});

describe("messages use the user's words", () => {
  test.each([
    ['Menu,rectangle,0,0,,9,', 'line 3: column "width" is empty.'],
    ['Menu,rectangle,0,0,9,-9,', 'line 3: column "height" must be over 0.'],
    [
      'Menu,square,0,0,9,9,',
      'line 3: column "shape" must be one of "rectangle", "ellipse", "polygon".',
    ],
    ['Menu,polygon,,,,,0 0|5 five|9 9', 'line 3: column "points" must hold three or more corners'],
    ['Logo,rectangle,0,0,9,9,', 'line 3: the AOI on line 2 is also called "Logo".'],
  ])('for the AOI %s', async (row, message) => {
    const text = `name,shape,x,y,width,height,points\nLogo,rectangle,0,0,9,9,\n${row}\n`;
    await expect(readAois(textSource(text))).rejects.toThrow(`data.txt: ${message}`);
  });

  test('for JSON', async () => {
    const list = JSON.stringify([{ name: 'a', shape: 'ellipse', x: 0, y: '1', width: 5 }]);
    await expect(readAois(textSource(list))).rejects.toThrow(
      '"y" of entry 1 must be a number; "height" of entry 1 is missing',
    );
    const problemOf = (schema, json) => describeIssues(schema.safeParse(json).error);
    expect(problemOf(calibrationSchema, [])).toBe('it must be a set of named fields');
    expect(problemOf(mappingSchema, { columns: XY, time_unit: 'min', colour: 1 })).toBe(
      '"time_unit" must be one of "s", "ms", "us", "ns"; it has no field called "colour"',
    );
    expect(problemOf(mappingSchema, { columns: { ...XY, eye: 4 } })).toMatch(
      /^"columns" has no field called "eye"|^"eye" of "columns" is not a known name/,
    );
    expect(problemOf(mappingSchema, { columns: XY, coordinates: 'degrees' })).toMatch(
      /^Degrees need the screen's width/,
    );
  });

  test('for too many columns', async () => {
    const wide = (cell) => Array(20_005).fill(cell).join(',');
    await expect(read(`${wide('a')}\n${wide(1)}\n`)).rejects.toThrow(
      'line 1: it has too many columns: the limit is 20,000.',
    );
  });
});
