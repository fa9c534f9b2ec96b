// The cause of a rejection and its repair. Both are costly, so Sluice works them out only on request.
import { ask, explain } from './api.js';
import { element } from './dom.js';

const box = (tone, title, ...content) => element('div', { class: `remedy ${tone}` }, element('b', {}, title), ...content);
const list = lines => element('ul', {}, lines.map(line => element('li', {}, line)));

/**
 * `request` gives the parameters and the body that send the transaction again, as the `place`-th of that body.
 * `explained` says that the verdict came with its cause, if it has one.
 */
export function drawAdvice(verdict, request, { place = 0, explained = false } = {}) {
  if (verdict.verdict === 'accepted') return drawRemark(verdict);
  if (!request || !verdict.txId || verdict.reason === 'DUPLICATE') return null;

  async function post(path, more) {
    const { parameters, body } = await request();
    return [await ask(`${path}?${new URLSearchParams({ ...parameters, ...more })}`, { method: 'POST', body })].flat()[place];
  }
  const cause = element('div', { class: 'cause', 'aria-live': 'polite', hidden: verdict.cause ? null : '' }, verdict.cause && drawCause(verdict, verdict));
  const repair = element('div', { class: 'repair', 'aria-live': 'polite', hidden: '' });
  return element('div', { class: 'advice' },
    element('div', { class: 'toolbar' },
      !explained && action('find-cause', 'Find the cause', cause, async () => drawCause(await post('v1/check', { explain: true }), verdict)),
      action('try-repair', 'Try to repair it', repair, async () => drawRepair(await post('v1/repair')))),
    cause, repair);
}

function action(name, label, result, work) {
  const button = element('button', { type: 'button', class: name }, label);
  button.addEventListener('click', async () => {
    button.disabled = true;
    result.replaceChildren(await work().catch(error => box('warn', 'That did not work', explain(error))));
    result.hidden = false;
    button.disabled = false;
  });
  return button;
}

function drawRemark({ relayRefusal }) {
  return relayRefusal && box('warn', 'A node would not relay it', relayRefusal.message, relayRefusal.nativeCode && ` (${relayRefusal.nativeCode})`);
}

function drawCause(checked, recorded) {
  if (checked.cause) return box('warn', `Cause: ${checked.cause}`, checked.causeMessage);
  return checked.reason === recorded.reason
    ? box('quiet', 'No known mistake fits', 'A cause is named only when a signature verifies under it.')
    : box('quiet', 'The verdict differs here', `Under this process's policy it is ${checked.reason ?? 'accepted'}.`);
}

function drawRepair({ result, changes, needs, previousTxId, verdict, ...submission }) {
  if (result === 'unrepaired') return box('quiet', 'Sluice can\'t repair it', list(needs));
  if (result === 'unchanged') return box('good', 'It needs no repair', 'Under this process\'s policy it is accepted as it is.');
  const text = element('textarea', { readonly: '', rows: 4, 'aria-label': 'The repaired submission' }, JSON.stringify(submission));
  text.addEventListener('focus', () => text.select());
  return box('good', 'Repaired, and accepted in a dry run', list(changes),
    previousTxId && element('p', {}, 'Its txId changes to ', element('code', {}, verdict.txId)),
    text, element('small', {}, 'Nothing has been sent. Submit this in its place.'));
}
