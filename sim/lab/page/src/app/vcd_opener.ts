import { Refusal } from '../engine/engine';
import { button, commandField } from '../ui/controls';
import { group, html, when, type Widget } from '../ui/dom';
import { attempt } from '../ui/notice';
import type { Course } from './course';

const MOST_MEBIBYTES = 64;

interface Vcd {
  name: string;
  bytes: Uint8Array;
}

/** Opens a VCD that is dropped anywhere on the page, or chosen with the button. */
export class VcdOpener {
  /** A file that was refused only because its pins must be named. */
  private needsPins: Vcd | null = null;
  private readonly chooser = html('input', { type: 'file', hidden: '', 'aria-label': 'VCD file' });
  readonly element = html(
    'div',
    {},
    button('Open a VCD…', () => this.chooser.click()),
    this.chooser,
  );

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
    const texts = {
      label: 'Pins of the VCD',
      value: '',
      placeholder: 'CLK=D0,DIN=D1',
      verb: 'Open',
    };
    return when(
      () => this.needsPins !== null,
      group(
        commandField(texts, (pins) => {
          if (this.needsPins) this.open(this.needsPins, pins.replace(/^\s*--pins/, ''));
        }),
      ),
    );
  }

  private async read(file: File | undefined): Promise<void> {
    if (!file) return;
    const tooLarge = file.size > MOST_MEBIBYTES * 2 ** 20;
    const content = tooLarge ? null : await file.arrayBuffer().catch(() => null);
    attempt(() => {
      if (tooLarge) throw new Refusal(`${file.name}: the page reads at most ${MOST_MEBIBYTES} MiB`);
      if (!content) throw new Refusal(`${file.name}: the browser cannot read it`);
      this.needsPins = null;
      this.open({ name: file.name, bytes: new Uint8Array(content) }, '');
    });
  }

  private open(vcd: Vcd, pins: string): void {
    try {
      this.course.openVcd(vcd.name, vcd.bytes, pins);
      this.needsPins = null;
    } catch (error) {
      if (!(error instanceof Refusal) || !error.message.includes('--pins')) throw error;
      this.needsPins = vcd;
      throw new Refusal(`${error.message}. On this page, type them under “Pins of the VCD”.`);
    }
  }
}
