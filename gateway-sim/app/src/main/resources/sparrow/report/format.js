// Figures as a person reads them. An unknown one is a dash.

const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G", "T"];
const NO_PREFIX = 4;
const SECONDS_IN = [["years", 31557600, 2], ["days", 86400, 2], ["h", 3600, 1], ["min", 60, 2]]; // With the fewest that are so written.

const known = format => value => (value == null ? "–" : format(value));
const threeDigits = value => Number(value.toPrecision(3));
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

const count = known(value => value.toLocaleString("en-US"));

const number = known(value => {
  const size = Math.abs(value);
  return size === 0 || (size >= 1e-3 && size < 1e6)
    ? value.toLocaleString("en-US", { maximumSignificantDigits: 3 })
    : threeDigits(value).toExponential().replace("e+", "e");
});

/** A format with the digits that tell apart the values of an extent, such as pressures in pascals. */
function resolving([least, most]) {
  const largest = Math.max(Math.abs(least), Math.abs(most));
  const digits = 3 + Math.floor(Math.log10(largest / (most - least)));
  return digits > 3 && digits < 13 && largest >= 1e-3
    ? known(value => value.toLocaleString("en-US", { maximumSignificantDigits: digits }))
    : number;
}

const withPrefix = unit => known(value => {
  const thousands = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(threeDigits(value))) / 3 + 1e-9);
  const prefix = clamp(thousands + NO_PREFIX, 0, PREFIXES.length - 1);
  return `${number(value / 1000 ** (prefix - NO_PREFIX))} ${PREFIXES[prefix]}${unit}`;
});

const joules = withPrefix("J");
const bytes = withPrefix("B");

const duration = known(seconds => {
  const [unit, length] = SECONDS_IN.find(([, each, fewest]) => seconds >= fewest * each) ?? [];
  return unit ? `${number(seconds / length)} ${unit}` : withPrefix("s")(seconds);
});

const percent = known(share => (share > 0 && share < 1e-3 ? "< 0.1%" : `${(100 * share).toFixed(1)}%`));

/** The least and the greatest of the values that are known, or of 0 and 1 if none is. */
function extent(values) {
  const finite = values.filter(Number.isFinite);
  return finite.length ? [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))] : [0, 1];
}

/** Where a value lies in an extent, from 0 to 1. */
const fraction = (value, [least, most]) => (most > least ? (value - least) / (most - least) : 0.5);
