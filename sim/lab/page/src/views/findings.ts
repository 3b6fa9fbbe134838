import type { Finding } from '../engine/types';
import type { Lab } from '../state/lab';
import { button } from '../ui/controls';
import { group, html, keyed, setAttribute, setText, type Widget } from '../ui/dom';
import { countOf } from '../ui/format';
import { card } from './card';

/** When a finding's worst case, or else its first, happened. */
export function timeOf(finding: Finding): number {
  return (finding.worst?.at_ns ?? finding.first_ns) * 1e-9;
}

function goTo(lab: Lab, finding: Finding): void {
  const at = timeOf(finding);
  if (lab.input) {
    lab.change({ paused: true });
    lab.seek(at);
  }
  const [from, to] = lab.lastBurst();
  const reach = finding.worst ? 10e-9 * finding.worst.limit_ns : Math.max((to - from) / 2, 20e-6);
  lab.wantedSpan = [at - reach, at + reach];
  document.querySelector('.wave')?.scrollIntoView({ block: 'nearest' });
}

function entry(lab: Lab, finding: Finding): HTMLElement {
  const { rule, severity, count, message, remedy, source } = finding;
  const show = button('Show', () => goTo(lab, finding));
  show.setAttribute('aria-label', `Show ${rule}`);
  const heading = html('b', { class: severity }, `${severity}: ${rule}`);
  const times = count > 1 ? ` (${countOf(count, 'time')})` : '';
  const said = html('p', {}, heading, `${times} ${message}`, source ? ` In ${source}.` : '');
  return html('li', {}, html('div', {}, said, html('p', { class: 'caption' }, remedy)), show);
}

function list(lab: Lab): Widget {
  const { findings, hints } = lab.report;
  const entries = [
    ...findings.map((finding) => entry(lab, finding)),
    ...hints.map((hint) => html('li', {}, html('p', {}, html('b', {}, 'hint: '), hint))),
  ];
  if (entries.length === 0) entries.push(html('li', { class: 'caption' }, 'No rule was broken.'));
  return group(html('ul'), ...entries);
}

/** What the datasheet checks say, as `tm16sim check` would. */
export function findingsView(lab: Lab): Widget {
  const verdict = html('p');
  const update = () => {
    setText(verdict, lab.report.verdict);
    setAttribute(verdict, 'class', `verdict ${lab.report.verdict}`);
  };
  return card(
    'findings',
    'Datasheet checks',
    { element: verdict, update },
    keyed(
      () => JSON.stringify([lab.report.findings, lab.report.hints]),
      () => list(lab),
    ),
  );
}
