// A measure for `unscroll scan decode --searchlight MM --measure`. Each name becomes a map.
export default function sphereMean(patterns, { indices }) {
  const values = patterns.flat();
  return { mean: values.reduce((sum, value) => sum + value) / values.length, size: indices.length };
}
