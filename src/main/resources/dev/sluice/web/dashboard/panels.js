// The two side panels: one verdict in full, and the dry run.
import { ask, explain } from './api.js';
import { byId, element } from './dom.js';
import { drawVerdict } from './verdict.js';
import { go, view } from './view.js';

const MOST_VERDICTS = 50;

const note = text => element('p', { class: 'empty' }, text);
let terms;
let shownVerdict;
let checks = 0;

for (const [panel, name] of [[byId('detail'), 'verdict'], [byId('check'), 'check']]) {
  panel.addEventListener('close', () => view()[name] && go({ [name]: '' }));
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

export function showPanels(knownTerms) {
  terms = knownTerms;
  const { verdict, check: checking } = view();
  setOpen(byId('check'), checking);
  setOpen(byId('detail'), verdict);
  if (verdict !== shownVerdict) {
    shownVerdict = verdict;
    if (verdict) fill(byId('detail-body'), ask(`dashboard/verdicts/${encodeURIComponent(verdict)}`), () => verdict === shownVerdict);
  }
}

function setOpen(panel, open) {
  if (open && !panel.open) panel.showModal();
  if (!open) panel.close();
}

function check({ text, chain, network }) {
  const thisCheck = ++checks;
  const answer = ask(`v1/check?${new URLSearchParams({ chain, network })}`, { method: 'POST', body: text });
  fill(byId('check-result'), answer, () => thisCheck === checks);
}

async function fill(box, answer, isStillWanted) {
  box.replaceChildren(note('Waiting for the verdict…'));
  const nodes = await answer.then(verdicts => drawAll([verdicts].flat()), error => [note(explain(error))]);
  if (isStillWanted()) box.replaceChildren(...nodes);
}

function drawAll(verdicts) {
  const more = verdicts.length - MOST_VERDICTS;
  return [...verdicts.slice(0, MOST_VERDICTS).map(verdict => drawVerdict(verdict, terms.reasons)), ...(more > 0 ? [note(`${more} more are not shown.`)] : [])];
}
