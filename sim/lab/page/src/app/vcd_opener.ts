import { Refusal } from '../engine/engine';
import { bench } from '../lessons';
import { button, commandField } from '../ui/controls';
import { group, html, when, type Widget } from '../ui/dom';
import { attempt } from '../ui/notice';
import type { Course } from './course';

const MOST_MEBIBYTES = 64;

/** Opens a VCD that is dropped anywhere on the page, or chosen with the button. */
export class VcdOpener {
  /** A file that was refused. Naming its pins may be all that it needs. */
  private refused: { name: string; bytes: Uint8Array } | null = null;
  private readonly chooser = html('input', { type: 'file', hidden: '', 'aria-label': 'VCD file' });
  readonly element = html('div', {}, button('Open a VCD…', () => this.chooser.click()), this.chooser);

  constructor(private readonly course: Course) {
    this.chooser.addEventListener('change', () => {
      void this.read(this.chooser.files?.[0]).finally(() => (this.chooser.value = ''));
    });
    document.addEventListener('dragover', (event) => event.preventDefault());
    document.addEventListener('drop', (event) => {
      event.preventDefault();
      void this.read(event.dataTransfer?.files[0]);
    });
  }

  retryField(): Widget {
    const texts = { label: 'Pins of the VCD', value: '', placeholder: 'CLK=D0,DIN=D1', verb: 'Open' };
    return when(
      () => this.refused !== null && this.course.lesson === bench,
      group(commandField(texts, (pins) => this.open(pins))),
    );
  }

  private async read(file: File | undefined): Promise<void> {
    if (!file) return;
    const tooLarge = file.size > MOST_MEBIBYTES * 2 ** 20;
    const content = tooLarge ? null : await file.arrayBuffer().catch(() => null);
    attempt(() => {
      if (tooLarge) throw new Refusal(`${file.name}: the page reads at most ${MOST_MEBIBYTES} MiB`);
      if (!content) throw new Refusal(`${file.name}: the browser cannot read it`);
      this.refused = { name: file.name, bytes: new Uint8Array(content) };
      this.open('');
    });
  }

  private open(pins: string): void {
    if (this.refused) this.course.openVcd(this.refused.name, this.refused.bytes, pins);
    this.refused = null;
  }
}
