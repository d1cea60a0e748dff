export const LINES = [
  { text: 'Wavy type, sharp', x: 40, y: 105, size: 88, color: '#14213d' },
  { text: 'مرحبا بالعالم', x: 40, y: 230, size: 96, color: '#c1121f' },
];

export const WORD = { text: 'Solid', x: 60, y: 440, size: 190, depth: 50 };
