// The workbench, as a chapter before the others. They are about the draft as it was when this page was made, so
// leaving for one of them after a change loads a new page.

import { chapters } from "./chapters.js";
import { byId, html, say } from "./dom.js";
import { BenchDraft } from "./workbench-draft.js";
import { BenchEditor } from "./workbench-editor.js";
import { benchAsk, benchPageDraft, benchSend, benchTextOf } from "./workbench-server.js";
import { benchReport, benchTell, BenchView } from "./workbench-view.js";

/** A longer pause in typing sends fewer half-written nets, and draws later. */
const TYPING_PAUSE_MILLIS = 350;

const benchPage = await benchPageDraft();
const benchDraft = new BenchDraft(benchPage.draft);
const benchStem = () => benchDraft.current.name.replace(/(?<=.)(\.[^.]*)?(\.gz)?$/, "");

/** Runs a task, says meanwhile what it is doing, and afterwards why it failed. */
async function benchBusy(doing, task) {
  const status = byId("bench-status");
  Object.assign(status, { textContent: doing, className: "" });
  try {
    await task();
    status.textContent = "";
  } catch (failure) {
    const place = failure.line > 0 ? `Line ${failure.line}: ` : "";
    Object.assign(status, { textContent: place + failure.message, className: "fails" });
  }
}

function benchDownload(suffix, content) {
  const link = html("a", { href: URL.createObjectURL(content), download: benchStem() + suffix });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function benchChapter() {
  const section = byId("workbench");
  const view = new BenchView((move) => extend(move));
  const editor = new BenchEditor(typed);
  let [pause, turn, made] = [0, 0, 0];

  const isXml = () => /^\s*</.test(benchDraft.current.text);

  function typed(text) {
    benchDraft.type(text);
    begin();
    pause = setTimeout(() => refresh(), TYPING_PAUSE_MILLIS);
  }

  /** Outdates the answers that are on their way, and the verdict. Returns a test of whether this one is outdated. */
  function begin() {
    clearTimeout(pause);
    const mine = ++turn;
    section.ariaBusy = "true";
    byId("bench-outcome").dataset.verdict = "";
    return () => mine !== turn;
  }

  /** Shows the draft. The server is asked for its view, unless that is given. */
  async function refresh(known) {
    const isOutdated = begin();
    const draft = benchDraft.current;
    editor.text = draft.text;
    byId("bench-tina").hidden = !/^\s*(<|!|places #)/.test(draft.text);
    byId("bench-undo").ariaDisabled = String(!benchDraft.canUndo);
    byId("bench-redo").ariaDisabled = String(!benchDraft.canRedo);
    document.title = `${benchStem()}: concurrent places by reduction`;
    say("title", benchStem());
    const answer = known ?? (await benchAsk("view", draft).catch((failure) => failure));
    if (isOutdated()) {
      return;
    }
    const failed = answer instanceof Error;
    section.classList.toggle("unread", failed);
    editor.blame(failed ? answer.message : undefined, answer.line);
    if (failed) {
      benchTell("", "The net cannot be read yet", ["Your text and your steps are kept."]);
    } else {
      made = answer.made;
      view.show(answer, draft.moves.length - made);
      byId("bench-finish").ariaDisabled = String(answer.searched && answer.rules.every((rule) => rule.count === 0));
      await check(draft, answer.steps.at(-1), isOutdated);
    }
    if (!isOutdated()) {
      section.ariaBusy = "false";
    }
  }

  async function check(draft, last, isOutdated) {
    if (!last) {
      benchTell("", "Reduce this net yourself", [
        "Apply rules, or write equations of your own: Kong checks each step against the net. The chapters above " +
          "follow your steps, or Kong's own while you have made none.",
      ]);
      return;
    }
    benchTell("", "Checking…", [last.reason]);
    const report = await benchAsk("check", draft).catch((failure) => failure);
    if (isOutdated()) {
      return;
    }
    if (report instanceof Error) {
      benchTell("unknown", "Undecided: the check did not run", [report.message]);
    } else {
      benchReport(report, last.reason);
    }
  }

  /** Adds a move if it can be made, and else says why not. Resolves to whether it was added. */
  async function extend(move) {
    const before = benchDraft.current;
    const moves = [...before.moves.slice(0, made), move];
    const isOutdated = begin();
    const answer = await benchAsk("view", { ...before, moves }).catch((failure) => ({ obstacle: failure.message }));
    if (isOutdated()) {
      return false;
    }
    say("bench-slip", answer.obstacle ?? "");
    if (!answer.obstacle) {
      benchDraft.change({ moves });
    }
    refresh(answer.obstacle ? undefined : answer);
    return !answer.obstacle;
  }

  function change(fields) {
    say("bench-slip", "");
    benchDraft.change(fields);
    refresh();
  }

  const openFile = (file) =>
    file && benchBusy("Reading…", async () => change({ name: file.name, text: await benchTextOf(file), moves: [] }));
  const save = (action, suffix) =>
    benchBusy("Saving…", async () => {
      const response = await benchSend(action, { ...benchDraft.current, name: benchStem() });
      benchDownload(suffix, new Blob([await response.blob()], { type: "application/octet-stream" }));
    });
  const travel = (way) => {
    benchDraft[way]();
    refresh();
  };
  const buttons = {
    open: () => byId("bench-file").click(),
    tina: () => benchBusy("Converting…", async () => change(await benchAsk("tina", benchDraft.current))),
    undo: () => travel("undo"),
    redo: () => travel("redo"),
    finish: () => extend("finish"),
    "save-net": () => {
      const { text } = benchDraft.current;
      benchDownload(isXml() ? ".pnml" : /^\s*(!|places #)/.test(text) ? ".nupn" : ".net", new Blob([text]));
    },
    "save-reduced": () => save("reduced", "-reduced.net"),
    "save-lesson": () => save("lesson", ".html"),
  };
  // A button that is only marked as disabled keeps the keyboard's focus.
  for (const [name, action] of Object.entries(buttons)) {
    byId(`bench-${name}`).addEventListener("click", ({ target }) => target.ariaDisabled !== "true" && action());
  }
  byId("bench-file").addEventListener("change", async ({ target }) => {
    await openFile(target.files[0]);
    target.value = "";
  });
  byId("bench-own").addEventListener("submit", async (event) => {
    event.preventDefault();
    if (await extend(`equation ${byId("bench-equation").value}`)) {
      byId("bench-equation").value = "";
    }
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!section.hidden && event.dataTransfer.types.includes("Files")) {
        event.preventDefault();
        section.classList.toggle("dropping", type === "dragover");
        openFile(type === "drop" && event.dataTransfer.files[0]);
      }
    });
  }

  /** Loads a page about the draft, unless this one is. */
  function leave(address) {
    const draft = { ...benchDraft.current, name: benchStem() };
    const contentOf = ({ text, moves }) => JSON.stringify([text, moves]);
    if (!benchPage.blank && contentOf(draft) === contentOf(benchPage.draft)) {
      return false;
    }
    benchBusy("Making the chapters for this net…", async () => {
      const { page } = await benchAsk("chapters", draft);
      location.assign(`?${page}${address}`);
    });
    return true;
  }

  return { length: () => 1, label: () => "Next: the lesson on this net", show: () => refresh(), leave };
}

chapters.unshift({ id: "workbench", title: "Workbench", unnumbered: true, make: benchChapter });
if (benchPage.blank && !location.hash.startsWith("#workbench")) {
  history.replaceState(null, "", location.pathname);
}
// A page that the browser brings back from its history holds an older draft.
window.addEventListener("pageshow", (event) => event.persisted && location.reload());
window.addEventListener("beforeunload", (event) => benchDraft.isKept || event.preventDefault());
