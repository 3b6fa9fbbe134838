import type { Lab } from '../state/lab';
import { group, html, setAttribute, when, type Widget } from '../ui/dom';
import type { Goal } from './lesson';

/** A lesson's goals, one at a time. Each is ticked off when the model shows that it was met. */
export function experiment(lab: Lab, goals: Goal[], whenDone: () => void): Widget {
  let reached = 0;
  const steps = goals.map((goal, index) => {
    const outcome = html('p', { class: 'outcome', role: 'status' });
    const controls = goal.controls ? [goal.controls(lab)] : [];
    const item = group(html('li', {}, html('p', {}, goal.task)), ...controls, outcome);
    return { goal, outcome, widget: when(() => index <= reached, item) };
  });
  const list = group(html('ol', { class: 'goals' }), ...steps.map(({ widget }) => widget));

  return {
    element: list.element,
    update() {
      const step = steps[reached];
      const isPassing = step?.goal.needsStop && document.querySelector('.slider input:active');
      if (!isPassing && step?.goal.isMet(lab)) {
        step.outcome.textContent = step.goal.outcome(lab);
        setAttribute(step.widget.element, 'class', 'met');
        step.goal.whenMet?.(lab);
        if (++reached === steps.length) whenDone();
      }
      list.update();
    },
  };
}
