import type { Lab } from '../state/lab';
import { button, commandField, readouts, row } from '../ui/controls';
import { group, html, keyed, liveText, when, type Widget } from '../ui/dom';
import { quantity } from '../ui/format';
import { findingsView } from '../views/findings';
import { boardChoosers } from './bench';
import type { Lesson } from './lesson';

function saveReport(lab: Lab): void {
  const json = `${JSON.stringify(lab.report, null, 2)}\n`;
  const href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
  html('a', { href, download: 'report.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function pinsField(lab: Lab): Widget {
  const value = lab.input?.kind === 'vcd' ? lab.input.pins : '';
  const texts = { label: 'Pins', value, placeholder: 'CLK=D0,DIN=D1', verb: 'Use' };
  return group(
    commandField(texts, (pins) => {
      if (lab.input?.kind === 'vcd') lab.openInput({ ...lab.input, pins }, lab.settings);
    }),
  );
}

/** A recorded run. It is no lesson, but takes a lesson's place on the page. */
export const run: Lesson = {
  id: 'run',
  tab: 'Run',
  title: 'A recorded run',
  start: {},
  views: ['time', 'circuit', 'inside'],
  wave: { bus: true },
  begin(lab) {
    const duration = lab.board.recording?.duration ?? 0;
    if (!lab.settings.paused) lab.wantedSpan = [-0.02 * duration, 1.02 * duration];
  },
  introduction: () => [],
  controls: (lab) => [
    liveText(html('p', { class: 'file-name' }), () => lab.board.recording?.name ?? ''),
    liveText(html('p'), () => `${lab.board.chip.title}, panel ${lab.board.panel}`),
    readouts({
      Verdict: () => lab.report.verdict,
      Length: () => quantity(lab.board.recording?.duration ?? 0, 's', 4),
      Bytes: () => lab.report.input.bytes.toLocaleString('en'),
    }),
    keyed(
      () => lab.report,
      () => {
        const notes = lab.report.input.notes.map((note) => html('p', { class: 'caption' }, note));
        return group(html('div', { class: 'stack' }), ...notes);
      },
    ),
    when(
      () => lab.input?.kind === 'vcd',
      group(html('div', { class: 'stack' }), boardChoosers(lab), pinsField(lab)),
    ),
    group(html('p', { class: 'caption' }, 'Click the waveform to go to any moment.')),
    row(button('Save the report as JSON', () => saveReport(lab))),
  ],
  // Beside the waveform, so that "Show" can be watched.
  afterword: findingsView,
  goals: [],
};
