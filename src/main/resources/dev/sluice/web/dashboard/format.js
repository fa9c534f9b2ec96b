const UNKNOWN = '–';
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export const whole = count => count?.toLocaleString('en') ?? UNKNOWN;

export const brief = figure => (figure == null ? UNKNOWN : compact.format(figure));

export const plural = (count, noun) => `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;

export function duration(millis) {
  if (millis == null) return UNKNOWN;
  if (millis < 1000) return `${brief(millis)} ms`;
  return millis < 120_000 ? `${brief(millis / 1000)} s` : `${brief(millis / 60_000)} min`;
}

export const percent = share => `${share > 0 && share < 0.1 ? (100 * share).toFixed(1) : Math.round(100 * share)}%`;

/** A length of time in seconds, in its largest whole unit. */
export function span(seconds) {
  const [size, unit] = [[86_400, 'd'], [3600, 'h'], [60, 'min'], [1, 's']].find(([each]) => seconds % each === 0);
  return `${seconds / size} ${unit}`;
}

export const day = date => date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short' });

/** The time of day, after the date if it is not today's. */
export function clock(time) {
  const date = new Date(time);
  return `${date.toDateString() === new Date().toDateString() ? '' : `${day(date)} `}${date.toLocaleTimeString('en-GB')}`;
}

export const shortId = id => `${id.slice(0, 8)}…${id.slice(-4)}`;
