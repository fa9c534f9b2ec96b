// Keeps the page in step with its address and with Sluice.
import { ask, explain, Refused } from './api.js';
import { byId, offer } from './dom.js';
import { feedQuery, showFeed, showFilters } from './feed.js';
import { clock } from './format.js';
import { learnChains } from './keys.js';
import { showOverview } from './overview.js';
import { showPanels } from './panels.js';
import { go, view } from './view.js';

const REFRESH_MILLIS = 1000;
const PATIENCE_MILLIS = 5000;
const STATES = {
  live: { label: 'Live', tone: 'good' },
  reading: { label: 'Reading the topics', tone: 'warn' },
  'no-kafka': { label: 'No Kafka', tone: 'bad', notice: 'Kafka does not answer, so nothing new can be shown.' },
};

let terms;
let lastAnswer;
let round = 0;
let timer;

async function refresh() {
  const thisRound = ++round;
  clearTimeout(timer);
  try {
    terms ??= await loadTerms();
    const query = feedQuery();
    const [overview, feed] = await Promise.all([`overview?seconds=${byId('seconds').value}`, `feed?${query}`]
      .map(path => ask(`dashboard/${path}`, {}, PATIENCE_MILLIS)));
    if (thisRound !== round) return;
    lastAnswer = Date.now();
    const gap = overview.wholeSince > overview.start && `Only the latest records were read back: figures are whole from ${clock(overview.wholeSince * 1000)}.`;
    showState({ notice: gap, ...STATES[overview.state] });
    showOverview(overview);
    showFeed(feed, query, { topic: terms.topic, stillReading: overview.state === 'reading' });
  } catch (error) {
    if (thisRound !== round) return;
    const age = lastAnswer ? ` What you see is from ${clock(lastAnswer)}.` : '';
    showState({ label: error instanceof Refused ? 'Unavailable' : 'Disconnected', tone: 'bad', notice: `${explain(error)}${age} Trying again…` });
  }
  if (!document.hidden) timer = setTimeout(refresh, REFRESH_MILLIS);
}

async function loadTerms() {
  const loaded = await ask('dashboard/terms', {}, PATIENCE_MILLIS);
  offer(byId('reason'), Object.keys(loaded.reasons).sort());
  offer(byId('chain'), loaded.chains);
  offer(byId('check-form').elements.chain, loaded.chains);
  learnChains(loaded);
  showPanels(loaded);
  return loaded;
}

/** Text is set only when it changes, or screen readers would say it every second. */
function showState({ label, tone, notice }) {
  for (const [node, text] of [[byId('state'), label], [byId('notice'), notice || '']]) {
    if (node.textContent !== text) node.textContent = text;
  }
  byId('state').className = tone;
  byId('notice').hidden = !notice;
  document.body.classList.toggle('stale', tone === 'bad');
}

function followAddress() {
  const spans = byId('seconds');
  spans.selectedIndex = Math.max(0, [...spans.options].findIndex(option => option.value === (view().seconds ?? '300')));
  showFilters();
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
byId('seconds').addEventListener('change', event => go({ seconds: event.target.value }));
window.addEventListener('hashchange', followAddress);
document.addEventListener('visibilitychange', () => document.hidden || refresh());
followAddress();
