/** Pulls the most extreme values in to the nearest that are kept. */
export default {
  name: 'winsorise',
  after: 'lpfilt',
  parameters: { share: 0.01 },

  run(values, { parameters }) {
    const sorted = values.filter((value) => !Number.isNaN(value)).sort();
    const count = Math.floor(sorted.length * parameters.share);
    const [low, high] = [sorted[count], sorted[sorted.length - 1 - count]];
    return values.map((value) => Math.min(high, Math.max(low, value)));
  },
};
