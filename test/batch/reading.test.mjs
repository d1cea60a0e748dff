import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'vitest';
import { batch, jobsOf, manyRows, png } from './jobs.mjs';

const CLEAN = 'output,text,size,max-width\na.png,"Café, crème",24.5,1200\nb.png,"two\nlines €",18,\n';
const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');

const ROWS = [
  { output: 'a.png', text: 'Café, crème', size: 24.5, maxWidth: 1200 },
  { output: 'b.png', text: 'two\nlines €', size: 18 },
];

const SAVED = {
  'a JSON array on one line': JSON.stringify(ROWS),
  'an indented JSON array in UTF-16': Buffer.from(
    `\ufeff${JSON.stringify(ROWS, null, 2).replaceAll('\n', '\r\n')}`,
    'utf16le',
  ),
  'indented JSON objects': ROWS.map((row) => JSON.stringify(row, null, 2)).join('\n'),
  'a title in brackets': `[Draft]\n${CLEAN}`,
  'clean UTF-8': CLEAN,
  'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
  'CR alone, and no last newline': CLEAN.trimEnd().replaceAll('\n', '\r'),
  'UTF-16 with tabs': Buffer.from(
    '\ufeffoutput\ttext\tsize\tmax-width\r\na.png\tCafé, crème\t24,5\t1.200\r\nb.png\t"two\nlines €"\t18\t\r\n',
    'utf16le',
  ),
  'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  'Windows-1252, semicolons and decimal commas': windows1252(
    'sep=;\noutput;text;size;max-width\na.png;Café, crème;24,5;1.200,00\n;;;\nb.png;"two\nlines €";18;\n',
  ),
  'a title, empty rows and loose headings':
    'Our "best" text, for output\n\n OUTPUT , Text,Size, Max Width,\n\na.png, "Café, crème" , 24.5,"1,200",\n , ,\nb.png,"two\nlines €",18\n\x1a',
  'two files joined': CLEAN.replace('b.png', '\ufeffoutput,text,size,max-width\nb.png'),
  'JSON Lines':
    '{"output":"a.png","text":"Café, crème","size":24.5,"maxWidth":1200}\r\n\n{"Output":"b.png","text":"two\\nlines €","size":"18","max_width":null}',
};

test.each(Object.keys(SAVED))('a file with %s gives the same images', (name) => {
  const { status, stderr, files } = batch(SAVED[name], ['--threads', '1']);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  assert.deepEqual(files, {
    'a.png': png('Café, crème', { size: 24.5 }, { maxWidth: 1200 }),
    'b.png': png('two\nlines €', { size: 18 }),
  });
});

test.each([',', ';', '\t'])('any quoted text comes through a table with %j', (delimiter) => {
  const unit = fc.constantFrom('a', ' ', '"', ',', ';', '\t', '\n', 'é', '世', '🍋', '\\', "'");
  const texts = fc.sample(fc.string({ unit, minLength: 1, maxLength: 300, size: 'max' }), 600);
  const rows = texts.map((text, i) => `${i}.png${delimiter}"${text.replaceAll('"', '""')}"\n`);
  const { jobs } = jobsOf(`output${delimiter}text\n${rows.join('')}`.replaceAll('\n', '\r\n'));
  assert.deepEqual(
    jobs.map(({ text }) => text),
    texts,
  );
});

test('the encoding is told even when the first accent comes late', () => {
  const content = `${manyRows(1500, 'x'.repeat(100))}last.png,Café €\n`;
  for (const bytes of [Buffer.from(content), windows1252(content)])
    assert.equal(jobsOf(bytes).jobs.at(-1).text, 'Café €');
});

test('another code page is refused until it is named', () => {
  const content = Buffer.from('output,text\na.png,\xcf\xf0\xe8\xe2\xe5\xf2\n', 'latin1');
  const refused = jobsOf(content);
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /needs --encoding/);
  assert.equal(jobsOf(content, ['--encoding', 'windows-1251']).jobs[0].text, 'Привет');
});

test('a damaged byte costs its row alone', () => {
  const { jobs, stderr } = jobsOf(
    Buffer.concat([Buffer.from('output,text\na.png,déjà vu, \nb.png,crème\nc.png,x'), Buffer.of(0xe9, 10)]),
  );
  assert.deepEqual(
    jobs.map(({ text }) => text),
    ['déjà vu', 'crème'],
  );
  assert.match(stderr, /line 4, column 2 \(text\): It has bytes that are not UTF-8/);
});

test('quotes that enclose nothing are text, and an unclosed one costs its row alone', () => {
  const { jobs, stderr } = jobsOf(
    'output,text\na.png,5" disk\nb.png,"Hi" she said\nc.png,"open\nd.png,plain\ne.png,"quoted"\nf.png,"open again\ng.png,end',
  );
  assert.deepEqual(
    jobs.map(({ text }) => text),
    ['5" disk', '"Hi" she said', 'plain', 'quoted', 'end'],
  );
  assert.match(stderr, /line 4, column 2 \(text\): A quote is opened.*\n.*line 7, column 2/);
});

test('decimal commas are read in sizes and lists, and a number that has two readings is refused', () => {
  const { jobs, stderr } = jobsOf(
    'output;text;padding;fit;size;kerning\na.png;1,5;1,5 2;60,5x20;12,5pt;FALSCH\nb.png;x;10,20\nc.png;x;;;1.250\n',
  );
  assert.deepEqual(jobs, [
    { output: 'a.png', text: '1,5', padding: '1.5 2', fit: '60.5x20', size: '12.5pt', 'no-kerning': 'true' },
  ]);
  assert.match(stderr, /line 3, column 3 \(padding\): .* write 10.20 or 10 20/);
  assert.match(stderr, /line 4, column 5 \(size\): .* write 1250 or 1,250/);
});

test.each([
  [',', 'fit', '"1,200 x 630"', '1200x630'],
  [';', 'fit', '1.200px × 62,5px', '1200x62.5'],
  [',', 'scale-to', 'x630', 'x630'],
  [',', 'opacity', '50%', '0.5'],
  [';', 'line-height', '112,5 %', '112.5%'],
  [',', 'line-height', '3 PX', '3px'],
  [',', 'rotate', '45°', '45'],
  [',', 'padding', '4px 8px', '4 8'],
  ['\t', 'padding', '1,5 2,5', '1.5 2.5'],
  ['\t', 'padding', '10,20', '10,20'],
])('with %j between cells, the %s %s is %s', (delimiter, column, cell, value) => {
  const { jobs } = jobsOf(`${['output', 'text', column].join(delimiter)}\n${['a.png', 'Hi', cell].join(delimiter)}`);
  assert.deepEqual(jobs, [{ output: 'a.png', text: 'Hi', [column]: value }]);
});

test('a unit that a setting cannot have is refused', () => {
  const { stderr, files } = batch('output,text,max-width,rotate\na.png,Hi,50%\nb.png,Hi,,3px');
  assert.deepEqual(files, {});
  assert.match(stderr, /line 2, column 3 .* got '50%'.*\n.*line 3, column 4 .* got '3px'/);
});

test('a column of notes is left out with a warning, and a misspelled setting stops the batch', () => {
  const notes = batch('output,text,Remarks\na.png,Hi,later\n');
  assert.deepEqual([notes.status, Object.keys(notes.files)], [0, ['a.png']]);
  assert.match(notes.stderr, /warning: column 'Remarks'/);
  const typo = batch('output,text,colr\na.png,Hi,red\n');
  assert.deepEqual([typo.status, typo.files], [1, {}]);
  assert.match(typo.stderr, /line 1: There is no column 'colr'. Did you mean 'color'\?/);
  assert.deepEqual(jobsOf('output,text,colr\na.png,Hi,red\n', ['--ignore', 'colr']).jobs, [
    { output: 'a.png', text: 'Hi' },
  ]);
});

test.each([
  ['', /is empty/],
  ['output,words\na.png,Hi\n', /has no column "text" on line 1/],
  ['output,text,maxWidth,Max Width\n', /Columns 3 \(maxWidth\) and 4 \(Max Width\) set the same thing/],
  ['[{"output":"a.png","text":"Hi"}', /ends before the "]"/],
  ['[\n{"output":"a.png","text":"H', /ends inside the row that starts on line 2/],
  ['PK\x03\x04', /save it as CSV/],
])('the file %j is refused with its cause', (content, message) => {
  const { status, stderr } = batch(content);
  assert.equal(status, 1);
  assert.match(stderr, message);
});

test('any text comes through a JSON array that is longer than a chunk', () => {
  const unit = fc.constantFrom(...'a"\\{}[],\n🍋');
  const texts = fc.sample(fc.string({ unit, minLength: 1, maxLength: 300, size: 'max' }), 1500);
  const rows = texts.map((text, i) => ({ output: `${i}.png`, text }));
  assert.deepEqual(jobsOf(JSON.stringify(rows)).jobs, rows);
});

test('a bad row of a JSON array is named, and the others are read', () => {
  const { jobs, stderr } = jobsOf(
    '[{"output":"a.png","text":"a"},7,{"output":}, "x]",\n["y"],{"output":"b.png","text":"b"}]',
  );
  assert.deepEqual(
    jobs.map(({ text }) => text),
    ['a', 'b'],
  );
  assert.deepEqual(stderr.match(/line [^:]*/g), ['line 1, row 2', 'line 1, row 3', 'line 1, row 4', 'line 2']);
});

test('printed jobs hold no character that a reader could take for the end of a line', () => {
  const text = 'a\u2028b\u2029c\x85d';
  const { stdout } = batch(JSON.stringify({ output: 'a.png', text }), ['--print-jobs']);
  assert.match(stdout, /^[ -~]*\n$/);
  assert.equal(JSON.parse(stdout).text, text);
});

test('a cell that is far too long for its setting fails its row', () => {
  const { stderr } = jobsOf(`output,text,size,padding\na.png,a,${'1'.repeat(300)}\nb.png,b,,${'1'.repeat(40_000)}\n`);
  assert.deepEqual(stderr.match(/at most \d+/g), ['at most 256', 'at most 32768']);
});
