// The requests to the server that sent this page. Their addresses are relative, so each carries the key.

/** The server would close the connection on a larger body, and the browser would not say why. */
const MOST_REQUEST_BYTES = 8 << 20;

const SERVER_GONE = "Kong does not answer. Is kong workbench still running? Save the net to keep your text.";

/** A failure has the server's message, and the line of the net that is at fault, or 0. */
async function benchRequest(address, options = {}) {
  if (options.body?.size > MOST_REQUEST_BYTES) {
    throw new Error("This is too large: the workbench sends 8 MB at most. Try kong explain.");
  }
  const response = await fetch(address, options).catch(() => {
    throw new Error(SERVER_GONE);
  });
  if (!response.ok) {
    const { message, line } = await response.json().catch(() => ({ message: SERVER_GONE }));
    throw Object.assign(new Error(message), { line });
  }
  return response;
}

/** A draft is { name, text, moves }. Workbench.java lists the actions. */
export function benchSend(action, { name, text, moves }) {
  const body = new URLSearchParams([["name", name], ["text", text], ...moves.map((move) => ["move", move])]);
  return benchRequest(action, { method: "POST", body: new Blob([String(body)]) });
}

export const benchAsk = async (action, draft) => (await benchSend(action, draft)).json();

/** The text of a file, which may be compressed. */
export async function benchTextOf(file) {
  return (await (await benchRequest("open", { method: "POST", body: file })).json()).text;
}

/** { draft, blank }: what the other chapters of this page are about, unless they are blank. */
export const benchPageDraft = async () => (await benchRequest(`draft${location.search}`)).json();
