// Who saw which posts of the sample's feed. The scenarios are the only place that says so.
import fs from 'node:fs';

export const FEED_GROUPS = { P05: 'reader', P06: 'skimmer', P07: 'reader' };

/** The feed's file with its query, as the recorder opened it for this participant. */
export function feedFileOf(participant) {
  const scenarioFile = new URL(`scenarios/${participant}.json`, import.meta.url);
  return JSON.parse(fs.readFileSync(scenarioFile, 'utf8')).pages.feed.file;
}

/** The names of the posts that this participant saw, from the top. */
export function postsOf(participant) {
  const [, query] = feedFileOf(participant).split('?');
  return new URLSearchParams(query).get('posts').split(',');
}

export function allPosts() {
  return [...new Set(Object.keys(FEED_GROUPS).flatMap(postsOf))];
}
