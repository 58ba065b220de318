import { init, type EChartsOption } from 'echarts';

export function chartSvg(option: EChartsOption, width: number, height: number): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    chart.setOption(option);
    // The style sheet holds only hover effects.
    return chart.renderToSVGString().replace(/<style[^>]*>.*?<\/style>/gs, '');
  } finally {
    chart.dispose();
  }
}
