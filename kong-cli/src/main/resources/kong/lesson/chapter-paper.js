import { count, say } from "./dom.js";
import { lesson } from "./lesson.js";

const SAFETY_WORDS = { yes: "This net is safe.", no: "This net is not safe." };

/** The citation, and where Kong departs from the paper, with what each departure means for this net. */
export function paperChapter() {
  const [left, analysed] = [lesson.residual.size[0], lesson.placesAfterStartUp];
  say("paper-safety", SAFETY_WORDS[lesson.safe] ?? "");
  say(
    "paper-start",
    analysed === undefined
      ? ""
      : `With start-up, this net goes down to ${count(analysed, "place")}; the lesson shows ${left}.`,
  );
  return { length: () => 1, label: () => "", show: () => {} };
}
