import { element } from './dom.js';
import { isAtFault } from './keys.js';
import { drawLock } from './lock.js';

const MEANING_OF_ACCEPTED = 'Every lock is satisfied, given the spent outputs supplied. Whether they are unspent, and the fee enough, is for the node to say.';

/** `advice` is a node that offers the cause and the repair, if there can be any. */
export function drawVerdict(verdict, reasons, advice) {
  const accepted = verdict.verdict === 'accepted';
  const tone = accepted ? 'good' : verdict.category === 'duplicate' ? 'quiet' : 'bad';
  const remedy = reasons?.[verdict.reason]?.remedy;
  const blamedFirst = verdict.locks.toSorted((one, other) => isAtFault(other, verdict) - isAtFault(one, verdict));
  return element('article', { class: `verdict ${tone}` },
    element('h3', {}, accepted ? '✓ Accepted' : verdict.reason, !accepted && element('span', { class: 'tag quiet' }, verdict.category)),
    element('p', {}, verdict.message ?? MEANING_OF_ACCEPTED),
    remedy && element('p', { class: 'remedy' }, element('b', {}, 'What to do'), remedy),
    advice,
    blamedFirst.map(lock => drawLock(lock, verdict)),
    verdict.locksTruncated && element('p', { class: 'dim' }, 'More locks, keys or inputs were left out to keep the verdict small.'),
    drawFacts(verdict));
}

function drawFacts({ txId, chain, network, id, relay, nativeCode, source, judgedAt, policy }) {
  const facts = {
    txId: txId && element('code', {}, txId),
    Chain: chain && [chain, network].filter(Boolean).join(', '),
    "Sender's id": id,
    Relay: relay,
    'Native code': nativeCode,
    Source: source && `${source.topic}, partition ${source.partition}, offset ${source.offset}`,
    Validated: judgedAt && new Date(judgedAt).toLocaleString('en-GB'),
    Policy: element('code', {}, policy),
  };
  return element('dl', { class: 'facts' },
    Object.entries(facts).filter(([, value]) => value).flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));
}
