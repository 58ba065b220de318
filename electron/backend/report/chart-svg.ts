import { init, type EChartsOption } from 'echarts';
import { escapeMarkup, unescapeMarkup } from '../../../shared/charts/safe-text.ts';
import { TEXT_FAMILY, type FontBook } from './font-book.ts';
import { textRuns } from './text-runs.ts';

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

/** Gives each run of text in `svg` a font that has it. */
export function withFonts(svg: string, book: FontBook): string {
  return svg.replace(/(<text\b[^>]*>)([^<]+)(?=<\/text>)/g, (_, openingTag: string, content: string) => {
    const spans = textRuns(unescapeMarkup(content), book).map(({ text, font }) =>
      font === TEXT_FAMILY ? escapeMarkup(text) : `<tspan font-family="'${font}'">${escapeMarkup(text)}</tspan>`,
    );
    return openingTag + spans.join('');
  });
}
