import { UserError } from '../../../common/errors.ts';
import type { GazeData } from '../../../gaze/samples/gaze-data.ts';
import { noMatchWarning } from '../../../results/trials/cut.ts';
import { matchMessages, messagesOf } from '../../../results/trials/patterns.ts';

/** A message pattern, or a bit of the eye tracker's port. */
export type Trigger = string | number;

function portPulses({ trackerEvents = [] }: GazeData, bit: number): number[] {
  const inputs = trackerEvents.filter(({ kind }) => kind === 'input');
  const states = inputs.map(({ value }) => (value! >> bit) & 1);
  const [idle] = states;
  const pulses = inputs.filter((_, at) => states[at] !== idle && states[at - 1] === idle);
  if (pulses.length > 0) return pulses.map(({ startMs }) => startMs);
  const changed = inputs.reduce((bits, { value }) => bits | (value! ^ inputs[0]!.value!), 0);
  const others = [...Array(16).keys()].filter((other) => (changed >> other) & 1);
  const advice =
    others.length > 0
      ? `These bits change, counted from 0: ${others.join(', ')}.`
      : 'No other bit changes. If the pulses are messages, give their pattern.';
  throw new UserError(`Bit ${bit} of the eye tracker's port never changes. ${advice}`);
}

/** In time order, on the eye tracker's clock. There is at least one. */
export function pulseTimesMs(data: GazeData, trigger: Trigger): number[] {
  if (typeof trigger === 'number') return portPulses(data, trigger);
  const messages = messagesOf(data);
  const matched = matchMessages(messages, trigger);
  if (matched.length === 0) throw new UserError(noMatchWarning(trigger, messages));
  return matched.map(({ timeMs }) => timeMs);
}
