import { group, html, type Child, type Widget } from '../ui/dom';

/** A view's frame. `aside` goes beside the title. */
export function card(
  name: string,
  title: string,
  aside: Widget | Child,
  ...body: (Widget | Child)[]
): Widget {
  const header = group(html('header', {}, html('h2', {}, title)), aside);
  return group(html('section', { class: `card ${name}`, 'aria-label': title }), header, ...body);
}
