/** Numbers from 0 to 1 that are the same on every run. */
export function seededRandom(seed) {
  let state = (seed * 7919 + 13) % 2147483647;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
