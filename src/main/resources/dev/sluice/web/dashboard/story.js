// A transaction's page: what became of it, and each step on the way.
import { element } from './dom.js';
import { clock, plural } from './format.js';
import { placeOf, storyOf } from './view.js';

const NODE_RESULTS = {
  taken: 'Taken by the node',
  known: "Already in the node's mempool",
  mined: 'Already mined',
  refused: 'Refused by the node',
};

const toneOf = verdict => (verdict.verdict === 'accepted' ? 'good' : verdict.reason === 'DUPLICATE' ? 'quiet' : 'bad');
const tag = (tone, text) => element('span', { class: `tag ${tone}` }, text);
const nodeResult = ({ result }) => NODE_RESULTS[result] ?? result;
const nodeTone = ({ result }) => (result === 'refused' ? 'bad' : 'good');

/** `shown` is the copy whose verdict is drawn below. */
export function drawStory(story, shown) {
  const steps = [
    ...story.copies.map(copy => copyStep(copy, copy === shown)),
    ...story.conflicts.map(conflict => conflictStep(conflict, story.txId)),
    ...story.forwarding.map(nodeStep),
  ].sort((one, other) => Date.parse(one.time) - Date.parse(other.time));
  return [
    story.txId && element('code', { class: 'dim' }, story.txId),
    drawOutcome(story),
    story.truncated && element('p', { class: 'dim' }, 'Older copies are left out.'),
    element('ol', { class: 'steps' }, steps.map(({ time, tone, parts }) =>
      element('li', { class: tone }, element('time', { datetime: time }, clock(time)), parts))),
  ];
}

function drawOutcome({ verdict, forwarding, conflicts }) {
  // A duplicate implies an acceptance, which may have left the history.
  const accepted = verdict && toneOf(verdict) !== 'bad';
  const answer = forwarding.at(-1);
  return element('p', { class: 'outcome' },
    verdict && (accepted ? tag('good', 'Accepted by Sluice') : tag('bad', 'Rejected by Sluice')),
    answer ? tag(nodeTone(answer), nodeResult(answer)) : accepted && tag('quiet', 'No answer from a node is recorded'),
    conflicts.length > 0 && tag('warn', plural(conflicts.length, 'conflict')));
}

function copyStep(copy, isShown) {
  const outcome = element('b', {}, copy.reason ?? 'accepted');
  return {
    time: copy.judgedAt,
    tone: toneOf(copy),
    parts: [element('span', {}, 'Received', copy.relay && [' from ', element('span', {}, copy.relay)], copy.id && [' as ', element('span', {}, copy.id)], ': ',
      copy.txId ? element('a', { href: storyOf(copy), 'aria-current': isShown }, outcome) : outcome)],
  };
}

function conflictStep({ first, second, kind, claims, claimCount }, txId) {
  const other = first.txId === txId ? second : first;
  return {
    time: second.acceptedAt,
    tone: 'warn',
    parts: [
      element('span', {}, element('b', {}, 'Conflict'), ` with ${other === first ? 'an earlier' : 'a later'} transaction`),
      element('a', { class: 'link', href: storyOf(other) }, element('code', {}, other.txId)),
      element('small', {}, `Both ${kind === 'output' ? 'spend' : 'use'} ${claimCount === 1 ? `this ${kind}` : plural(claimCount, kind)}:`),
      ...claims.map(claim => element('code', { class: 'claim dim' }, claim)),
    ],
  };
}

function nodeStep(answer) {
  return {
    time: answer.refusedAt ?? answer.forwardedAt,
    tone: nodeTone(answer),
    parts: [element('b', {}, nodeResult(answer)), answer.message != null && element('span', {}, `${answer.message} (${answer.nativeCode})`)],
  };
}

/** The copy that the address names, or else the one whose verdict counts. */
export const copyToShow = ({ copies, verdict }, place) =>
  copies.find(copy => placeOf(copy) === place) ?? copies.find(copy => placeOf(copy) === placeOf(verdict));
