// Turns the issues that a zod schema found into messages for the user.
import type { z } from 'zod';
import { capitalised, listSome, nameInWords } from './names.ts';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a set of named fields',
  record: 'a set of named fields',
};
/** Matches zod's default messages. Any other message was already written for the user. */
const STOCK_MESSAGE = /^(Invalid |Too (small|big):|Unrecognized key)/;

function quoted(values: readonly unknown[]): string {
  return listSome(
    values.map((value) => `"${String(value)}"`),
    30,
  );
}

function limitText(issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig): string {
  const isLeast = issue.code === 'too_small';
  const limit = String(isLeast ? issue.minimum : issue.maximum);
  const bound = `at ${isLeast ? 'least' : 'most'} ${limit}`;
  if (issue.origin === 'string' || issue.origin === 'array') {
    if (isLeast && limit === '1') return 'is empty';
    return `must have ${bound} ${issue.origin === 'string' ? 'characters' : 'entries'}`;
  }
  return `must be ${issue.inclusive ? bound : `${isLeast ? 'over' : 'under'} ${limit}`}`;
}

/** What is wrong, as the end of a sentence that starts with the field: "must be a number". */
export function faultOf(issue: Issue): string {
  if (!STOCK_MESSAGE.test(issue.message)) return issue.message;
  switch (issue.code) {
    case 'invalid_type':
      return issue.message.endsWith('received undefined')
        ? 'is missing'
        : `must be ${KINDS[issue.expected] ?? 'left out'}`;
    case 'too_small':
    case 'too_big':
      return limitText(issue);
    case 'invalid_value':
      return `must be ${issue.values.length > 1 ? 'one of ' : ''}${quoted(issue.values)}`;
    case 'unrecognized_keys':
      return `has no field called ${quoted(issue.keys)}`;
    case 'invalid_key':
      return 'is not a known name';
    case 'invalid_union':
      return 'options' in issue && Array.isArray(issue.options)
        ? `must be one of ${quoted(issue.options)}`
        : 'has none of the allowed forms';
    default:
      return 'has the wrong format';
  }
}

/** For a union, reports the issue of the first option whose outer type matched. */
function innermost(issue: Issue): Issue {
  if (issue.code !== 'invalid_union' || !STOCK_MESSAGE.test(issue.message)) return issue;
  const inner = issue.errors.flat().find(({ path, code }) => path.length > 0 || code === 'custom');
  return inner ? innermost({ ...inner, path: [...issue.path, ...inner.path] }) : issue;
}

function placeOf(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `entry ${key + 1}` : `"${String(key)}"`))
    .reverse()
    .join(' of ');
}

function describeIssue(found: Issue): string {
  const issue = innermost(found);
  const place = placeOf(issue.path);
  if (STOCK_MESSAGE.test(issue.message)) return `${place || 'it'} ${faultOf(issue)}`;
  return place ? `${place}: ${issue.message}` : issue.message;
}

export function describeIssues(error: z.ZodError): string {
  return error.issues.slice(0, 3).map(describeIssue).join('; ');
}

/** Words for the keys that would be unclear if shown as they are. */
const KEY_WORDS: Record<string, string> = {
  limits_s: 'limits',
  screen_width_mm: 'screen width',
  timeShiftMs: 'clock shift',
  scrollY: 'scroll position',
  startingScrollY: 'starting scroll',
  scrollHeight: 'scrollable height',
  maxPartMb: 'size at which tables are split',
  output: 'place to save to',
  fwhm: 'FWHM',
};

/** Gives "the width of AOI 2" for the path `aois`, 1, `width`. Uses at most two levels. */
function placeInWords(path: readonly PropertyKey[]): string {
  const steps = path.flatMap((key, index) => {
    if (typeof key !== 'string') return [];
    const words = Object.hasOwn(KEY_WORDS, key) ? KEY_WORDS[key]! : nameInWords(key);
    const entry = path[index + 1];
    return typeof entry === 'number'
      ? `${words.replace(/(?<=x)es$|s$/, '')} ${entry + 1}`
      : `the ${words}`;
  });
  const isListed = path.some((key) => typeof key === 'number');
  return steps
    .slice(isListed ? -2 : -1)
    .reverse()
    .join(' of ');
}

/** As sentences for the app, whose user has never seen the keys that `describeIssues` quotes. */
export function issuesInWords(error: z.ZodError): string {
  const sentences = error.issues.slice(0, 3).map((found) => {
    const issue = innermost(found);
    const text = STOCK_MESSAGE.test(issue.message)
      ? `${placeInWords(issue.path) || 'it'} ${faultOf(issue)}`
      : issue.message;
    return capitalised(/[.?}]$/.test(text) ? text : `${text}.`);
  });
  return [...new Set(sentences)].join(' ');
}

/** A message to show next to the field. */
export function fieldProblem(error: z.ZodError): string {
  const issue = innermost(error.issues[0]!);
  return STOCK_MESSAGE.test(issue.message) ? `It ${faultOf(issue)}.` : `${issue.message}.`;
}
