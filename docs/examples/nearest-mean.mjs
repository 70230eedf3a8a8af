// A classifier for `unscroll scan decode --classifier`: the class whose mean is nearest wins.
export default {
  /** `labels` count the classes from 0, in their order as text. */
  fit(patterns, labels, { classCount }) {
    return Array.from({ length: classCount }, (_, label) => {
      const own = patterns.filter((__, trial) => labels[trial] === label);
      return own[0].map((__, voxel) => own.reduce((sum, row) => sum + row[voxel], 0) / own.length);
    });
  },

  scores(means, pattern) {
    return means.map((mean) => -Math.hypot(...mean.map((value, at) => value - pattern[at])));
  },
};
