// Fonts and metrics in the formats that came before OpenType.
import { bytes, u8, u32 } from './sfnt.mjs';

/** The same font as text: the binary segment is written in hexadecimal. */
export function toPfa(pfb) {
  const parts = [];
  for (let at = 0; pfb[at + 1] !== 3; at += 6 + pfb.readUInt32LE(at + 2)) {
    const segment = pfb.subarray(at + 6, at + 6 + pfb.readUInt32LE(at + 2));
    parts.push(pfb[at + 1] === 1 ? segment : segment.toString('hex').replace(/.{1,64}/g, '$&\n'));
  }
  return bytes(parts);
}

function encrypt(plain, seed) {
  let key = seed;
  return bytes(u8(0xd9, 0, 0, 0), plain).map((byte) => {
    const cipher = byte ^ (key >> 8);
    key = ((cipher + key) * 52845 + 22719) & 0xffff;
    return cipher;
  });
}

const OPERATORS = {
  hlineto: [6],
  vlineto: [7],
  closepath: [9],
  hsbw: [13],
  endchar: [14],
  hmoveto: [22],
  callothersubr: [12, 16],
  pop: [12, 17],
};

function charString(name, program) {
  const number = (value) => (Math.abs(value) <= 107 ? u8(value + 139) : [u8(255), u32(value)]);
  const words = program.split(' ').map((word) => (OPERATORS[word] ? u8(...OPERATORS[word]) : number(Number(word))));
  const code = encrypt(bytes(words), 4330);
  return [`/${name} ${code.length} RD `, code, ' ND\n'];
}

/** One axis, from 200 to 800, along which the stem of "I" grows from 100 units to 400 and its advance from 300 to 600. */
export function multipleMaster() {
  const blend = (light, heavy) => `${light} ${heavy - light} 2 14 callothersubr pop`;
  const stem = `0 hmoveto 700 vlineto ${blend(100, 400)} hlineto -700 vlineto closepath`;
  const open = `%!PS-AdobeFont-1.0: TinyMM 1.0
16 dict begin
/FontInfo 6 dict dup begin
/FamilyName (Tiny MM) def
/BlendDesignPositions [[0][1]] def
/BlendDesignMap [[[200 0][800 1]]] def
/BlendAxisTypes [/Weight] def
end def
/FontName /TinyMM def
/Encoding StandardEncoding def
/FontType 1 def
/WeightVector [1 0] def
/FontMatrix [0.001 0 0 0.001 0 0] def
/FontBBox {0 -200 600 800} def
currentdict end
currentfile eexec
`;
  const secret = bytes(
    'dup /Private 8 dict dup begin\n/lenIV 4 def\n2 index /CharStrings 2 dict dup begin\n',
    charString('.notdef', '0 500 hsbw endchar'),
    charString('I', `100 ${blend(300, 600)} hsbw ${stem} endchar`),
    'end\nend\nreadonly put\nput\ndup /FontName get exch definefont pop\nmark currentfile closefile\n',
  );
  return bytes(open, encrypt(secret, 55665).toString('hex'), `\n${'0'.repeat(512)}\ncleartomark\n`);
}

/** A PFM file that holds nothing but one kerning pair. */
export function pfmWithPair(pair, amount) {
  const file = Buffer.alloc(153);
  file.writeUInt16LE(0x100, 0);
  file.writeUInt32LE(file.length, 2);
  file.writeUInt16LE(30, 117);
  file.writeUInt32LE(147, 131);
  file.writeUInt16LE(1, 147);
  file.write(pair, 149, 'latin1');
  file.writeInt16LE(amount, 151);
  return file;
}

/** An 8-pixel BDF font. `glyphs` are rows of "#" and ".", by code. */
export function bdfFont(glyphs, [registry, encoding] = ['ISO10646', '1']) {
  const hex = (row) => Number.parseInt(row.padEnd(8, '.').replaceAll('.', '0').replaceAll('#', '1'), 2).toString(16);
  const characters = Object.entries(glyphs).flatMap(([code, rows]) => [
    `STARTCHAR c${code}\nENCODING ${code}\nSWIDTH 750 0\nDWIDTH 6 0\nBBX ${rows[0].length} ${rows.length} 0 0\nBITMAP`,
    ...rows.map((row) => hex(row).padStart(2, '0')),
    'ENDCHAR',
  ]);
  return bytes(`STARTFONT 2.1
FONT -Tiny-Dots-Medium-R-Normal--8-80-75-75-C-60-${registry}-${encoding}
SIZE 8 75 75
FONTBOUNDINGBOX 6 8 0 -1
STARTPROPERTIES 6
FAMILY_NAME "Dots"
PIXEL_SIZE 8
FONT_ASCENT 7
FONT_DESCENT 1
CHARSET_REGISTRY "${registry}"
CHARSET_ENCODING "${encoding}"
ENDPROPERTIES
CHARS ${Object.keys(glyphs).length}
${characters.join('\n')}
ENDFONT
`);
}
