const MISSING = '–';

export function formatPercent(share: number | null): string {
  return Number.isFinite(share) ? `${Math.round(share! * 100)}%` : MISSING;
}

export function formatSeconds(ms: number | null, decimals = 2): string {
  return Number.isFinite(ms) ? `${(ms! / 1000).toFixed(decimals)} s` : MISSING;
}
