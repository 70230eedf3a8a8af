/** Reads the lines of the filter `showinfo`. Its ticks are exact, while its seconds have six digits. */
export class FrameLog {
  private msPerTick = NaN;

  read(line: string): { logger: string; timeMs: number } | undefined {
    const [, logger, tick] = /(Parsed_showinfo_\d+).*\bn:\s*\d+ pts:\s*(-?\d+)/.exec(line) ?? [];
    if (logger) return { logger, timeMs: Number(tick) * this.msPerTick };
    const timeBase = /config in time_base: (\d+)\/(\d+)/.exec(line);
    if (timeBase) this.msPerTick = (1000 * Number(timeBase[1])) / Number(timeBase[2]);
    return undefined;
  }
}
