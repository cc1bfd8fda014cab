// The address follows the view, as #chapter.step&name=value, so that a link or a reload keeps it.

/** Browsers refuse a flood of changes. After a burst of this many, they come at this pace. */
const WRITING_BURST = 20;
const MILLISECONDS_PER_WRITE = 400;

const address = { view: "", values: new URLSearchParams(), busyUntil: 0, timer: undefined };

function writeAddress() {
  const hash = `#${address.view}${address.values.size > 0 ? "&" : ""}${address.values}`;
  const wait = address.busyUntil - Date.now() - WRITING_BURST * MILLISECONDS_PER_WRITE;
  clearTimeout(address.timer);
  if (wait > 0) {
    address.timer = setTimeout(writeAddress, wait);
  } else if (address.view !== "" && hash !== location.hash) {
    address.busyUntil = Math.max(address.busyUntil, Date.now()) + MILLISECONDS_PER_WRITE;
    history.replaceState(null, "", hash);
  }
}

/** Takes in the address as it is now, and gives its chapter and step. */
export function readAddress() {
  const [, chapter, step = 0, rest = ""] = /^#(\w+)(?:\.(\d+))?(?:&(.*))?$/.exec(location.hash) ?? [];
  clearTimeout(address.timer);
  address.view = "";
  address.values = new URLSearchParams(rest);
  return { chapter, step: Number(step) };
}

export function setView(chapter, step) {
  address.view = `${chapter}.${step}`;
  writeAddress();
}

/** Forgets what the last chapter remembered. The theme is for all chapters. */
export function forgetView() {
  address.view = "";
  address.values = new URLSearchParams([...address.values].filter(([name]) => name === "theme"));
}

export const recalled = (name) => address.values.get(name) ?? undefined;

/** The items of a remembered list. */
export const recalledList = (name) => recalled(name)?.split("_") ?? [];

/** A value that is undefined or empty is dropped. */
export function remember(values) {
  for (const [name, value] of Object.entries(values)) {
    const text = Array.isArray(value) ? value.join("_") : String(value ?? "");
    if (text === "") {
      address.values.delete(name);
    } else {
      address.values.set(name, text);
    }
  }
  writeAddress();
}
