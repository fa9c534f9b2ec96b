// Draws a lock, key by key.
import { element } from './dom.js';
import { plural } from './format.js';

const MOST_SLOTS = 40;
const STATES = {
  valid: { mark: '✓', label: 'signed', tone: 'good' },
  invalid: { mark: '✗', label: 'failed', tone: 'bad' },
  unchecked: { mark: '●', label: 'signed, not verified', tone: 'accent' },
  unseen: { mark: '?', label: 'not checked', tone: 'quiet' },
  absent: { mark: '', label: 'did not sign', tone: 'quiet' },
  missing: { mark: '!', label: 'did not sign', tone: 'bad' },
  surplus: { mark: '+', label: 'surplus', tone: 'warn' },
};

export function drawLock(lock, verdict) {
  const blamed = verdict.input == null ? verdict.locks.length === 1 : lock.inputs.includes(verdict.input);
  const atFault = verdict.verdict === 'rejected' && blamed;
  const states = statesOf(lock, verdict.reason === 'SURPLUS_SIGNATURES' && (blamed || verdict.input == null));
  return element('section', { class: atFault ? 'lock at-fault' : 'lock' },
    element('h4', {}, lock.kind,
      lock.threshold > 0 && lock.keys.length > 1 && element('span', { class: 'tag accent' }, `${lock.threshold} of ${lock.keys.length}`),
      lock.inputs.length > 0 && element('small', {}, `${lock.inputs.length === 1 ? 'input' : 'inputs'} ${lock.inputs.join(', ')}`)),
    lock.address && element('code', { class: 'dim' }, lock.address),
    lock.note && element('p', { class: 'dim' }, lock.note),
    lock.threshold > 0 && lock.keys.length > 1 && !states.includes('unseen') && drawSlots(lock, states),
    element('ol', {}, lock.keys.map((key, place) => drawKey(key, place, states[place], place < lock.required))));
}

/** Required keys come first, so the signers past the threshold are ones that can be dropped. */
function statesOf(lock, hasSurplus) {
  // With every key unchecked, the verdict fell before anyone knew who signed.
  if (!hasSurplus && lock.keys.every(key => key.status === 'unchecked')) return lock.keys.map(() => 'unseen');
  let signers = 0;
  return lock.keys.map((key, place) => {
    if (key.status === 'absent') return place < lock.required ? 'missing' : 'absent';
    return hasSurplus && ++signers > lock.threshold ? 'surplus' : key.status;
  });
}

function drawSlots(lock, states) {
  const signed = states.filter(state => state !== 'absent' && state !== 'missing');
  const open = Math.max(0, lock.threshold - signed.length);
  const slots = [...signed.map(state => STATES[state].tone), ...Array(Math.min(open, MOST_SLOTS)).fill('bad open')];
  return element('p', { class: 'slots' },
    slots.length <= MOST_SLOTS && slots.map(tone => element('i', { class: tone })),
    element('small', {}, `${plural(signed.length, 'key')} signed, threshold ${lock.threshold}`));
}

function drawKey(key, place, state, required) {
  const { mark, label, tone } = STATES[state];
  return element('li', { class: `key ${state} ${tone}` },
    element('span', { class: 'mark', 'aria-hidden': 'true' }, mark),
    element('span', {}, `Key ${place} `, element('small', {}, key.scheme), element('code', { title: key.key }, key.address ?? (key.key || 'not known'))),
    element('span', { class: 'tags' }, required && element('span', { class: 'tag quiet' }, 'required'), element('span', { class: 'tag' }, label)));
}
