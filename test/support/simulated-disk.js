import fs from 'node:fs';
import { onTestFinished, vi } from 'vitest';

/** Until the test ends, a call of `fs` fails with whatever code `codeFor` gives its arguments. */
export function failCalls(name, codeFor) {
  const real = fs[name];
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
    const code = codeFor(...args);
    if (code) throw Object.assign(new Error(`Simulated ${code}`), { code, path: args[0] });
    return real(...args);
  });
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** As on Windows, where a file that is open can be neither moved nor replaced. */
export function lockFile(file, times = Infinity) {
  let left = times;
  return failCalls('renameSync', (...ends) => ends.includes(file) && left-- > 0 && 'EBUSY');
}

/** As on WebDAV and SSHFS. */
export function zeroInodes() {
  const real = fs.statSync;
  const spy = vi.spyOn(fs, 'statSync').mockImplementation((file, options) => {
    const stats = real(file, options);
    return stats && Object.assign(stats, { ino: options?.bigint ? 0n : 0 });
  });
  onTestFinished(() => spy.mockRestore());
}
