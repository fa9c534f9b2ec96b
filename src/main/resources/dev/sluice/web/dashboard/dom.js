// Everything on the page is built here, from text nodes: nothing that a sender wrote is ever parsed as markup.

const lastShown = new WeakMap();

export const byId = id => document.getElementById(id);

/** Children that are null, undefined or false are left out. */
export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value != null) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter(child => child != null && child !== false));
  return node;
}

/** Shows the items as a list. A row whose key stays keeps its node, and so its focus and any click under way. */
export function showList(list, items, { key, create, update, empty }) {
  if (items.length === 0) {
    list.replaceChildren(element('li', { class: 'empty' }, empty));
    return;
  }
  const focused = document.activeElement;
  const keys = new Set(items.map(key));
  [...list.children].filter(row => !keys.has(row.dataset.key)).forEach(row => row.remove());
  const rows = new Map([...list.children].map(row => [row.dataset.key, row]));
  items.forEach((item, place) => {
    const row = rows.get(key(item)) ?? element('li', { 'data-key': key(item) }, create(item));
    update?.(row.firstChild, item);
    if (list.children[place] !== row) list.insertBefore(row, list.children[place] ?? null);
  });
  if (focused !== document.activeElement && list.contains(focused)) focused.focus({ preventScroll: true });
}

/** Adds the options that a select lacks. */
export function offer(select, values) {
  const present = new Set([...select.options].map(option => option.value));
  select.append(...values.filter(value => !present.has(value)).map(value => element('option', { value }, value)));
}

/** Replaces the children only when what they show has changed, so that a selection in them lasts. */
export function showOnce(box, data, draw) {
  const shown = JSON.stringify(data);
  if (lastShown.get(box) !== shown) box.replaceChildren(...draw().filter(Boolean));
  lastShown.set(box, shown);
}
