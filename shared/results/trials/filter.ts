// Filters on variables, such as "kind=a,b; practice!=y". Every field and flag reads them here.
import { z } from 'zod';
import { UserError } from '../../common/errors.ts';
import { byName } from '../../common/json.ts';
import { listSome } from '../../common/text/names.ts';
import { isRefusal, type Typed } from '../../common/text/typed-number.ts';
import { lookUp, variableNames, type HasVariables } from '../../project/variables.ts';

/** Matches any value that is not missing. */
const ANY = '*';

const valuesSchema = z.union([z.string(), z.array(z.string()).min(1)]);
const conditionSchema = z.union([valuesSchema, z.strictObject({ not: valuesSchema })]);

type Condition = z.output<typeof conditionSchema>;

/** For each variable, the values that it must have, or must not have. */
export type Filter = Record<string, Condition>;

const FORM = 'Type conditions such as practice!=y; kind=a,b. Only = and != can be used.';
const OPERATOR = /[<>!=~&|]/;
const VALUE = /"[^"]*"|[^\s=,;|&"](?:[^=,;|&"]*[^\s=,;|&"])?/.source;
/** One value and the separator after it. A name in front of it starts a new condition. */
const TERM = new RegExp(`\\s*(?:([^<>!=~&|,;"]+)(!?=)\\s*)?(${VALUE})\\s*([,;|]|$)`, 'gy');

interface Term {
  name: string;
  isNegated: boolean;
  values: string[];
}

function termsOf(filter: Filter): Term[] {
  return Object.entries(filter).map(([name, condition]) => {
    const isNegated = typeof condition === 'object' && 'not' in condition;
    return { name, isNegated, values: [isNegated ? condition.not : condition].flat() };
  });
}

function conditionOf({ isNegated, values }: Term): Condition {
  const stored = values.length === 1 ? values[0]! : values;
  return isNegated ? { not: stored } : stored;
}

export function readFilter(typed: string): Typed<Filter> {
  const text = typed.trim();
  const terms: Term[] = [];
  let readLength = 0;
  let takesMoreValues = false;
  for (const [whole, name, operator, value, separator] of text.matchAll(TERM)) {
    if (name?.trim()) terms.push({ name: name.trim(), isNegated: operator === '!=', values: [] });
    else if (operator || !takesMoreValues) return FORM;
    terms.at(-1)!.values.push(value!.replaceAll('"', ''));
    takesMoreValues = separator !== ';' && value !== ANY;
    readLength += whole.length;
  }
  if (readLength < text.length) return FORM;
  const repeated = [...Map.groupBy(terms, ({ name }) => name)].find(([, own]) => own.length > 1);
  if (repeated)
    return `Name "${repeated[0]}" only once. For several values, type ${repeated[0]}=a,b.`;
  return Object.fromEntries(terms.map((term) => [term.name, conditionOf(term)]));
}

export function formatFilter(filter: Filter): string {
  const isPlain = (value: string) =>
    !value.includes('"') && new RegExp(`^(?:${VALUE})$`).test(value);
  return termsOf(filter)
    .map(({ name, isNegated, values }) => {
      const list = values.map((value) => (isPlain(value) ? value : `"${value}"`)).join(',');
      return `${name}${isNegated ? '!=' : '='}${list}`;
    })
    .join('; ');
}

/** Earlier releases stored a typed "practice!=y" as the value y of "practice!". */
function withNegations(filter: Filter): Filter {
  return Object.fromEntries(
    Object.entries(filter).map(([name, condition]) =>
      name.endsWith('!') && typeof condition === 'string'
        ? [name.slice(0, -1).trim(), { not: condition }]
        : [name, condition],
    ),
  );
}

/** A settings file may also give the filter as it is typed. */
export const filterSchema = z
  .union([z.string(), byName(conditionSchema)])
  .transform((given, context) => {
    const filter = typeof given === 'string' ? readFilter(given) : withNegations(given);
    if (!isRefusal(filter)) return filter;
    context.addIssue(filter.slice(0, -1));
    return z.NEVER;
  });

/** A missing value is not equal to any value, so it passes `!=`. */
export function passesFilter({ variables }: HasVariables, filter: Filter): boolean {
  return termsOf(filter).every(({ name, isNegated, values }) => {
    const own = lookUp(variables, name) ?? '';
    return values.some((value) => (value === ANY ? own !== '' : value === own)) !== isNegated;
  });
}

/** `lookUp` ignores punctuation, so it would take "age>" for "age". */
export function operatorProblem(filter: Filter): string | undefined {
  const name = Object.keys(filter).find((each) => OPERATOR.test(each));
  return name && `The filter "${formatFilter({ [name]: filter[name]! })}" cannot be read. ${FORM}`;
}

export function hasVariable(owners: readonly HasVariables[], name: string): boolean {
  return owners.some(({ variables }) => lookUp(variables, name) !== undefined);
}

export function unknownVariable(name: string, owners: readonly HasVariables[]): string {
  const known = listSome(variableNames(owners), 20);
  return `There is no variable "${name}". ${known ? `The variables are: ${known}.` : 'There are no variables yet.'}`;
}

/** Why the filter cannot be applied to these, if it cannot. */
export function filterProblem(filter: Filter, owners: readonly HasVariables[]): string | undefined {
  const exactNames = variableNames(owners);
  const inexact = Object.entries(filter).filter(([name]) => !exactNames.includes(name));
  const unknown = inexact.find(([name]) => !hasVariable(owners, name));
  return (
    operatorProblem(Object.fromEntries(inexact)) ?? (unknown && unknownVariable(unknown[0], owners))
  );
}

/** Throws if the filter cannot be applied. Returns a warning for each value that never occurs. */
export function checkFilter(filter: Filter, owners: readonly HasVariables[]): string[] {
  const problem = filterProblem(filter, owners);
  if (problem) throw new UserError(`Correct the filter ${formatFilter(filter)}. ${problem}`);
  return termsOf(filter).flatMap(({ name, values }) => {
    const present = new Set(owners.map(({ variables }) => lookUp(variables, name) ?? ''));
    const known = listSome([...present].filter(Boolean).sort(), 12) || 'none';
    return values
      .filter((value) => value !== ANY && !present.has(value))
      .map(
        (value) =>
          `The filter names "${value}", but "${name}" never has that value. Its values are: ${known}.`,
      );
  });
}

/** To follow "Trials with" in a sentence. */
export function describeFilter(filter: Filter): string {
  return termsOf(filter)
    .map(({ name, isNegated, values }) => {
      if (values.includes(ANY)) return `${isNegated ? 'no' : 'a'} value of ${name}`;
      return `${name} ${isNegated ? 'other than' : '='} ${values.join(' or ')}`;
    })
    .join(' and ');
}
