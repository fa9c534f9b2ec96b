import { clock, day, whole } from './format.js';

const HEIGHT = 150;
const LINEAR = { range: (_, least, most) => [0, (most || 4) * 1.1] };
const COUNTS = { range: (_, least, most) => [0, Math.max(4, most ?? 0) * 1.1] };
/** Half a step more at each end, so that the outer bars are whole. */
const BARS = { range: ({ data: [times] }, first, last) => (times.length > 1 ? [first - (times[1] - times[0]) / 2, last + (times[1] - times[0]) / 2] : [first, last]) };
/** For figures of 1 and more, where one spike would flatten the rest. */
export const LOGARITHMIC = { distr: 3, range: (_, least, most) => [1, 10 ** Math.ceil(Math.log10(Math.max(100, most ?? 0)))] };

/** A canvas knows no CSS variables, so the page resolves them. */
function colour(box, name, opacity = 1) {
  box.style.color = `var(--${name})`;
  return getComputedStyle(box).color.replace(')', `, ${opacity})`);
}

function create(box, series, format, scale) {
  const isBars = scale === COUNTS;
  const axis = { stroke: () => colour(box, 'dim'), grid: { stroke: () => colour(box, 'line'), width: 1 }, ticks: { show: false }, font: '11px Inter, system-ui, sans-serif' };
  const plot = new uPlot({
    width: box.clientWidth,
    height: HEIGHT,
    padding: [8, 24, 0, 0],
    cursor: { y: false, drag: { x: false }, sync: { key: 'time' } },
    legend: { markers: { width: 0, fill: (self, place) => self.series[place].tone && `var(--${self.series[place].tone})` } },
    scales: { x: isBars ? BARS : {}, y: scale },
    hooks: { setCursor: [({ cursor, data }) => { box.dataset.time = cursor.idx == null ? '' : clock(data[0][cursor.idx] * 1000); }] },
    axes: [
      { ...axis, size: 24, space: 64, values: (_, times, axisIndex, space, step) => times.map(time => tick(time, step)) },
      { ...axis, size: 52, space: 30, values: (_, figures) => figures.map(format), ...(scale === LOGARITHMIC && { splits: powersOfTen, filter: (_, all) => all }) },
    ],
    series: [{}, ...series],
  }, [[], ...series.map(() => [])], box);
  const resizing = new ResizeObserver(() => box.clientWidth > 0 && plot.setSize({ width: box.clientWidth, height: HEIGHT }));
  resizing.observe(box);
  plot.hooks.destroy = [() => resizing.disconnect()];
  return plot;
}

const timesOf = ({ start, step, points }) => points.map((_, place) => start + place * step);

/** Each line is {label, tone, dash, value(point, seconds)}. Returns a function that draws an overview. */
export function lineChart(box, lines, format, scale = LINEAR) {
  const plot = create(box, lines.map(line => ({
    label: line.label,
    tone: line.tone,
    width: 1.75,
    dash: line.dash,
    stroke: () => colour(box, line.tone),
    fill: line.dash ? undefined : () => colour(box, line.tone, 0.1),
    points: { show: false, filter: lonePoints, size: 4 },
    value: (self, figure, series, pointed) => format(pointed == null ? self.data[series].at(-1) : figure),
  })), format, scale);

  return overview => {
    const { step, end, points, completeSince } = overview;
    const times = timesOf(overview);
    // The last step is not over yet, so its rate is over the seconds that it has had.
    const figure = (line, place) => (times[place] + step > completeSince ? line.value(points[place], Math.min(step, end - times[place])) ?? null : null);
    plot.setData([times, ...lines.map(line => times.map((_, place) => figure(line, place)))]);
  };
}

/** Returns a function that draws an overview as stacked bars. Each layer is {label, tone, value(point)}, the lowest first. */
export function stackedChart(box, format) {
  let plot;
  let drawn;
  let figures;
  return (overview, layers) => {
    // Each bar is drawn from zero to its running total, the tallest first, so that lower layers cover the rest.
    const topFirst = layers.toReversed();
    figures = topFirst.map(layer => overview.points.map(layer.value));
    const legend = JSON.stringify(topFirst);
    if (legend !== drawn) {
      drawn = legend;
      plot?.destroy();
      plot = create(box, topFirst.map(({ label, tone }, place) => ({
        label,
        tone,
        width: 0,
        fill: () => colour(box, tone),
        paths: uPlot.paths.bars({ size: [0.8, 40] }),
        points: { show: false },
        value: (self, total, series, pointed) => whole(pointed == null ? figures[place].reduce((sum, each) => sum + each, 0) : figures[place][pointed]),
      })), format, COUNTS);
    }
    const totals = figures.map((own, place) => own.map((_, point) => figures.slice(place).reduce((sum, layer) => sum + layer[point], 0)));
    plot.setData([timesOf(overview), ...totals]);
  };
}

function tick(time, step) {
  const date = new Date(time * 1000);
  const isMidnight = date.getHours() === 0 && date.getMinutes() === 0;
  return step >= 3600 && isMidnight ? day(date) : date.toLocaleTimeString('en-GB', { timeStyle: step < 60 ? 'medium' : 'short' });
}

function powersOfTen(plot, axisIndex, least, most) {
  return Array.from({ length: Math.round(Math.log10(most)) + 1 }, (_, power) => 10 ** power);
}

/** A figure between two gaps has no line, so it gets a dot. */
function lonePoints(plot, series) {
  const figures = plot.data[series];
  return [...figures.keys()].filter(place => figures[place] != null && figures[place - 1] == null && figures[place + 1] == null);
}
