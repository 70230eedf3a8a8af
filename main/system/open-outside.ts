import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

const OPENERS: Record<string, string[]> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};
/** Some openers run until the opened program closes. One that fails exits within this time. */
const FAILS_WITHIN_MS = 2000;

export function hasDisplay(): boolean {
  return (
    process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
  );
}

/** Whether it opened. No failure within the time limit counts as success. */
export function didOpenInTime(didOpen: Promise<boolean>): Promise<boolean> {
  return Promise.race([didOpen, sleep(FAILS_WITHIN_MS, true, { ref: false })]);
}

/** Hands an address or an absolute path to the system's program for it. False if that fails. */
export async function openOutside(target: string): Promise<boolean> {
  if (!hasDisplay()) return false;
  const [command = 'xdg-open', ...options] = OPENERS[process.platform] ?? [];
  const opener = spawn(command, [...options, target], { stdio: 'ignore', detached: true });
  opener.unref();
  const didOpen = once(opener, 'exit').then(
    ([code]) => code === 0,
    () => false,
  );
  return didOpenInTime(didOpen);
}
