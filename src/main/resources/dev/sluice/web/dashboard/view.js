// What the page shows stands in its address, so that every view is a link.

export const view = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export function linkTo(changes) {
  return `#${new URLSearchParams(Object.entries({ ...view(), ...changes }).filter(([, value]) => value))}`;
}

export function go(changes) {
  location.hash = linkTo(changes);
}

/** Keeps only the time range. */
export const searchFor = text => `#${new URLSearchParams({ ...(view().seconds && { seconds: view().seconds }), search: text })}`;

export const placeOf = ({ source }) => (source ? `${source.partition}-${source.offset}` : '');

/** A transaction's page, at one of its copies. A record that did not decode has no txId, and is named by its entry. */
export const storyOf = verdict => linkTo({ tx: verdict.txId, entry: verdict.txId ? '' : verdict.entry, copy: placeOf(verdict) });
