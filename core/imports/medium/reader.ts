import { candidateExports } from "../blog/exports.ts";
import { fileReader, peek } from "../blog/file-reader.ts";
import { messages } from "./messages.ts";
import { idIn, keyOf, storyKeys, translateStory } from "./story.ts";

const DETECTION_READS = 3;

/** In `posts/`, or loose: the export's other folders hold HTML too. */
const STORY_PATH = /^(?:.*\/)?posts\/[^/]+\.html?$|^(?!readme\.)[^/]+\.html?$/i;

const isStory = (html: string): boolean =>
  /class=["']?h-entry/.test(html) && /data-field=["']?body/.test(html);

/** Reads the ZIP that Medium sends: a page of HTML for each story. */
export const mediumReader = fileReader({
  async open(source) {
    const paths = candidateExports(source.files, STORY_PATH);
    for (const path of paths.toReversed().slice(0, DETECTION_READS)) {
      if (!isStory(await peek(source, source.files.find(path)))) continue;
      for (const each of paths) {
        const id = idIn(each);
        if (id) storyKeys(source).set(id, keyOf(each));
      }
      return true;
    }
    return false;
  },
  use: (path, source) =>
    STORY_PATH.test(path) || source.files.count === 1
      ? (html) => [translateStory(html, path, source)]
      : messages.accountFiles,
  finish: () => [{ type: "warning", item: "Medium", text: messages.audienceUnknown }],
});
