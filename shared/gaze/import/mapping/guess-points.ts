// Guesses which columns hold the gaze. X and Y are always chosen together.
import { maxBy } from '../../../common/math/statistics.ts';
import { isMissingText } from '../../../common/table/numbers.ts';
import type { ColumnRole } from '../parsing/mapping.ts';
import { eyeOf, hasWord, risingShare, type ColumnProfile } from './profile-columns.ts';

export type Guessed = Partial<Record<ColumnRole, ColumnProfile>>;

interface Pair {
  x: ColumnProfile;
  /** Absent where both are in one cell. */
  y?: ColumnProfile;
  /** The words of the name, without the axis. */
  words: string[];
}

const GAZE_WORD = /gaze|blick|regard|mirada|sguardo|olhar|^(por|pog|bpog|look|screen)$/;
const PLAIN_WORD =
  /^(pos\w*|coord\w*|point|px|pix\w*|norm\w*|pred\w*|percents?|deg\w*|dva|eye|auge|avg|average|mean|raw|[lr]e?|left|right|links?|rechts?)$/;
/** Words for other things that have an x and a y. */
const OTHER_WORD =
  /^(valid\w*|3d|origin|cam\w*|pupil\w*|cr|head|mouse|maus|cursor|scroll|target|stim\w*|aoi|zone|vel\w*|acc\w*|dir\w*|vec\w*|normal|mm|cm|res|resolution|size|offset|error|href|user|trackbox|sacc\w*)$/;
const LESSER_WORD = /^(raw|mcs|interp\w*|smooth\w*|filter\w*|scaled)$/;
const OF_STIMULUS = /^(mcs|mapped)/;
const PARTNERS: Record<string, string> = { x: 'y', h: 'v', horizontal: 'vertical' };
const PAIR_CELL = /^(array\()?[([]?\s*(-?[\d.,e-]+|nan)\s*[,; ]\s*(-?[\d.,e-]+|nan)\s*[)\]]*$/i;

/** Each way to read the name as an x column: the name of its y column, and the other words. */
function xNameOptions(words: string[]): { partner: string; rest: string[] }[] {
  return words.flatMap((word, at) => {
    const replaced = (axis: string, rest: string) => ({
      partner: words.with(at, axis).join(' '),
      rest: words.with(at, rest).filter(Boolean),
    });
    if (Object.hasOwn(PARTNERS, word)) return [replaced(PARTNERS[word]!, '')];
    if (word.endsWith('x')) return [replaced(`${word.slice(0, -1)}y`, word.slice(0, -1))];
    return word.startsWith('x') ? [replaced(`y${word.slice(1)}`, word.slice(1))] : [];
  });
}

function namedPairs(columns: readonly ColumnProfile[]): Pair[] {
  const byName = new Map(columns.map((column) => [column.words.join(' '), column]));
  return columns.flatMap((x): Pair[] => {
    const filled = x.cells.filter((cell) => !isMissingText(cell));
    if (!x.isNumeric && filled.length > 0 && filled.every((cell) => PAIR_CELL.test(cell)))
      return [{ x, words: x.words }];
    return xNameOptions(x.words).flatMap(({ partner, rest }) => {
      const y = byName.get(partner);
      const isUsable = (column: ColumnProfile) =>
        column.isNumeric || column.cells.every(isMissingText);
      return y && isUsable(x) && isUsable(y) ? [{ x, y, words: rest }] : [];
    });
  });
}

const isFixation = (pair: Pair) => hasWord(pair, /^(fix|fpog)/);
const hasValues = ({ x }: Pair) => !x.cells.every(isMissingText);

function scoreOf(pair: Pair): number {
  if (hasWord(pair, OTHER_WORD)) return 0;
  const lesser = hasWord(pair, LESSER_WORD) ? 0.5 : 0;
  if (hasWord(pair, GAZE_WORD) || isFixation(pair)) return 2 - lesser;
  // An eye's position is where it is, not where it looks.
  if (hasWord(pair, /^eye$/) && hasWord(pair, /^position$/)) return 0;
  return pair.words.every((word) => PLAIN_WORD.test(word)) ? 1 - lesser : 0;
}

function rolesOf(name: 'gaze' | 'left' | 'right' | 'fixation', pair: Pair | undefined): Guessed {
  if (!pair) return {};
  if (pair.y) return { [`${name}_x`]: pair.x, [`${name}_y`]: pair.y };
  return name === 'fixation' ? {} : { [`${name}_xy`]: pair.x };
}

export function pointsByName(columns: readonly ColumnProfile[]): Guessed {
  const pairs = namedPairs(columns).filter((pair) => scoreOf(pair) > 0);
  const best = (test: (pair: Pair) => boolean) => maxBy(pairs.filter(test), scoreOf);
  const [both, left, right] = [undefined, 'left', 'right'].map((eye) =>
    best(
      (pair) => !isFixation(pair) && eyeOf(pair) === eye && (eye !== undefined || hasValues(pair)),
    ),
  );
  const eyes = [left, right].filter((pair) => pair !== undefined).filter(hasValues);
  const prefersEyes = eyes.some((eye) => !both || scoreOf(eye) > scoreOf(both));
  const gaze = prefersEyes ? eyes[0] : both;
  const fixation = best((pair) => isFixation(pair) && hasValues(pair));
  // Fixations and gaze must use the same coordinates: both of the stimulus or both of the screen.
  const hasOtherCoordinates =
    gaze && fixation && hasWord(gaze, OF_STIMULUS) !== hasWord(fixation, OF_STIMULUS);
  return {
    ...(prefersEyes
      ? { ...rolesOf('left', left), ...rolesOf('right', right) }
      : rolesOf('gaze', both)),
    ...rolesOf('fixation', hasOtherCoordinates ? undefined : fixation),
  };
}

/** Without useful names, looks for two adjacent columns that vary and are equally full. */
export function pairsByValue(free: readonly ColumnProfile[]): [ColumnProfile, ColumnProfile][] {
  const isVarying = (column: ColumnProfile | undefined): column is ColumnProfile =>
    column !== undefined &&
    column.isNumeric &&
    !column.hasClockTimes &&
    column.distinctNumbers > 2 &&
    !isSorted(column) &&
    !hasWord(column, OTHER_WORD);
  const filled = ({ numbers }: ColumnProfile) => numbers.filter(Number.isFinite).length;
  return free.flatMap((x, at) => {
    const y = free[at + 1];
    const isPair =
      isVarying(x) && isVarying(y) && y.index === x.index + 1 && filled(x) === filled(y);
    return isPair ? [[x, y]] : [];
  });
}

function isSorted(column: ColumnProfile): boolean {
  const known = column.numbers.filter(Number.isFinite);
  return (
    risingShare(column) > 0.9 || known.every((value, at) => at === 0 || value >= known[at - 1]!)
  );
}

export function rolesOfUnnamed([x, y]: [ColumnProfile, ColumnProfile]): Guessed {
  const known = x.firstNumbers.filter(Number.isFinite);
  const repeats = known.filter((value, at) => value === known[at - 1]).length;
  return rolesOf(repeats > known.length * 0.7 ? 'fixation' : 'gaze', { x, y, words: [] });
}
