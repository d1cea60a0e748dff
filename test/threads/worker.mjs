// What the workers of workers.test.mjs do.
import { parentPort, workerData } from 'node:worker_threads';
import { Font, limits, quantizeAsync, Surface, traceAsync } from 'punchcut';

const { task, font: source, text } = workerData;
const open = () => Font.open(source, { size: 30 });

const TASKS = {
  draw: () => parentPort.postMessage(open().render(text, { maxWidth: 500 }).encode('png')),
  limit: () => parentPort.postMessage(limits.textLength),

  loop() {
    parentPort.postMessage('busy');
    for (let size = 10; ; size = 10 + ((size + 1) % 50))
      Font.open(source, { size }).layout(text).render().encode('png');
  },

  async queue() {
    const font = open();
    const image = font.render(text, { maxWidth: 500 });
    const file = image.encode('png');
    for (;;) {
      const jobs = [
        font.renderAsync(text, { maxWidth: 500, stroke: { width: 2 } }),
        font.layout(text, { maxWidth: 400 }).renderAsync(),
        image.encodeAsync('png'),
        Surface.decodeAsync(file),
        quantizeAsync(image),
        traceAsync(image),
      ];
      parentPort.postMessage('busy');
      await Promise.all(jobs);
    }
  },
};

await TASKS[task]();
