// What the page shows stands in its address, so that every view is a link.

export const view = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export function linkTo(changes) {
  return `#${new URLSearchParams(Object.entries({ ...view(), ...changes }).filter(([, value]) => value))}`;
}

export function go(changes) {
  location.hash = linkTo(changes);
}
