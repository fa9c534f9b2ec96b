import { clock } from './format.js';

const HEIGHT = 160;
const LINEAR = { range: (_, least, most) => [0, Math.max(4, most ?? 0) * 1.1] };
/** For figures of 1 and more, where one spike would flatten the rest. */
export const LOGARITHMIC = { distr: 3, range: (_, least, most) => [1, 10 ** Math.ceil(Math.log10(Math.max(100, most ?? 0)))] };

/** A canvas knows no CSS variables, so the page resolves them. */
function colour(box, name, opacity = 1) {
  box.style.color = `var(--${name})`;
  return getComputedStyle(box).color.replace(')', `, ${opacity})`);
}

/** Each line is {label, tone, dash, value(point, step)}. Returns a function that draws an overview. */
export function chart(box, lines, format, scale = LINEAR) {
  const axis = { stroke: () => colour(box, 'dim'), grid: { stroke: () => colour(box, 'line'), width: 1 }, ticks: { show: false }, font: '11px Inter, system-ui, sans-serif' };
  const plot = new uPlot({
    width: box.clientWidth,
    height: HEIGHT,
    padding: [8, 22, 0, 0],
    cursor: { y: false, drag: { x: false }, sync: { key: 'time' } },
    scales: { y: scale },
    hooks: { setCursor: [({ cursor, data }) => { box.dataset.time = cursor.idx == null ? '' : clock(data[0][cursor.idx] * 1000); }] },
    axes: [
      { ...axis, size: 24, space: (_, axisIndex, from, to, width) => (to - from > 120 && width < 320 ? 40 : 64), values: (_, times, axisIndex, space, step) => times.map(time => tick(time, step)) },
      { ...axis, size: 52, space: 32, values: (_, figures) => figures.map(format), ...(scale === LOGARITHMIC && { splits: powersOfTen, filter: (_, all) => all }) },
    ],
    series: [{}, ...lines.map(line => ({
      label: line.label,
      width: 1.75,
      dash: line.dash,
      stroke: () => colour(box, line.tone),
      fill: line.dash ? undefined : () => colour(box, line.tone, 0.1),
      points: { show: false, filter: lonePoints, size: 4 },
      value: (self, figure, series, pointed) => format(pointed == null ? self.data[series].at(-1) : figure),
    }))],
  }, [[], ...lines.map(() => [])], box);
  new ResizeObserver(() => box.clientWidth > 0 && plot.setSize({ width: box.clientWidth, height: HEIGHT })).observe(box);

  return ({ start, step, points, wholeSince }) => {
    const times = points.map((_, place) => start + (place + 1) * step);
    const known = place => times[place] - step >= wholeSince;
    plot.setData([times, ...lines.map(line => points.map((point, place) => (known(place) ? line.value(point, step) ?? null : null)))]);
  };
}

const tick = (time, step) => new Date(time * 1000).toLocaleTimeString('en-GB', { timeStyle: step < 60 ? 'medium' : 'short' });

function powersOfTen(plot, axisIndex, least, most) {
  return Array.from({ length: Math.round(Math.log10(most)) + 1 }, (_, power) => 10 ** power);
}

/** A figure between two gaps has no line, so it gets a dot. */
function lonePoints(plot, series) {
  const figures = plot.data[series];
  return [...figures.keys()].filter(place => figures[place] != null && figures[place - 1] == null && figures[place + 1] == null);
}
