/** The units that are offered for a table's amounts, with their labels. */
export const COMMON_UNITS: Record<string, string> = {
  'bit/s': 'Bits a second (bit/s)',
  'kbit/s': 'Kilobits a second (kbit/s)',
  'Mbit/s': 'Megabits a second (Mbit/s)',
  'Gbit/s': 'Gigabits a second (Gbit/s)',
  'B/s': 'Bytes a second (B/s)',
  bytes: 'Bytes',
  MB: 'Megabytes (MB)',
  MiB: 'Mebibytes (MiB)',
  GB: 'Gigabytes (GB)',
};
