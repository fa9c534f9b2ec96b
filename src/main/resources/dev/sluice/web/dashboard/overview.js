import { lineChart, LOGARITHMIC, stackedChart } from './charts.js';
import { byId, element, offer, showList, showOnce } from './dom.js';
import { showChoices } from './filters.js';
import { brief, clock, duration, percent, span, whole } from './format.js';
import { linkTo, view } from './view.js';

const REASONS_CHARTED = 5;
const NOTHING = 'No rejections in this range.';

const rate = name => (point, seconds) => point[name] / seconds;
const lineCharts = [
  lineChart(byId('rates'), [
    { label: 'Accepted', tone: 'good', value: rate('accepted') },
    { label: 'Rejected', tone: 'bad', value: rate('rejected') },
    { label: 'Duplicates', tone: 'dim', dash: [4, 4], value: rate('duplicate') },
  ], figure => (figure > 0 && figure < 0.01 ? figure.toPrecision(1) : brief(figure))),
  lineChart(byId('latency'), [
    { label: 'Median', tone: 'accent', value: point => point.p50 },
    { label: 'p99', tone: 'warn', dash: [4, 4], value: point => point.p99 },
  ], duration, LOGARITHMIC),
  lineChart(byId('lag'), [{ label: 'Lag', tone: 'accent', value: point => point.lag }], brief),
];
const reasonChart = stackedChart(byId('reasons'), brief);

/** The reason that has each colour. A reason keeps its colour for as long as it is charted. */
let coloured = [];

export function showOverview(overview) {
  const reasons = Object.entries(overview.total.reasons).map(([name, rejected]) => ({ name, rejected }))
    .sort((one, other) => other.rejected - one.rejected || one.name.localeCompare(other.name));
  showTiles(overview);
  lineCharts.forEach(draw => draw(overview));
  showReasonChart(overview, reasons.map(row => row.name));
  showRelays(overview);
  showBars('by-reason', 'reason', reasons, { tone: row => (coloured.includes(row.name) ? `series-${coloured.indexOf(row.name)}` : 'rest') });
  showBars('by-chain', 'chain', overview.chains, {});
  showBars('by-culprit', 'search', overview.culprits, { detail: row => row.kind, empty: 'No rejection in this range blames a key or an address.' });
  offer(byId('relay'), overview.relays);
  byId('culprits-note').textContent = overview.culpritsFromLatest ? `in the latest ${whole(overview.culpritsFromLatest)} failures` : '';
  byId('coverage').textContent = coverage(overview);
}

function coverage({ figuresFromLatest, completeSince, start }) {
  if (figuresFromLatest) return `The figures count only the latest ${whole(figuresFromLatest)} matches.`;
  return completeSince > start ? `The figures are complete from ${clock(completeSince * 1000)}.` : '';
}

function showTiles({ total, verdicts }) {
  const share = count => (verdicts ? `${percent(count / verdicts)} of verdicts` : 'no verdicts in this range');
  const tiles = [
    ['Accepted', whole(total.accepted), share(total.accepted), total.accepted && 'good'],
    ['Rejected', whole(total.rejected), share(total.rejected), total.rejected && 'bad'],
    ['Duplicates', whole(total.duplicate), 'already accepted'],
    ['Node refused', whole(total.refused), total.forwarded ? `${whole(total.forwarded)} reached a node` : 'of those accepted', total.refused && 'bad'],
    // A conflict has no relay, key or id to be counted by.
    view().relay || view().search ? ['Conflicts', whole(null), 'listed below'] : ['Conflicts', whole(total.conflict), 'pairs', total.conflict && 'warn'],
    ['Latency', duration(total.p50), `median; p99 ${duration(total.p99)}`],
  ];
  showOnce(byId('tiles'), tiles, () => tiles.map(([name, figure, detail, tone]) =>
    element('div', { class: `tile ${tone || ''}` }, element('dt', {}, name), element('dd', {}, element('strong', {}, figure), element('small', {}, detail)))));
}

function showReasonChart(overview, names) {
  const charted = names.slice(0, REASONS_CHARTED);
  const newcomers = charted.filter(name => !coloured.includes(name));
  coloured = Array.from({ length: REASONS_CHARTED }, (_, place) => (charted.includes(coloured[place]) ? coloured[place] : newcomers.shift()));
  const layers = coloured.flatMap((name, place) => (name ? [{ label: name, tone: `series-${place}`, value: point => point.reasons[name] ?? 0 }] : []));
  const rest = point => point.rejected - charted.reduce((sum, name) => sum + (point.reasons[name] ?? 0), 0);
  if (names.length === 0 || names.length > charted.length) layers.push({ label: names.length ? 'Others' : 'Rejections', tone: 'rest', value: rest });
  reasonChart(overview, layers);
  byId('reasons-unit').textContent = `rejections in each ${span(overview.step)}`;
}

function showRelays({ relaysByShare, relaysByCount }) {
  const share = row => row.rejected / row.verdicts;
  const byCount = view().rank === 'count';
  showChoices(byId('ranks'), 'rank', [['', 'By share'], ['count', 'By count']], byCount ? 'count' : '');
  showBars('by-relay', 'relay', byCount ? relaysByCount : relaysByShare, byCount
    ? { detail: row => `${percent(share(row))} of ${whole(row.verdicts)}` }
    : { detail: row => `${whole(row.rejected)} of ${whole(row.verdicts)}`, figure: row => percent(share(row)), length: share });
}

/** Each bar sets the filter `field`, or clears it if it is set to that bar. */
function showBars(id, field, rows, { detail = () => '', figure = row => whole(row.rejected), length, tone = () => 'bad', empty = NOTHING }) {
  const most = Math.max(...rows.map(row => row.rejected));
  showList(byId(id), rows, {
    key: row => `${row.kind}:${row.name}`,
    create: row => element('a', { title: row.name }, element('span', {}, row.name), element('small', {}), element('b', {})),
    update(bar, row) {
      const chosen = view()[field] === row.name;
      bar.href = linkTo({ [field]: chosen ? '' : row.name, cursor: '' });
      bar.setAttribute('aria-current', chosen);
      bar.style.setProperty('--share', `${100 * (length?.(row) ?? row.rejected / most)}%`);
      bar.style.setProperty('--colour', `var(--${tone(row)})`);
      bar.children[1].textContent = detail(row);
      bar.children[2].textContent = figure(row);
    },
    empty,
  });
}
