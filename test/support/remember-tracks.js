// Preloaded into a command that runs from the source. It puts remembered-track.js in the place of
// the tracker, so that several commands on one recording read its video only once.
import { registerHooks } from 'node:module';

const TRACKER = import.meta.resolve('../../main/vision/track-video.ts');
const WRAPPER = import.meta.resolve('./remembered-track.js');

registerHooks({
  resolve(specifier, context, nextResolve) {
    const resolved = nextResolve(specifier, context);
    const isReplaced = resolved.url === TRACKER && context.parentURL !== WRAPPER;
    return isReplaced ? nextResolve(WRAPPER, context) : resolved;
  },
});
