// trace beside the potrace command, on a scanned page; and on checkerboards, where its time must stay linear.
// potrace's time is less that for a blank page, but takes in fitting polygons and writing them.
import { Surface, trace, traceEach } from 'punchcut';
import { samplePhoto } from '../scripts/setup/photos.mjs';
import { debianCommand } from './commands.mjs';
import { duration, report, secondsPerCall } from './timing.mjs';

const GOAL = 40;

const scan = await Surface.load(samplePhoto('page.png'));
const page = new Surface(6 * scan.width, 14 * scan.height, { format: 'gray' });
for (let y = 0; y < page.height; y += 2 * scan.height) {
  for (let x = 0; x < page.width; x += 2 * scan.width) page.blit(scan, x, y, { scale: 2 });
}
const { width, height } = page;
const bitmap = { data: page.data.map((gray) => gray < 100), width, height };

const potrace = debianCommand('potrace');
function potraceSeconds({ data }) {
  const bits = Surface.from({ data: data.map((ink) => 255 * ink), width, height, format: 'gray' }).convert('gray1');
  const file = Buffer.concat([Buffer.from(`P4 ${width} ${height}\n`), bits.data]);
  return potrace(['--svg', '--turdsize=0', '--alphamax=0', '--longcurve'], file).seconds;
}

const theirs = potraceSeconds(bitmap) - potraceSeconds({ data: new Uint8Array(width * height) });
const ours = secondsPerCall(() => trace(bitmap));
const tracing = trace(bitmap);
report(`page of ${width} x ${height}, potrace`, duration(theirs));
report(
  `page, ${tracing.contours.length} contours`,
  `${duration(ours)}  ${(theirs / ours).toFixed(0)}x (goal ${GOAL}x)`,
  theirs >= GOAL * ours,
);
report('page, toSVG', duration(secondsPerCall(() => tracing.toSVG())));
const colored = page.convert('rgba');
report("page, from an 'rgba' Surface", duration(secondsPerCall(() => trace(colored, { threshold: 156 }))));

for (const [name, job] of Object.entries({ trace, traceEach: (board) => traceEach(board, {}) })) {
  const [small, large] = [1024, 2048].map((side) => {
    const data = new Uint8Array(side * side).map((_, i) => (i + Math.floor(i / side)) % 2);
    return (1e9 * secondsPerCall(() => job({ data, width: side, height: side }), { rounds: 3 })) / data.length;
  });
  report(
    `checkerboard, ${name}`,
    `${small.toFixed(0)} ns a pixel at 1 MP, ${large.toFixed(0)} at 4 MP`,
    large < 2 * small,
  );
}
