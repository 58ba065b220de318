import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { Outcome } from '../../../shared/planning/outcome.ts';
import type { Report } from '../../../shared/report/blocks.ts';
import { buildReport } from '../../../shared/report/report.ts';
import { shorten } from '../../../shared/format.ts';
import type { ReportOptions } from '../../../shared/study/planning-schema.ts';
import { PATHS } from '../../paths.ts';
import { FontBook, TEXT_FAMILY } from './font-book.ts';
import { printDocument } from './pdf-engine.ts';
import { listContent, sectionContent } from './pdf-sections.ts';
import { furtherCaveats, summaryContent, type SummaryFit } from './pdf-summary.ts';
import { BODY_PT, COLOURS, STYLES, Typesetter } from './typesetter.ts';

const PAPERS_PT = { A4: { width: 595.28, height: 841.89 }, Letter: { width: 612, height: 792 } };
const MARGINS_PT = { side: 48, top: 44, bottom: 52 };
const SUMMARY_CHART_PT = { least: 150, most: 330 };

type Paper = (typeof PAPERS_PT)['A4'];

function pageSetup(pageSize: Paper): Omit<TDocumentDefinitions, 'content'> {
  return {
    pageSize,
    pageMargins: [MARGINS_PT.side, MARGINS_PT.top, MARGINS_PT.side, MARGINS_PT.bottom],
    defaultStyle: { font: TEXT_FAMILY, fontSize: BODY_PT, lineHeight: 1.15, color: COLOURS.text },
  };
}

/** pdfmake tells where a node lies only while it lays out a document, so this lays out a throwaway one. */
async function heightOf(content: Content[], paper: Paper, set: Typesetter): Promise<number> {
  let bottomPt = 0;
  await printDocument(
    {
      ...pageSetup({ ...paper, height: paper.height * 10 }),
      content: [...content, { text: 'end', id: 'end' }],
      pageBreakBefore: ({ id, startPosition }) => {
        if (id === 'end') bottomPt = startPosition.top;
        return false;
      },
    },
    set.book,
  );
  return bottomPt - MARGINS_PT.top;
}

/** First caveats move to the next page, and then the type gets smaller, until the chart has its least height. */
async function fitSummary(report: Report, paper: Paper, set: Typesetter): Promise<SummaryFit> {
  const roomPt = paper.height - MARGINS_PT.top - MARGINS_PT.bottom - 2;
  const { length } = report.summary.caveats;
  const counts = new Set([length, 4, 2, 1].map((count) => Math.min(count, length)));
  const fits = [
    ...[...counts].map((caveatCount) => ({ caveatCount, scale: 1 })),
    ...[0.9, 0.8, 0.7].map((scale) => ({ caveatCount: 0, scale })),
  ].map((fit) => ({ ...fit, chartHeightPt: SUMMARY_CHART_PT.least }));
  for (const fit of fits) {
    const sparePt = roomPt - (await heightOf(summaryContent(report, fit, set), paper, set));
    if (sparePt >= 0)
      return { ...fit, chartHeightPt: Math.min(fit.chartHeightPt + Math.floor(sparePt), SUMMARY_CHART_PT.most) };
  }
  return fits[fits.length - 1];
}

function footer({ title }: Report, set: Typesetter): TDocumentDefinitions['footer'] {
  // Set before the layout starts, since no font can be added once it has.
  const running = set.text(`${shorten(title, 40)}  ·  Upstream only`, STYLES.caption);
  return (page, pageCount) => ({
    columns: [
      structuredClone(running),
      { text: `Page ${page} of ${pageCount}`, ...STYLES.caption, alignment: 'right', width: 80 },
    ],
    margin: [MARGINS_PT.side, 18, MARGINS_PT.side, 0],
  });
}

/** The same outcome and options always give the same bytes. What `options` leaves out comes from the study. */
export async function renderPdf(outcome: Outcome, options: ReportOptions): Promise<Uint8Array> {
  const report = buildReport(outcome, options);
  const paper = PAPERS_PT[options.paper ?? outcome.inputs.study.report?.paper ?? 'A4'];
  const set = new Typesetter(new FontBook(PATHS.fonts), paper.width - 2 * MARGINS_PT.side);
  const fit = await fitSummary(report, paper, set);
  const items = furtherCaveats(report.summary, fit);
  const body = [
    ...(items.length > 0 ? [listContent({ kind: 'list', title: 'More caveats on the summary', items }, set)] : []),
    ...report.sections.flatMap((section, index) => sectionContent(section, index + 1, set)),
  ];
  const producer = `PON Planner ${report.version}`;
  const definition: TDocumentDefinitions = {
    ...pageSetup(paper),
    version: '1.7',
    language: 'en-GB',
    displayTitle: true,
    info: {
      title: report.title,
      author: report.author,
      subject: `Upstream capacity of ${report.studyName}`,
      creator: producer,
      producer,
      creationDate: new Date(report.date),
    },
    footer: footer(report, set),
    content: [
      ...summaryContent(report, fit, set),
      ...(body.length > 0 ? [{ stack: body, pageBreak: 'before' as const }] : []),
    ],
  };
  return printDocument(definition, set.book);
}
