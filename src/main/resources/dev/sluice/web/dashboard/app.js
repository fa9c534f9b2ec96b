// Keeps the page in step with its address and with Sluice.
import { ask, explain, Refused } from './api.js';
import { byId, offer } from './dom.js';
import { showFeed, showFeedControls } from './feed.js';
import { offerFilters, query, showFilters } from './filters.js';
import { clock } from './format.js';
import { learnChains } from './keys.js';
import { showOverview } from './overview.js';
import { showPanels } from './panels.js';
import { showBadge, showStatus } from './status.js';

const REFRESH_MILLIS = 1000;
const PATIENCE_MILLIS = 8000;
/** A view that is costly to answer is asked for less often. */
const PAUSE_PER_MILLI_WAITED = 5;

let terms;
let lastAnswer;
let round = 0;
let timer;

const get = path => ask(`dashboard/${path}`, {}, PATIENCE_MILLIS);

/** What can't be refreshed keeps its last figures. */
async function refresh() {
  const thisRound = ++round;
  const started = Date.now();
  clearTimeout(timer);
  try {
    terms ??= await loadTerms();
    const feedQuery = query('duplicates', 'cursor');
    const [status, overview, feed] = await Promise.allSettled([get('status'), get(`overview?${query()}`), get(`feed?${feedQuery}`)]);
    if (thisRound !== round) return;
    if (!status.value) throw status.reason;
    const failure = overview.reason ?? feed.reason;
    showStatus(status.value, terms, failure && status.value.history.state !== 'starting' && explain(failure));
    if (overview.value) showOverview(overview.value);
    if (feed.value) showFeed(feed.value, feedQuery, terms);
    showPanels(terms);
    lastAnswer = Date.now();
  } catch (error) {
    if (thisRound !== round) return;
    const age = lastAnswer ? ` What you see is from ${clock(lastAnswer)}.` : '';
    showBadge({ label: error instanceof Refused ? 'Unavailable' : 'Disconnected', tone: 'bad', notice: `${explain(error)}${age} Trying again…`, stale: true });
  }
  const pause = Math.min(PATIENCE_MILLIS, Math.max(REFRESH_MILLIS, PAUSE_PER_MILLI_WAITED * (Date.now() - started)));
  if (!document.hidden) timer = setTimeout(refresh, pause);
}

async function loadTerms() {
  const loaded = await get('terms');
  offerFilters(loaded);
  offer(byId('check-form').elements.chain, loaded.chains);
  learnChains(loaded);
  showPanels(loaded);
  return loaded;
}

function followAddress() {
  showFilters();
  showFeedControls();
  if (terms) showPanels(terms);
  refresh();
}

const root = document.documentElement;
root.dataset.theme = localStorage.getItem('theme') ?? '';
byId('theme').addEventListener('click', () => {
  const dark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  root.dataset.theme = dark ? 'light' : 'dark';
  localStorage.setItem('theme', root.dataset.theme);
  refresh();
});
window.addEventListener('hashchange', followAddress);
document.addEventListener('visibilitychange', () => document.hidden || refresh());
followAddress();
