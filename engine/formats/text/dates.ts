const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MOMENT =
  /^(\w+)([-/. ])(\w+),?[-/. ](\d+),?[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([AP]M)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/i;

const CLOCK = /^(?:(\d+):)?(\d\d?):(\d\d(?:[.,]\d+)?)$/;
/** Some scripts put a colon before the milliseconds. */
const withPoint = (text: string): string => text.replace(/(\d:\d\d:\d\d):(\d{3,6})$/, '$1.$2');

/** Whether it is a date with a time, or a time of day alone. */
export const isMoment = (text: string): boolean =>
  text.includes(':') && (MOMENT.test(withPoint(text)) || CLOCK.test(withPoint(text)));

/** Reads the dates and times of one file. Those without a zone are taken as UTC, which keeps their differences right. */
export class DateParser {
  /** Learnt from the first date such as 26/01/2026 that shows it. */
  private dayFirst: boolean | undefined;

  /** Milliseconds since 1970, or since midnight for a time alone; null for any other text. */
  parse(written: string): number | 'ambiguous' | null {
    const text = withPoint(written);
    const clock = CLOCK.exec(text);
    if (clock)
      return 1000 * (3600 * Number(clock[1] ?? 0) + 60 * Number(clock[2]) + Number(clock[3].replace(',', '.')));
    const match = MOMENT.exec(text);
    if (!match) return null;
    const [
      ,
      first,
      separator,
      second,
      third,
      hour,
      minute,
      seconds = '0',
      half,
      sign,
      zoneHours = '0',
      zoneMinutes = '0',
    ] = match;
    const named = [first, second].map((part) => MONTHS.indexOf(part.slice(0, 3).toLowerCase()) + 1);
    const [a, b, c] = [named[0] || Number(first), named[1] || Number(second), Number(third)];
    const yearFirst = /^\d{4}$/.test(first);
    if (!yearFirst) {
      if (named[0] || named[1] || separator === '.') this.dayFirst = !named[0];
      else if (a > 12 || b > 12) this.dayFirst ??= a > 12;
      if (this.dayFirst === undefined && a !== b) return 'ambiguous';
    }
    const year = c < 100 ? 2000 + c : c;
    const [y, m, d] = yearFirst ? [a, b, c] : this.dayFirst ? [year, b, a] : [year, a, b];
    if (!(m >= 1 && m <= 12 && d >= 1 && d <= 31)) return null;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    const zone = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
    return Date.UTC(y, m - 1, d, hours, Number(minute) - zone) + Number(seconds.replace(',', '.')) * 1000;
  }
}
