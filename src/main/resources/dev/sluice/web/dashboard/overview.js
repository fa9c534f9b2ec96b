import { chart, LOGARITHMIC } from './charts.js';
import { byId, element, offer, showList } from './dom.js';
import { brief, duration, whole } from './format.js';
import { linkTo, view } from './view.js';

const OTHERS = '(others)';
const MOST_RELAYS_OFFERED = 200;

const rate = name => (point, step) => point[name] / step;
const charts = [
  chart(byId('rates'), [
    { label: 'Accepted', tone: 'good', value: rate('accepted') },
    { label: 'Rejected', tone: 'bad', value: rate('rejected') },
    { label: 'Repeats', tone: 'dim', dash: [4, 4], value: rate('repeats') },
  ], brief),
  chart(byId('latency'), [
    { label: 'Median', tone: 'accent', value: point => point.p50 },
    { label: 'p99', tone: 'warn', dash: [4, 4], value: point => point.p99 },
  ], duration, LOGARITHMIC),
  chart(byId('lag'), [{ label: 'Lag', tone: 'accent', value: point => point.lag }], brief),
];

// A bar filters the feed, which may be out of sight.
document.querySelectorAll('.bars').forEach(bars => bars.addEventListener('click', event => {
  if (event.target.closest('a[href]') && byId('rows').getBoundingClientRect().top > innerHeight) byId('feed').scrollIntoView();
}));

export function showOverview(overview) {
  showTiles(overview);
  charts.forEach(draw => draw(overview));
  ['reason', 'chain', 'relay'].forEach(field => showBars(field, overview[field]));
  if (byId('relay').length < MOST_RELAYS_OFFERED) {
    offer(byId('relay'), overview.relay.map(row => row.name).filter(name => name !== OTHERS));
  }
}

function showTiles({ total, lag }) {
  const judged = total.accepted + total.rejected;
  const share = count => (judged ? `${(100 * count / judged).toFixed(1)}% of those judged` : 'nothing judged in this span');
  const tile = (name, figure, detail, tone) =>
    element('div', { class: `tile ${tone}` }, element('dt', {}, name), element('dd', {}, element('strong', {}, figure), element('small', {}, detail)));
  byId('tiles').replaceChildren(
    tile('Accepted', whole(total.accepted), share(total.accepted), total.accepted ? 'good' : ''),
    tile('Rejected', whole(total.rejected), share(total.rejected), total.rejected ? 'bad' : ''),
    tile('Repeats', whole(total.repeats), 'already accepted', ''),
    tile('Conflicts', whole(total.conflicts), 'pairs of rivals', total.conflicts ? 'warn' : ''),
    tile('Latency', duration(total.p50), `median; p99 ${duration(total.p99)}`, ''),
    tile('Lag', whole(lag), lag == null ? 'not known' : 'records waiting now', ''));
}

function showBars(field, rows) {
  const most = Math.max(...rows.map(row => row.count));
  showList(byId(`by-${field}`), rows, {
    key: row => row.name,
    create: row => element('a', { title: row.name }, element('span', {}, row.name), element('i', {}), element('b', {})),
    update(bar, row) {
      const chosen = view()[field] === row.name;
      if (row.name !== OTHERS) bar.href = linkTo({ [field]: chosen ? '' : row.name });
      bar.setAttribute('aria-current', chosen);
      bar.style.setProperty('--share', `${100 * row.count / most}%`);
      bar.lastChild.textContent = whole(row.count);
    },
    empty: 'No rejections in this span.',
  });
}
