/** 83456 is "1:23.456". */
export function formatTime(ms: number, decimals = 3): string {
  const unit = 10 ** (3 - decimals);
  const total = Math.round(Math.abs(ms) / unit) * unit;
  const hours = Math.floor(total / 3_600_000);
  const minutes = Math.floor(total / 60_000) % 60;
  const seconds = ((total % 60_000) / 1000)
    .toFixed(decimals)
    .padStart(decimals > 0 ? 3 + decimals : 2, '0');
  const clock =
    hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}:${seconds}` : `${minutes}:${seconds}`;
  return ms < 0 && total > 0 ? `-${clock}` : clock;
}

/** Reads "1:23.456", "1:02:03", "83.4 s" or plain milliseconds. NaN for anything else. */
export function parseTime(typed: string): number {
  const text = typed.trim().replace(',', '.');
  const plain = /^(-?\d+(?:\.\d+)?)\s*(ms|s)?$/.exec(text);
  if (plain) return plain[2] === 's' ? Math.round(Number(plain[1]) * 1e6) / 1000 : Number(plain[1]);
  const clock = /^(-?)(?:(\d+):)?(\d+):([0-5]?\d(?:\.\d+)?)$/.exec(text);
  if (!clock) return NaN;
  const seconds = (Number(clock[2] ?? 0) * 60 + Number(clock[3])) * 60 + Number(clock[4]);
  return (Math.round(seconds * 1e6) / 1000) * (clock[1] ? -1 : 1);
}
