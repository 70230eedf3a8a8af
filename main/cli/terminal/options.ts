import { InvalidArgumentError, Option, type Command } from 'commander';
import { UserError } from '../../../shared/common/errors.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { nameKey } from '../../../shared/common/text/names.ts';
import { parseTime } from '../../../shared/common/text/time.ts';
import {
  isRefusal,
  readNumber,
  readRange,
  type NumberLimits,
  type NumberRange,
} from '../../../shared/common/text/typed-number.ts';
import { WINDOW_UNITS, type FormatOptions } from '../../../shared/gaze/import/parsing/format.ts';
import { PALETTES } from '../../../shared/project/heatmap-style.ts';
import {
  parseScreenInVideo,
  SCREEN_IN_VIDEO_FORM,
  type ScreenInVideo,
} from '../../../shared/screen-map/calibration/screen-in-video.ts';

/** In a flag's value, a comma separates items. So it is never read as part of a number. */
function numberWithin(limits: NumberLimits, expected: string): (text: string) => number {
  return (text) => {
    const value = readNumber(text, limits);
    if (isRefusal(value) || text.includes(',')) throw new InvalidArgumentError(`Give ${expected}.`);
    return value;
  };
}

function describeLimits(min: number, max: number): string {
  return max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
}

export function numberIn(min: number, max = Infinity): (text: string) => number {
  return numberWithin({ min, max }, `a number ${describeLimits(min, max)}, with a decimal point`);
}

export function wholeNumberIn(min: number, max = Infinity): (text: string) => number {
  return numberWithin({ min, max, isWhole: true }, `a whole number ${describeLimits(min, max)}`);
}

export function timeMs(text: string): number {
  const value = parseTime(text);
  if (Number.isNaN(value) || text.includes(','))
    throw new InvalidArgumentError('Give milliseconds, or a time such as 1:23.5.');
  return value;
}

export function size(text: string): Size {
  const match = /^([1-9]\d*)[x×]([1-9]\d*)$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Give a size such as 1920x1080.');
  return { width: Number(match[1]), height: Number(match[2]) };
}

export function screenInVideo(text: string): ScreenInVideo {
  const area = parseScreenInVideo(text);
  if (!area) throw new InvalidArgumentError(SCREEN_IN_VIDEO_FORM);
  return area;
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function listOf<Name extends string>(names: readonly Name[]): (text: string) => Name[] {
  return (text) => {
    const items =
      text === 'none'
        ? []
        : text === 'all'
          ? [...names]
          : text.split(',').map((item) => item.trim());
    if (items.every((item) => names.includes(item as Name))) return [...new Set(items)] as Name[];
    throw new InvalidArgumentError(
      `Give all, none, or a comma-separated list of: ${names.join(', ')}.`,
    );
  };
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export interface ReadFlags {
  mapping?: string;
  encoding?: string;
  decimalMark?: '.' | ',';
  events?: string;
  gorillaScreen?: number;
  windowUnit?: FormatOptions['windowUnit'];
}

export function withReadOptions(command: Command): Command {
  return command
    .optionsGroup('Reading the data:')
    .option(
      '--mapping <file>',
      'column mapping for a table in no known format, or the name of one saved in the app',
    )
    .option(
      '--encoding <name>',
      'text encoding, such as windows-1250, if it is not UTF-8 or UTF-16',
    )
    .addOption(
      choice('--decimal-mark <mark>', 'the decimal mark, if the file does not make it clear', [
        '.',
        ',',
      ]),
    )
    .option('--gorilla-screen <n>', 'only this screen of each Gorilla trial', wholeNumberIn(0))
    .addOption(
      choice(
        '--window-unit <unit>',
        'unit of the PsychoPy window, for ioHub and psychopy_tobii_controller',
        WINDOW_UNITS,
      ),
    );
}

export interface StyleFlags {
  weight?: 'duration' | 'count';
  radius?: number;
  opacity?: number;
  palette?: (typeof PALETTES)[number];
  points?: boolean;
  legend?: boolean;
  equalWeights?: boolean;
  transparent?: boolean;
  pieces?: boolean;
}

export function withHeatOptions(command: Command): Command {
  return command
    .optionsGroup('Drawing:')
    .addOption(
      choice('--weight <by>', 'how fixations are weighted (default: duration)', [
        'duration',
        'count',
      ]),
    )
    .option(
      '--radius <px>',
      "twice the Gaussian's standard deviation (default: 60)",
      numberIn(4, 1000),
    )
    .option('--opacity <share>', 'from 0 to 1 (default: 0.7)', numberIn(0, 1))
    .addOption(choice('--palette <name>', 'colour palette (default: plasma)', PALETTES))
    .option('--points', 'mark every fixation')
    .option('--equal-weights', 'give every participant the same total weight');
}

/** For a picture at the page's own size. */
export function withStyleOptions(command: Command): Command {
  return withHeatOptions(command)
    .option('--legend', 'draw a legend in the top right corner')
    .option('--no-legend', 'draw no legend')
    .option('--transparent', 'draw on a transparent background, without the page image')
    .option('--pieces', 'cut the picture into pieces shaped like A4 paper');
}

/** A name may hold "=" too. The longest of the known names that fits is taken. */
export function splitAssignment(
  flag: string,
  text: string,
  known: readonly { name: string }[] = [],
): [name: string, value: string] {
  const signs = [...text.matchAll(/=/g)].map(({ index }) => index).filter((index) => index > 0);
  const endsName = (index: number) =>
    known.some(({ name }) => nameKey(name) === nameKey(text.slice(0, index)));
  const at = signs.findLast(endsName) ?? signs[0];
  if (at === undefined) throw new UserError(`${flag} takes NAME=VALUE, not "${text}".`);
  return [text.slice(0, at), text.slice(at + 1)];
}

export function numberPair(text: string): NumberRange {
  const range = readRange(text);
  if (!isRefusal(range)) return range;
  throw new InvalidArgumentError(
    'Give two numbers with a comma between them, the smaller one first, such as -0.5,2.',
  );
}

export const CALIBRATION_HELP = 'JSON, or a screenshot of the calibration page';
export const SCROLL_PIXELS_HELP = 'screen pixels per wheel notch';
export const EVENTS_HELP = 'a second file of the same session, to add its events';

export function screenInVideoOption(): Option {
  return new Option(
    '--screen-in-video <x,y,width,height>',
    'where the screen is in a video with black bars or several monitors (default: detected)',
  ).argParser(screenInVideo);
}

const PATTERN_HELP = 'a whole message, with * for any text and {name} to capture it';

export function withCutOptions(command: Command): Command {
  return command
    .option('--start <pattern>', PATTERN_HELP)
    .option('--end <pattern>', 'the end message, in the same form as --start')
    .option(
      '--limits <from,to>',
      'instead of --end: seconds from the start message, such as -1,2',
      numberPair,
    );
}

/** Without either flag, the value is undefined. */
export function withKeepScroll(command: Command): Command {
  return command
    .option('--keep-scroll', "wheel counting continues from the page's previous segment")
    .option('--no-keep-scroll', 'wheel counting restarts with each segment');
}
