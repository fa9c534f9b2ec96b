// Answers "is it working?": the badge, the notice and the row of facts under them.
import { byId, element, showOnce } from './dom.js';
import { plural, span, whole } from './format.js';

const STATES = {
  live: { label: 'Live', tone: 'good' },
  stalled: { label: 'Stalled', tone: 'bad' },
  'no-instances': { label: 'No instances', tone: 'bad' },
  unknown: { label: 'Status unknown', tone: 'warn' },
};
const NO_KAFKA = { label: 'No Kafka', tone: 'bad', notice: 'Kafka does not answer, so nothing new can be shown.' };
const HISTORY_TONES = { current: 'good', starting: 'quiet', off: 'quiet', behind: 'warn', failed: 'bad' };

export function showStatus(status, terms, problem) {
  const state = status.kafka ? { ...STATES[status.state], notice: status.state !== 'live' && status.summary } : NO_KAFKA;
  const notice = [state.notice, ...nodeNotices(status), historyNotice(status.history) || problem].filter(Boolean).join(' ');
  showBadge({ ...state, notice });
  showOnce(byId('health'), status, () => [pipeline(status), waiting(status), nodes(status), history(status.history, terms)]);
}

/** Text is set only when it changes, or screen readers would say it every second. */
export function showBadge({ label, tone, notice, stale = false }) {
  for (const [node, text] of [[byId('state'), label], [byId('notice'), notice || '']]) {
    if (node.textContent !== text) node.textContent = text;
  }
  byId('state').className = tone;
  byId('notice').className = `notice ${tone === 'bad' ? 'bad' : 'warn'}`;
  byId('notice').hidden = !notice;
  document.body.classList.toggle('stale', stale);
  document.title = tone === 'bad' ? `${label} · Sluice` : 'Sluice';
}

const sentence = text => `${text[0].toUpperCase()}${text.slice(1)}.`;

function historyNotice({ state, behind, denied, failure }) {
  if (failure) return sentence(failure);
  if (state === 'behind') return `The history is about ${plural(behind, 'record')} behind, so the latest verdicts are not shown yet.`;
  return denied.length > 0 && `The history may not read ${denied.join(', ')}.`;
}

const nodeNotices = ({ nodes: links = [] }) => links.filter(link => link.problem).map(link => `This process can't use the ${link.chain} node: ${link.problem}.`);

const fact = (id, name, ...lines) => element('div', { id }, element('dt', {}, name), element('dd', {}, ...lines));
const line = (tone, text) => element('span', { class: `dot ${tone}` }, text);
const detail = text => element('small', {}, text);

function pipeline({ state, instances }) {
  const partitions = list => (list.length > 0 ? `${list.length === 1 ? 'partition' : 'partitions'} ${list.join(', ')}` : 'no partitions');
  return fact('instances', 'Instances',
    line(STATES[state].tone, state === 'unknown' ? 'Not known' : `${instances.length || 'None'} ${state === 'stalled' ? 'joined, but stalled' : 'running'}`),
    instances.map(({ id, host, partitions: own }) => element('small', { title: id }, `${host}: ${partitions(own)}`)));
}

function waiting({ state, lag, inboxWaiting }) {
  if (lag.raw == null) return fact('waiting', 'Waiting', line('quiet', 'Not known'));
  const total = lag.raw + (lag.inbox ?? 0) + (inboxWaiting ?? 0);
  return fact('waiting', 'Waiting', line(total > 0 ? STATES[state].tone : 'good', total > 0 ? plural(total, 'record') : 'Nothing'),
    lag.inbox != null && detail(`${whole(lag.raw)} for a verdict, ${whole(lag.inbox)} unread in the inbox`),
    inboxWaiting != null && detail(`${whole(inboxWaiting)} for a parent or a node, on this instance`));
}

function nodes({ nodes: links = [] }) {
  return fact('nodes', 'Node links', links.length === 0 && line('quiet', 'None set for this process'),
    links.map(({ chain, address, up, problem }) =>
      element('div', {}, up ? line('good', `${chain}: up`) : problem ? line('bad', `${chain}: down`) : line('quiet', `${chain}: not asked yet`), detail(address))),
    links.length > 0 && detail('as reached from this process'));
}

function history({ state, behind }, { retention }) {
  const text = { current: 'Up to date', starting: 'Starting', off: 'Off', behind: `${plural(behind, 'record')} behind`, failed: 'Stopped' }[state];
  return fact('history', 'History', line(HISTORY_TONES[state], text), retention > 0 && detail(`kept for up to ${span(retention)}`));
}
