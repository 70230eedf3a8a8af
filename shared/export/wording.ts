// Words the references in a message (shared/common/text/remedies.ts) for the command line or the app.
import { REMEDIES, type Remedy } from '../common/text/remedies.ts';
import { COLUMN_ROLES, type ColumnRole } from '../gaze/import/parsing/mapping.ts';
import { tableTitle } from './table-titles.ts';

/** Undefined keeps the text as it is: a later release, or a user, may have written it. */
type Wording = Record<'remedy' | 'table' | 'role' | 'mark', (name: string) => string | undefined>;

const REFERENCE = /\{(remedy|table|role|mark):([\w.=]+)\}/g;

/** Messages that earlier releases stored in projects name a flag in brackets. */
const STORED_FLAG = / \((--[a-z-]+)\)/g;

const REMEDIES_BY_NAME = new Map<string, Remedy>(Object.entries(REMEDIES));

const ON_COMMAND_LINE: Wording = {
  remedy(name) {
    const found = REMEDIES_BY_NAME.get(name);
    return found && `${found.action} with ${found.flag}.`;
  },
  table: (name) => name,
  role: (name) => name,
  mark(mark) {
    const [column, value] = mark.split('=');
    return ` (${column} is "${value}")`;
  },
};

const IN_APP: Wording = {
  remedy(name) {
    const found = REMEDIES_BY_NAME.get(name);
    return found && `${found.action} ${found.control}.`;
  },
  table: (name) => `"${tableTitle(name)}"`,
  role: (name) => (Object.hasOwn(COLUMN_ROLES, name) ? COLUMN_ROLES[name as ColumnRole] : name),
  mark: () => '',
};

function worded(message: string, wording: Wording): string {
  return message.replaceAll(
    REFERENCE,
    (reference, kind: keyof Wording, name: string) => wording[kind](name) ?? reference,
  );
}

/** Also for the exported files that programs read, such as the manifest. */
export function forCommandLine(message: string): string {
  return worded(message, ON_COMMAND_LINE);
}

/** Also for reports. */
export function forApp(message: string): string {
  return worded(message, IN_APP).replaceAll(STORED_FLAG, (text, flag: string) => {
    const found = [...REMEDIES_BY_NAME.values()].find((each) => each.flag === flag);
    return found ? ` (${found.control})` : text;
  });
}

/** Indented JSON, with every message in it worded for the command line. */
export function jsonWithMessages(value: unknown): string {
  return JSON.stringify(
    value,
    (_, each: unknown) => (typeof each === 'string' ? forCommandLine(each) : each),
    2,
  );
}
