import { answerChapter } from "./chapter-answer.js";
import { checkChapter } from "./chapter-check.js";
import { equivalenceChapter } from "./chapter-equivalence.js";
import { exercisesChapter } from "./chapter-exercises.js";
import { netChapter } from "./chapter-net.js";
import { paperChapter } from "./chapter-paper.js";
import { propagateChapter } from "./chapter-propagate.js";
import { reduceChapter } from "./chapter-reduce.js";
import { tokensChapter } from "./chapter-tokens.js";
import { unitsChapter } from "./chapter-units.js";

/**
 * A chapter has the id of its section. When it is first opened, make(goTo) gives its length(),
 * label(step) and show(step). It may also give restore(step), which reads its state from the
 * address, and leave(hash), which returns true if it sees to the change of chapter itself.
 */
export const chapters = [
  { id: "net", title: "Net", make: netChapter },
  { id: "reduce", title: "Reduce", make: reduceChapter },
  { id: "equivalence", title: "Equivalence", make: equivalenceChapter },
  { id: "check", title: "Check", make: checkChapter },
  { id: "tokens", title: "Tokens", make: tokensChapter },
  { id: "propagate", title: "Propagate", make: propagateChapter },
  { id: "answer", title: "Matrix", make: answerChapter },
  { id: "exercises", title: "Exercises", make: exercisesChapter },
  { id: "paper", title: "Paper", make: paperChapter },
  { id: "units", title: "Units", make: unitsChapter },
];
