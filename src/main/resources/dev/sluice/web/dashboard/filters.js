// The time range and the filters, which apply to the whole page.
import { byId, element, offer } from './dom.js';
import { span } from './format.js';
import { go, linkTo, view } from './view.js';

const SELECTS = ['reason', 'chain', 'relay'];
const FILTERS = [...SELECTS, 'search'];
const NO_FILTERS = Object.fromEntries([...FILTERS, 'cursor'].map(name => [name, '']));
const RANGES = [60, 300, 900, 3600, 6 * 3600, 86_400, 7 * 86_400];
const DEFAULT_RANGE = 300;
const search = byId('search').elements.search;

let ranges = RANGES;

SELECTS.forEach(name => byId(name).addEventListener('change', event => go({ [name]: event.target.value, cursor: '' })));
byId('clear').addEventListener('click', () => go(NO_FILTERS));
byId('search').addEventListener('submit', event => {
  event.preventDefault();
  go({ ...NO_FILTERS, search: search.value.trim() });
});
search.addEventListener('input', () => search.value || go({ search: '', cursor: '' }));
document.addEventListener('keydown', event => {
  if (event.key === '/' && !event.target.matches('input, textarea')) {
    event.preventDefault();
    search.select();
  }
});

export function offerFilters({ reasons, chains, retention }) {
  offer(byId('reason'), Object.keys(reasons).sort());
  offer(byId('chain'), chains);
  if (retention > 0) ranges = [...RANGES.filter(seconds => seconds < retention), retention];
  showRanges();
}

export const range = () => ranges.find(seconds => seconds >= (Number(view().seconds) || DEFAULT_RANGE)) ?? ranges.at(-1);

export const isFiltered = () => FILTERS.some(name => view()[name]);

/** The range and the filters as a query, with any more of the view's parameters. */
export function query(...more) {
  const now = view();
  return new URLSearchParams([['seconds', range()], ...[...FILTERS, ...more].filter(name => now[name]).map(name => [name, now[name]])]).toString();
}

export function showFilters() {
  const now = view();
  for (const name of SELECTS) {
    offer(byId(name), [now[name] ?? '']);
    byId(name).value = now[name] ?? '';
  }
  byId('clear').hidden = !isFiltered();
  search.value = now.search ?? '';
  document.body.classList.toggle('searching', Boolean(now.search));
  showRanges();
}

const showRanges = () => showChoices(byId('ranges'), 'seconds', ranges.map(seconds => [String(seconds), span(seconds)]), String(range()));

/** Each choice is [value, label], and links to the view with that value. */
export function showChoices(box, name, choices, chosen) {
  if (box.children.length !== choices.length) box.replaceChildren(...choices.map(() => element('a', {})));
  choices.forEach(([value, label], place) => {
    const link = box.children[place];
    link.href = linkTo({ [name]: value, cursor: '' });
    if (link.textContent !== label) link.textContent = label;
    link.setAttribute('aria-current', value === chosen);
  });
}
