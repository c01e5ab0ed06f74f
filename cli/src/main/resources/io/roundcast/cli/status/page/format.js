// Numbers as a person reads them.

const digits = (value, most) => value.toLocaleString('en', { maximumSignificantDigits: most });

export const count = (value) => Math.round(value).toLocaleString('en');

export const counted = (value, thing) => `${count(value)} ${thing}${value === 1 ? '' : 's'}`;

export const number = (value) => (value >= 100 ? count(value) : digits(value, 3));

export const compact = (value) => value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** In a resource's own unit, with a metric prefix. JSON holds an infinite one as text. */
export function amount(value) {
  if (!Number.isFinite(value)) return '∞';
  const thousands = Math.max(0, Math.min(4, Math.floor(Math.log10(Math.abs(value)) / 3)));
  return `${digits(value / 1000 ** thousands, 3)}${['', '\u00a0k', '\u00a0M', '\u00a0G', '\u00a0T'][thousands]}`;
}

export const size = (bytes) => `${amount(bytes)}${bytes < 1000 ? '\u00a0' : ''}B`;

export const known = (value, format) => (value == null ? '–' : format(value));

export const seconds = (value) => `${number(value)}\u00a0s`;

export const percent = (share) => `${share >= 0.001 || share < 1e-9 ? (100 * share).toFixed(1) : digits(100 * share, 1)}%`;

export const times = (value, base) => `${(value / base).toFixed(2)}×`;

export function age(value) {
  if (value < 120) return `${count(value)} s`;
  if (value < 7200) return `${count(value / 60)} min`;
  return value < 172800 ? `${count(value / 3600)} h` : `${count(value / 86400)} days`;
}

export function bitrate(bitsPerSecond) {
  const thousands = Math.min(3, Math.floor(Math.log10(bitsPerSecond) / 3));
  return `${digits(bitsPerSecond / 1000 ** thousands, 4)}\u00a0${['', 'k', 'M', 'G'][thousands]}bit/s`;
}

export const day = (millis) => new Date(millis).toLocaleDateString('en-GB', { day: 'numeric', month: 'short' });

export const clock = (millis, withSeconds = true) =>
  new Date(millis).toLocaleTimeString('en-GB', { timeStyle: withSeconds ? 'medium' : 'short' });
