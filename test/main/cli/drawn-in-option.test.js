import { expect, test } from 'vitest';
import { drawnInFromFlag, drawnInOption } from '../../../main/cli/terminal/drawn-in-option.ts';

const FOUND = [480, 340, 639, 459];
const track = { drawnIn: [FOUND], calibration: { screen_width: 640, screen_height: 480 } };

function boxesOf(...texts) {
  const { parseArg } = drawnInOption();
  return drawnInFromFlag(
    texts.reduce((flag, text) => parseArg(text, flag), undefined),
    track,
  );
}

test('given boxes replace the found ones, unless those are asked for too', () => {
  expect(boxesOf()).toEqual([FOUND]);
  expect(boxesOf('none')).toEqual([]);
  expect(boxesOf('0,100,320,240')).toEqual([[0, 100, 319, 339]]);
  expect(boxesOf('0,0,1,1', 'found')).toEqual([FOUND, [0, 0, 0, 0]]);
});

test.each([
  [['0,100,320'], /x,y,width,height/],
  [['0,0,0,10'], /x,y,width,height/],
  [['none', '0,0,9,9'], /either none or boxes/],
  [['700,0,9,9'], /outside the screen of 640 × 480/],
])('%j is refused', (texts, message) => {
  expect(() => boxesOf(...texts)).toThrow(message);
});
