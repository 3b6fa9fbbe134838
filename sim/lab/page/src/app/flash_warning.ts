import type { Viewer } from '../state/viewer';
import { button } from '../ui/controls';
import { group, html, liveText, when, type Widget } from '../ui/dom';

const RISK = 'Flashing light can cause seizures in people with photosensitive epilepsy.';

/** Asks before anything flashes, and offers to stop it again. */
export function flashWarning(viewer: Viewer): Widget {
  const allow = (allowed: boolean) => () => (viewer.allowsFlashing = allowed);
  const question = group(
    html('div', { class: 'toast caution' }),
    liveText(html('p', { role: 'alert' }), () => `${viewer.warning ?? ''} ${RISK}`),
    button('Show the flashing', allow(true), 'primary'),
  );
  return group(
    html('div', { class: 'keyed' }),
    when(() => viewer.warning !== null, question),
    when(() => viewer.allowsFlashing, group(button('Stop flashing', allow(false), 'stop'))),
  );
}
