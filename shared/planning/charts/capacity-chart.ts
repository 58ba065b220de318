import type { EChartsOption } from 'echarts';
import { type ChartTheme, markerFill } from '../../charts/theme.ts';
import { formatRate, variantLabel } from '../../format.ts';
import type { Plan } from '../outcome.ts';
import { formatCapacity } from '../wording.ts';
import { capacityBars } from './capacity-bars.ts';

/** What each scheduler carries, against today's load. */
export function capacityChart({ capacities, todayMbps }: Plan, theme: ChartTheme): EChartsOption {
  const bars = capacities.map((capacity) => ({
    label: variantLabel(capacity),
    capacity,
    colour: markerFill(capacity.scheduler, capacity.polling),
    caption: formatCapacity(capacity.capacityMbps),
  }));
  return capacityBars(bars, todayMbps, { mbps: todayMbps, label: `Today: ${formatRate(todayMbps)}` }, theme);
}
