// Holds what the server last said, and sends requests to it one at a time.
import { closeDialog, say } from "./dom.js";

const POLL_IDLE = 2000; // milliseconds
const POLL_SEARCHING = 300;
const MOST_SHARE = 0.2; // of a search's time, for drawing its rosters
const LOST = "rostergen does not answer, so nothing more is saved. Is it still running?";

export let state = { period: new URLSearchParams(location.search).get("period") };
export const listeners = []; // each is called with the state, and whether more than a job's figures changed
let queue = Promise.resolve();
let refusals = 0; // a request that waited behind a refused one was meant for another roster
let lost = false;

export function address(path, query = {}) {
  const period = state.period === null ? {} : { period: state.period };
  return `${path}?${new URLSearchParams({ ...period, ...query })}`;
}

function take(news) {
  const whole = "stamp" in news;
  state = whole ? news : { ...state, ...news };
  for (const listener of listeners) listener(state, whole);
}

async function request(path, query, body) {
  let response;
  try {
    response = await fetch(address(path, query), body === undefined ? {} : { method: "POST", body });
  } catch {
    return { error: LOST };
  }
  const isJson = response.headers.get("content-type") === "application/json";
  return isJson ? response.json() : { error: await response.text() };
}

function enqueue(work) {
  const done = queue.then(work);
  queue = done.catch(reportError);
  return done;
}

function change(path, query, body) {
  const before = refusals;
  return enqueue(async () => {
    if (refusals !== before) return null;
    const version = state.version;
    const answer = await request(path, { version, ...query }, body);
    if (answer.error && answer.state?.version !== version) {
      refusals += 1;
      closeDialog();
    }
    say(answer.error ?? "", Boolean(answer.error));
    if (answer.state) take(answer.state);
    return answer.error ? null : answer;
  });
}

// These resolve to the server's answer, or to null once its refusal has been shown.
export const act = (action, order = {}) => change(`/api/${action}`, {}, JSON.stringify(order));
export const upload = (file) => change("/api/upload", { name: file.name }, file);
export const question = (action, order = {}) => request(`/api/${action}`, {}, JSON.stringify(order));

// A search's figures do not wait in the queue, where a large grid may take seconds to draw.
export async function askSearch(action) {
  const { job } = await question(action);
  if (job && state.job) take({ job });
  return job;
}

export function openPeriod(period) {
  history.replaceState(null, "", `?${new URLSearchParams({ period })}`);
  return enqueue(() => {
    state = { period };
    return refresh();
  });
}

async function refresh() {
  const news = await request("/api/state", { known: state.stamp ?? "" });
  if (news.error || lost) say(news.error ?? "", Boolean(news.error));
  lost = Boolean(news.error);
  if (lost) return;
  if (state.version && news.version && news.version !== state.version && !state.job) {
    refusals += 1;
    say("The ward was changed in another tab or in its folder. The page now shows it as it is.");
  }
  take(news);
}

// While something is half typed, the page keeps its version, so that a clash is refused.
export function follow() {
  let [last, taken, refreshing] = [-Infinity, 0, false];
  const due = async () => {
    const waited = performance.now() - last;
    if (state.job) return !(await askSearch("progress")) || waited > taken / MOST_SHARE;
    return waited > POLL_IDLE && !document.querySelector("dialog[open], #grid input, #rules input:focus");
  };
  const tick = async () => {
    if ((await due()) && !refreshing) {
      const began = performance.now();
      refreshing = true;
      enqueue(refresh).catch(() => {}).then(() => {
        [last, taken, refreshing] = [performance.now(), performance.now() - began, false];
      });
    }
    setTimeout(tick, POLL_SEARCHING);
  };
  tick();
}
