// Words the references in a message (shared/common/text/remedies.ts) for the command line or the app.
import { REMEDIES, type Remedy } from '../common/text/remedies.ts';
import { COLUMN_ROLES, type ColumnRole } from '../gaze/import/parsing/mapping.ts';
import { EXPORT_TABLES } from './table-names.ts';
import { tableTitle } from './table-titles.ts';

/** Undefined keeps the text as it is: a later release, or a user, may have written it. */
type Wording = Record<'remedy' | 'table' | 'role' | 'mark', (name: string) => string | undefined>;

const REFERENCE = /\{(remedy|table|role|mark):([\w.=]+)\}/g;

/** Messages that earlier releases stored in projects name a flag in brackets. */
const STORED_FLAG = / \((--[a-z-]+)\)/g;

const REMEDIES_BY_NAME = new Map<string, Remedy>(Object.entries(REMEDIES));

const isTable = (name: string) => EXPORT_TABLES.includes(name);
const isRole = (name: string): name is ColumnRole => Object.hasOwn(COLUMN_ROLES, name);
const MARK = /^(Scroll\.\w+)=(\w+)$/;

const ON_COMMAND_LINE: Wording = {
  remedy(name) {
    const found = REMEDIES_BY_NAME.get(name);
    return found && `${found.action} with ${found.flag}.`;
  },
  table: (name) => (isTable(name) ? name : undefined),
  role: (name) => (isRole(name) ? name : undefined),
  mark(mark) {
    const [, column, value] = MARK.exec(mark) ?? [];
    return column && ` (${column} is "${value}")`;
  },
};

const IN_APP: Wording = {
  remedy(name) {
    const found = REMEDIES_BY_NAME.get(name);
    return found && `${found.action} ${found.control}.`;
  },
  table: (name) => (isTable(name) ? `"${tableTitle(name)}"` : undefined),
  role: (name) => (isRole(name) ? COLUMN_ROLES[name] : undefined),
  mark: (mark) => (MARK.test(mark) ? '' : undefined),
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

/** The reason of an exclusion is the user's own text. Any other reason is a message. */
export function reasonOf(
  { outcome, reason }: { outcome: string; reason?: string },
  word: (message: string) => string,
): string | undefined {
  return reason === undefined || outcome === 'excluded' ? reason : word(reason);
}

const MESSAGE_LISTS = ['warnings', 'failures'];

/** Indented JSON. Only its lists of messages are worded, so that the user's own text stays. */
export function jsonWithMessages(value: unknown): string {
  const replacer = (key: string, each: unknown) =>
    MESSAGE_LISTS.includes(key) && Array.isArray(each) ? each.map(forCommandLine) : each;
  return JSON.stringify(value, replacer, 2);
}
