import { byId, element, offer, showList } from './dom.js';
import { clock, plural, shortId } from './format.js';
import { go, linkTo, view } from './view.js';

const SELECTS = ['reason', 'chain', 'relay'];
const FILTERS = [...SELECTS, 'repeats', 'search'];
const NO_FILTERS = Object.fromEntries(FILTERS.map(name => [name, '']));
const HOLD_MILLIS = 1500;
const search = byId('search').elements.search;

let paused = false;
let shownQuery;
let heldUntil = 0;

SELECTS.forEach(name => byId(name).addEventListener('change', event => go({ [name]: event.target.value })));
byId('repeats').addEventListener('change', event => go({ repeats: event.target.checked ? '1' : '' }));
byId('clear').addEventListener('click', () => go(NO_FILTERS));
byId('pause').addEventListener('click', event => {
  paused = !paused;
  event.target.setAttribute('aria-pressed', paused);
  event.target.textContent = paused ? 'Resume' : 'Pause';
});
// Rows stand still while the pointer aims at one.
byId('rows').addEventListener('pointermove', () => { heldUntil = Date.now() + HOLD_MILLIS; });
byId('search').addEventListener('submit', event => {
  event.preventDefault();
  go({ ...NO_FILTERS, search: search.value.trim() });
});
search.addEventListener('input', () => search.value || go({ search: '' }));
document.addEventListener('keydown', event => {
  if (event.key === '/' && !event.target.matches('input, textarea')) {
    event.preventDefault();
    search.select();
  }
});

export const feedQuery = () => new URLSearchParams(FILTERS.filter(name => view()[name]).map(name => [name, view()[name]])).toString();

export function showFilters() {
  const now = view();
  for (const name of SELECTS) {
    offer(byId(name), [now[name] ?? '']);
    byId(name).value = now[name] ?? '';
  }
  byId('repeats').checked = Boolean(now.repeats);
  byId('clear').hidden = !feedQuery();
  byId('feed-title').textContent = now.search ? 'Verdicts found' : 'Latest rejections';
  search.value = now.search ?? '';
  document.body.classList.toggle('searching', Boolean(now.search));
}

/** A paused feed still follows its filters. */
export function showFeed({ rows, conflicts }, query, { topic, stillReading }) {
  if ((paused || Date.now() < heldUntil) && query === shownQuery) return;
  shownQuery = query;
  const nothing = query ? 'None of the latest verdicts matches.' : `No rejections yet. Transactions come in through ${topic}, POST /v1/transactions or 'sluice submit'.`;
  showList(byId('rows'), rows, {
    key: row => row.place,
    create: verdictRow,
    update: (link, row) => { link.href = linkTo({ verdict: row.place }); },
    empty: stillReading ? 'Reading the topics…' : nothing,
  });
  showList(byId('conflicts'), conflicts, {
    key: conflict => conflict.first.txId + conflict.second.txId + conflict.claims[0] + conflict.second.acceptedAt,
    create: conflictRow,
    empty: stillReading ? 'Reading the topics…' : 'No conflicts.',
  });
}

function verdictRow(row) {
  const tone = !row.reason ? 'good' : row.reason === 'DUPLICATE' ? 'quiet' : 'bad';
  return element('a', { class: `row ${tone}` },
    element('time', { datetime: row.judgedAt }, clock(row.judgedAt)),
    element('span', {}, row.chain ?? '–'),
    element('b', {}, row.reason ?? 'ACCEPTED'),
    element('span', { class: 'message', title: row.message }, row.message ?? row.id ?? ''),
    element('code', { class: 'extra dim', title: row.txId ?? row.id }, row.txId ? shortId(row.txId) : row.id ?? '–'),
    element('span', { class: 'extra dim', title: row.relay }, row.relay ?? '–'));
}

function conflictRow({ chain, first, second, kind, claims, claimCount }) {
  const side = ({ txId }) => element('a', { href: `#search=${encodeURIComponent(txId)}`, title: txId }, element('code', {}, shortId(txId)));
  return element('div', { class: 'conflict', title: claims.join('\n') },
    element('span', {}, element('time', {}, clock(second.acceptedAt)), ` ${chain}: ${plural(claimCount, kind)} in common`),
    element('span', {}, side(first), ' ⇄ ', side(second)));
}
