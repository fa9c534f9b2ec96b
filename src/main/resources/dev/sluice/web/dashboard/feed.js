// The lists: verdicts, nodes' refusals and conflicts.
import { byId, element, showList } from './dom.js';
import { isFiltered } from './filters.js';
import { clock, plural, shortId } from './format.js';
import { go, linkTo, storyOf, view } from './view.js';

const HOLD_MILLIS = 1500;

let paused = false;
let shownQuery;
let heldUntil = 0;

byId('duplicates').addEventListener('change', event => go({ duplicates: event.target.checked ? '1' : '', cursor: '' }));
byId('pause').addEventListener('click', event => {
  paused = !paused;
  event.target.setAttribute('aria-pressed', paused);
  event.target.textContent = paused ? 'Resume' : 'Pause';
});
// Rows stand still while the pointer aims at one.
byId('rows').addEventListener('pointermove', () => { heldUntil = Date.now() + HOLD_MILLIS; });
byId('older').addEventListener('click', () => byId('feed').scrollIntoView());

export function showFeedControls() {
  const { search, duplicates, cursor } = view();
  byId('duplicates').checked = Boolean(duplicates);
  byId('duplicates-label').hidden = Boolean(search);
  byId('feed-title').textContent = search ? 'Verdicts found in the whole history' : cursor ? 'Older rejections' : 'Latest rejections';
}

/** A paused feed still follows its filters. */
export function showFeed({ rows, next, refusals, conflicts }, query, { topic }) {
  if ((paused || Date.now() < heldUntil) && query === shownQuery) return;
  shownQuery = query;
  const unfiltered = `No rejections in this range. Transactions come in through ${topic}, POST /v1/transactions or 'sluice submit'.`;
  showList(byId('rows'), rows, {
    key: row => `${row.entry}-${row.refused}`,
    create: verdictRow,
    update: (link, row) => { link.href = storyOf(row); },
    empty: view().search ? 'Nothing in the history matches.' : isFiltered() ? 'Nothing in this range matches.' : unfiltered,
  });
  Object.assign(byId('newest'), { hidden: !view().cursor, href: linkTo({ cursor: '' }) });
  Object.assign(byId('older'), { hidden: !next, href: linkTo({ cursor: next }) });
  showList(byId('refusals'), refusals, {
    key: refusal => refusal.txId + refusal.refusedAt,
    create: refusalRow,
    update: (link, { txId }) => { link.href = storyOf({ txId }); },
    empty: 'No refusals.',
  });
  showList(byId('conflicts'), conflicts, {
    key: conflict => conflict.first.txId + conflict.second.txId + conflict.claims[0] + conflict.second.acceptedAt,
    create: conflictRow,
    update: (link, { second }) => { link.href = storyOf(second); },
    empty: 'No conflicts.',
  });
}

const label = text => text && element('span', {}, text);

function verdictRow(row) {
  const tone = row.refused ? 'warn' : !row.reason ? 'good' : row.reason === 'DUPLICATE' ? 'quiet' : 'bad';
  return element('a', { class: `row ${tone}` },
    element('time', { datetime: row.judgedAt }, clock(row.judgedAt)),
    element('b', {}, row.reason ?? 'ACCEPTED'),
    element('span', { class: 'message' }, row.message ?? (row.refused ? 'The node refused it.' : 'Every lock is satisfied.')),
    element('span', { class: 'labels dim' }, [label(row.chain), row.txId && element('code', { title: row.txId }, shortId(row.txId)),
      label(row.id), label(row.relay && `from ${row.relay}`)].filter(Boolean)));
}

function refusalRow({ chain, txId, nativeCode, message, refusedAt }) {
  return element('a', { class: 'event' },
    element('span', {}, element('time', {}, clock(refusedAt)), ` ${chain} `, element('code', { class: 'dim', title: txId }, shortId(txId))),
    element('span', {}, `${message} (${nativeCode})`));
}

function conflictRow({ chain, first, second, kind, claimCount }) {
  return element('a', { class: 'event' },
    element('span', {}, element('time', {}, clock(second.acceptedAt)), ` ${chain}: ${plural(claimCount, kind)} in common`),
    element('code', { class: 'dim' }, `${shortId(first.txId)} ⇄ ${shortId(second.txId)}`));
}
