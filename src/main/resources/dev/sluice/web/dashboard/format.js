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

/** The time of day, or the date for another day. */
export function clock(time) {
  const date = new Date(time);
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString('en-GB')
    : date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short' });
}

export const shortId = id => `${id.slice(0, 8)}…${id.slice(-4)}`;
