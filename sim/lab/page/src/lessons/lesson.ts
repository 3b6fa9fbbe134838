import type { Lab } from '../state/lab';
import type { Settings } from '../state/settings';
import { html, type Child, type Widget } from '../ui/dom';
import type { WaveOptions } from '../views/wave/wave';

/** One step of an experiment. */
export interface Goal {
  task: string;
  /** Asks the model, never the controls alone. */
  isMet(lab: Lab): boolean;
  /** Dragging a slider past the answer does not count. */
  needsStop?: boolean;
  /** What was seen, with the figures measured at that moment. */
  outcome(lab: Lab): string;
  whenMet?(lab: Lab): void;
  /** Shown only from this goal on. */
  controls?(lab: Lab): Widget;
}

export type ViewName = 'time' | 'circuit' | 'inside' | 'findings';

export interface Lesson {
  /** Links hold it, so it never changes. */
  id: string;
  tab: string;
  title: string;
  start: Partial<Settings>;
  /** Beside the display, which is always there. */
  views: ViewName[];
  wave?: WaveOptions;
  /** A view of its own, under the display. */
  figure?(lab: Lab): Widget;
  /** Called once the bench is open. */
  begin?(lab: Lab): void;
  introduction(): Child[];
  controls(lab: Lab): Widget[];
  afterword?(lab: Lab): Widget;
  goals: Goal[];
}

/** In a paragraph's text, *this* is stressed. */
export function paragraphs(...texts: string[]): () => Child[] {
  const pieces = (text: string) =>
    text.split('*').map((piece, index) => (index % 2 === 1 ? html('em', {}, piece) : piece));
  return () => texts.map((text) => html('p', {}, ...pieces(text)));
}

export function hasFinding(lab: Lab, rule: string): boolean {
  return lab.report.findings.some((finding) => finding.rule === rule);
}
