// The two side panels: one transaction in full, and the dry run.
import { drawAdvice } from './advice.js';
import { ask, explain, Refused } from './api.js';
import { byId, element, showOnce } from './dom.js';
import { copyToShow, drawStory } from './story.js';
import { drawVerdict } from './verdict.js';
import { go, view } from './view.js';

const MOST_VERDICTS = 50;

const note = text => element('p', { class: 'empty' }, text);
let terms;
let wantedStory = '';
let checks = 0;

for (const [panel, names] of [[byId('detail'), ['tx', 'entry', 'copy']], [byId('check'), ['check']]]) {
  panel.addEventListener('close', () => !panel.open && names.some(name => view()[name]) && go(Object.fromEntries(names.map(name => [name, '']))));
  panel.addEventListener('mousedown', event => event.target === panel && event.clientX < panel.offsetLeft && panel.close());
}
byId('open-check').addEventListener('click', () => go({ check: '1' }));
// Browsers offer the clipboard only on loopback or HTTPS.
byId('copy-link').hidden = !navigator.clipboard;
byId('copy-link').addEventListener('click', async ({ target }) => {
  await navigator.clipboard.writeText(location.href);
  target.textContent = 'Copied';
  setTimeout(() => { target.textContent = 'Copy link'; }, 1500);
});
byId('check-form').addEventListener('submit', event => {
  event.preventDefault();
  check(Object.fromEntries(new FormData(event.target)));
});

/** Called on every refresh too, so that an open story follows what happens next. */
export function showPanels(knownTerms) {
  terms = knownTerms;
  const { tx, entry, check: checking } = view();
  const story = tx || entry ? new URLSearchParams(tx ? { tx } : { entry }).toString() : '';
  setOpen(byId('check'), checking);
  setOpen(byId('detail'), story);
  const isNew = story !== wantedStory;
  wantedStory = story;
  if (story && isNew) showMessage('Looking it up…');
  if (story) showStory(story, isNew);
}

function setOpen(panel, open) {
  if (open && !panel.open) panel.showModal();
  if (!open) panel.close();
}

function showMessage(text) {
  showOnce(byId('story'), text, () => [note(text)]);
  showOnce(byId('detail-body'), null, () => []);
}

async function showStory(wanted, isNew) {
  try {
    const story = await ask(`dashboard/story?${wanted}`);
    if (wanted !== wantedStory) return;
    const copy = copyToShow(story, view().copy);
    showOnce(byId('story'), [story, location.hash], () => drawStory(story, copy));
    showOnce(byId('detail-body'), copy ?? null, () => [copy && drawVerdict(copy, terms.reasons, drawAdvice(copy, copy.source && (() => fromTopic(copy.source))))]);
  } catch (error) {
    if (wanted === wantedStory && (isNew || (error instanceof Refused && !byId('story').querySelector('.steps')))) showMessage(explain(error));
  }
}

/** The request that sends a raw record again, as a dry run. */
async function fromTopic({ partition, offset }) {
  return { parameters: {}, body: JSON.stringify(await ask(`dashboard/raw/${partition}/${offset}`)) };
}

async function check({ text, parents, chain, network }) {
  const thisCheck = ++checks;
  const box = byId('check-result');
  box.replaceChildren(note('Waiting for the verdict…'));
  // The parents stand first in the body, and a parameter says how many bytes they take.
  const first = parents.trim() && `${parents.trim()}\n`;
  const request = { parameters: { chain, network, ...(first && { parentBytes: new Blob([first]).size }) }, body: first + text };
  const nodes = await ask(`v1/check?${new URLSearchParams({ ...request.parameters, explain: true })}`, { method: 'POST', body: request.body })
    .then(verdicts => drawAll([verdicts].flat(), request), error => [note(explain(error))]);
  if (thisCheck === checks) box.replaceChildren(...nodes);
}

function drawAll(verdicts, request) {
  const more = verdicts.length - MOST_VERDICTS;
  return [
    ...verdicts.slice(0, MOST_VERDICTS).map((verdict, place) => drawVerdict(verdict, terms.reasons, drawAdvice(verdict, async () => request, { place, explained: true }))),
    ...(more > 0 ? [note(`${more} more are not shown.`)] : []),
  ];
}
