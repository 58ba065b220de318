import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { type EChartsCoreOption, init, use } from 'echarts/core';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';

use([
  BarChart,
  CustomChart,
  HeatmapChart,
  LineChart,
  ScatterChart,
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
  CanvasRenderer,
  SVGRenderer,
]);

export type ImageFormat = 'png' | 'svg';

/** Draws a chart off screen. A PNG has two pixels for each on the screen. */
export function chartImage(
  option: EChartsCoreOption,
  format: ImageFormat,
  size: { width: number; height: number },
): Uint8Array {
  const chart =
    format === 'svg'
      ? init(null, null, { renderer: 'svg', ssr: true, ...size })
      : init(document.createElement('div'), null, { devicePixelRatio: 2, ...size });
  try {
    chart.setOption(option);
    if (format === 'svg') return new TextEncoder().encode(chart.renderToSVGString());
    const base64 = chart.getDataURL({ type: 'png', pixelRatio: 2 }).split(',')[1];
    return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  } finally {
    chart.dispose();
  }
}
