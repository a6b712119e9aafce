export const NO_SUCH_DATE = 'there is no such date';

/** Whether `text` starts with a date that is not in the calendar. `Date` would roll that over. */
export function isImpossibleDate(text: string): boolean {
  const [, year, month, day] = /^(\d{4})-(\d\d?)-(\d\d?)(?!\d)/.exec(text)?.map(Number) ?? [];
  if (year === undefined) return false;
  const date = new Date(0);
  date.setUTCFullYear(year, month! - 1, day);
  return date.getUTCMonth() !== month! - 1;
}
