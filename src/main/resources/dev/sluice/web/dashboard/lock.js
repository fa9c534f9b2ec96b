// Draws a lock, key by key.
import { element } from './dom.js';
import { isAtFault, statesOf } from './keys.js';
import { searchFor } from './view.js';

const MOST_SLOTS = 40;
const STATES = {
  valid: { mark: '✓', label: 'signed', tone: 'good', fillsSlot: true },
  invalid: { mark: '✗', label: 'failed', tone: 'bad', fillsSlot: true },
  unchecked: { mark: '●', label: 'signed, not verified', tone: 'accent', fillsSlot: true },
  surplus: { mark: '+', label: 'surplus', tone: 'warn', fillsSlot: true },
  unseen: { mark: '?', label: 'not checked', tone: 'quiet' },
  unmatched: { mark: '', label: 'no valid signature', tone: 'quiet' },
  absent: { mark: '', label: 'did not sign', tone: 'quiet' },
  missing: { mark: '!', label: 'did not sign', tone: 'bad' },
};

const searchLink = name => element('a', { href: searchFor(name) }, name);

export function drawLock(lock, verdict) {
  const states = statesOf(lock, verdict);
  const hasQuorum = lock.threshold > 0 && lock.keys.length > 1;
  const listsAllKeys = !verdict.locksTruncated && verdict.reason !== 'MALFORMED_WITNESS';
  // An Oasis descriptor's report lists strangers after its own keys.
  const listsOnlyItsKeys = !lock.kind.endsWith('-descriptor');
  return element('section', { class: isAtFault(lock, verdict) ? 'lock at-fault' : 'lock' },
    element('h4', {}, lock.kind,
      hasQuorum && element('span', { class: 'tag accent' }, listsAllKeys && listsOnlyItsKeys ? `${lock.threshold} of ${lock.keys.length}` : `threshold ${lock.threshold}`),
      lock.inputs.length > 0 && element('small', {}, `${lock.inputs.length === 1 ? 'input' : 'inputs'} ${lock.inputs.join(', ')}`)),
    lock.address && element('code', { class: 'dim' }, searchLink(lock.address)),
    lock.note && element('p', { class: 'dim' }, lock.note),
    hasQuorum && listsAllKeys && !states.includes('unseen') && drawSlots(lock, states),
    element('ol', {}, lock.keys.map((key, place) => drawKey(key, place, states[place], place < lock.required))),
    hasQuorum && states.includes('unseen') && element('p', { class: 'dim' }, 'The verdict was reached before the signatures were matched to these keys.'),
    states.includes('surplus') && lock.required < lock.threshold
      && element('p', { class: 'dim' }, 'Any signer that is not required could be the surplus one; the last in key order is marked.'));
}

function drawSlots(lock, states) {
  const filled = states.filter(state => STATES[state].fillsSlot);
  const failed = filled.filter(state => state === 'invalid').length;
  const missing = states.filter(state => state === 'missing').length;
  const open = Math.min(MOST_SLOTS, Math.max(missing, lock.threshold - filled.length));
  const slots = [...filled.map(state => STATES[state].tone), ...Array(open).fill('bad open')];
  return element('p', { class: 'slots' },
    slots.length <= MOST_SLOTS && slots.map(tone => element('i', { class: tone })),
    element('small', {}, [`${filled.length - failed} signed`, failed && `${failed} failed`, missing && `${missing} required missing`,
      `threshold ${lock.threshold}`].filter(Boolean).join(', ')));
}

function drawKey(key, place, state, required) {
  const { mark, label, tone } = STATES[state];
  return element('li', { class: `key ${state} ${tone}` },
    element('span', { class: 'mark', 'aria-hidden': 'true' }, mark),
    element('span', {}, `Key ${place} `, element('small', {}, key.scheme)),
    element('span', { class: 'tags' }, required && element('span', { class: 'tag quiet' }, 'required'), element('span', { class: 'tag' }, label)),
    element('code', { title: key.key }, key.address || key.key ? searchLink(key.address ?? key.key) : 'not known'));
}
