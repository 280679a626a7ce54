/** The plan of a small house around a terrace, in millimetres, with two sheets that show it through viewports. */
import { box, disc, Drafter, type Point, polar, type Vertex } from './drafter.js';

const LAYERS = {
  WALLS: { color: 7, weight: 35 },
  DOORS: { color: 22, weight: 18 },
  WINDOWS: { color: 152, weight: 18 },
  FURNITURE: { color: 164, weight: 18 },
  FLOORS: { color: 253, weight: 9 },
  GARDEN: { color: 84, weight: 13 },
  'ROOM NAMES': { color: 7, weight: 25 },
  DIMENSIONS: { color: 12, weight: 13 },
  SHEET: { color: 7, weight: 35 },
} as const;
type Plan = Drafter<keyof typeof LAYERS>;

/** Its distance along the wall and its width. A door swings to the left (1) or the right (-1); the rest are windows. */
type Opening = readonly [at: number, width: number, swing?: 1 | -1];

const ROOMS: readonly (readonly [name: string, x0: number, y0: number, x1: number, y1: number, label: Point])[] = [
  ['LIVING', 0, 0, 5400, 5400, [3500, 4300]],
  ['KITCHEN', 0, 5400, 5400, 10200, [3900, 8300]],
  ['BATH', 5400, 7000, 7800, 10200, [6350, 8600]],
  ['STUDY', 7800, 7000, 11000, 10200, [9600, 8100]],
  ['BEDROOM', 11000, 5400, 15000, 10200, [13200, 6800]],
];

export function gardenHouse(): string {
  const plan = new Drafter(LAYERS, 75);
  floors(plan);
  walls(plan);
  furniture(plan);
  garden(plan);
  for (const [name, x0, y0, x1, y1, [x, y]] of ROOMS) {
    plan.text('ROOM NAMES', name, [x, y], 230, { align: 'center' });
    plan.text('ROOM NAMES', `${(((x1 - x0) * (y1 - y0)) / 1e6).toFixed(1)} m2`, [x, y - 310], 160, { align: 'center' });
  }
  for (const [from, to] of [
    [0, 5400],
    [5400, 7800],
    [7800, 11000],
    [11000, 15000],
  ]) {
    plan.dimension('DIMENSIONS', [from, 10400], [to, 10400], 0, 11000);
  }
  for (const [from, to] of [
    [0, 5400],
    [5400, 10200],
  ])
    plan.dimension('DIMENSIONS', [-200, from], [-200, to], 90, -800);

  plan.layout('Ground floor', () => {
    plan.viewport('FLOORS', [210, 163], [390, 228], [7400, 5000], 60);
    titleBlock(plan, 'GROUND FLOOR', '1:60', 'A-101');
  });
  plan.layout('Rooms', () => {
    plan.viewport('FLOORS', [126, 163], [222, 228], [2450, 7700], 25);
    plan.viewport('FLOORS', [324, 163], [162, 228], [6600, 8300], 20);
    titleBlock(plan, 'KITCHEN AND BATH', '1:25, 1:20', 'A-401');
  });
  return plan.toString();
}

function floors(plan: Plan): void {
  plan.hatch(
    'FLOORS',
    [
      [
        [0, 0],
        [5400, 0],
        [5400, 5400],
        [15000, 5400],
        [15000, 10200],
        [0, 10200],
      ],
    ],
    0,
    0,
    0xfbf6ea,
  );
  const bath = box(5400, 7000, 7800, 10200);
  plan.hatch('FLOORS', [bath], 0, 0, 0xe8f2f8);
  for (const angle of [0, 90]) plan.hatch('FLOORS', [bath], angle, 300);
  const deck = box(5550, 1500, 11000, 5250);
  plan.hatch('FLOORS', [deck], 0, 0, 0xf3e6cf);
  plan.hatch('FLOORS', [deck, disc([8400, 3300], 1150)], 0, 150);
  plan.polyline('FLOORS', deck);
}

function walls(plan: Plan): void {
  wall(plan, [0, 0], 0, 5400, 300, [[1200, 3000]]);
  wall(plan, [0, 0], 90, 10200, 300, [
    [1400, 2400],
    [4700, 1000, -1],
    [7400, 1600],
  ]);
  wall(plan, [0, 10200], 0, 15000, 300, [
    [1600, 2200],
    [6100, 1000],
    [8500, 1800],
    [11500, 600],
    [13900, 600],
  ]);
  wall(plan, [15000, 5400], 90, 4800, 300, [[1200, 2200]]);
  wall(plan, [5400, 5400], 0, 9600, 300, [
    [600, 3200],
    [4200, 950, -1],
    [6600, 2200],
  ]);
  wall(plan, [5400, 0], 90, 5400, 300, [[900, 3600]]);
  wall(plan, [5400, 7000], 0, 5600, 120, [
    [300, 800, 1],
    [2700, 850, 1],
  ]);
  for (const x of [5400, 7800]) wall(plan, [x, 7000], 90, 3200, 120, []);
  wall(plan, [11000, 5400], 90, 4800, 120, [[400, 850, -1]]);
}

function wall(plan: Plan, start: Point, angle: number, length: number, thickness: number, openings: Opening[]): void {
  const half = thickness / 2;
  const place = ([along, across]: Point): Point => polar(polar(start, along, angle), across, angle + 90);
  const ends = [-half, ...openings.flatMap(([at, width]) => [at, at + width]), length + half];
  for (let i = 0; i < ends.length; i += 2)
    plan.hatch('WALLS', [box(ends[i], -half, ends[i + 1], half).map(place)], 0, 0);
  for (const [at, width, swing] of openings) {
    if (swing) {
      const first = angle + Math.min(0, 90 * swing);
      plan.polyline('DOORS', box(at, 0, at + 40, width * swing).map(place));
      plan.arc('DOORS', place([at, 0]), width, first, first + 90);
    } else {
      for (const depth of [half, 30]) plan.polyline('WINDOWS', box(at, -depth, at + width, depth).map(place));
    }
  }
}

function rounded(x0: number, y0: number, x1: number, y1: number, radius: number): Vertex[] {
  return box(x0 + radius, y0 + radius, x1 - radius, y1 - radius).flatMap((center, i): Vertex[] => [
    [...polar(center, radius, 180 + 90 * i), Math.tan(Math.PI / 8)],
    polar(center, radius, 270 + 90 * i),
  ]);
}

function furniture(plan: Plan): void {
  const piece = (x0: number, y0: number, x1: number, y1: number, radius = 40): void => {
    const outline = rounded(x0, y0, x1, y1, radius);
    plan.hatch('FURNITURE', [outline], 0, 0, 0xffffff);
    plan.polyline('FURNITURE', outline);
  };
  plan.block('CHAIR', () => {
    piece(-220, -220, 220, 220, 90);
    piece(-240, -290, 240, -200);
  });
  // The living room.
  piece(450, 900, 1400, 3500, 120);
  for (const y of [1080, 1830, 2580]) piece(680, y, 1440, y + 740, 80);
  piece(1950, 1550, 2650, 2850, 340);
  for (const [y, angle] of [
    [1500, 70],
    [2900, 110],
  ])
    plan.insert('FURNITURE', 'CHAIR', [3700, y], angle, 1.6);
  // The kitchen.
  piece(150, 9450, 5340, 10050, 10);
  for (const x of [2150, 2720]) piece(x, 9540, x + 500, 9940, 80);
  for (const hob of box(4050, 9620, 4400, 9890)) for (const radius of [105, 60]) plan.circle('FURNITURE', hob, radius);
  for (const x of [1350, 2000, 2650]) {
    plan.insert('FURNITURE', 'CHAIR', [x, 6750]);
    plan.insert('FURNITURE', 'CHAIR', [x, 7950], 180);
  }
  piece(900, 6870, 3100, 7830, 80);
  // The bath.
  piece(5460, 9280, 7240, 10050, 20);
  piece(5550, 9370, 7150, 9960, 280);
  piece(7100, 8450, 7700, 8830, 180);
  piece(7560, 8400, 7740, 8880);
  piece(7280, 7300, 7740, 8000);
  piece(7340, 7400, 7660, 7900, 150);
  // The study and the bedroom.
  plan.insert('FURNITURE', 'CHAIR', [9400, 9100], 12, 1.15);
  piece(8400, 9300, 10400, 10020);
  for (let y = 7100; y < 9000; y += 650) piece(10600, y, 10940, y + 650, 10);
  piece(12100, 7950, 13900, 10030, 60);
  piece(12060, 7900, 13940, 9350, 80);
  for (const x of [12230, 13070]) piece(x, 9480, x + 700, 9930, 120);
  for (const x of [11560, 13990]) piece(x, 9580, x + 450, 10030);
  // The terrace.
  for (let angle = 0; angle < 360; angle += 72)
    plan.insert('FURNITURE', 'CHAIR', polar([8400, 3300], 760, angle), angle + 90);
  piece(7820, 2720, 8980, 3880, 579);
}

function garden(plan: Plan): void {
  plan.block('TREE', () => {
    const crown = Array.from({ length: 15 }, (_, i): Vertex => [
      ...polar([0, 0], 930 + 60 * Math.sin(i * 2.4), 24 * i),
      0.45,
    ]);
    plan.hatch('GARDEN', [crown], 0, 0, 0xe6f2dc);
    plan.polyline('GARDEN', crown);
    for (let angle = 0; angle < 360; angle += 40) {
      const fork = polar([0, 0], 430, angle);
      plan.polyline('GARDEN', [[0, 0], fork, polar(fork, 380, angle + 18)], false);
      plan.line('GARDEN', fork, polar(fork, 300, angle - 24));
    }
  });
  const trees = [
    [13700, 2900, 1.7],
    [15300, 600, 0.95],
    [6500, 400, 0.55],
    [7650, 250, 0.45],
    [8700, 450, 0.5],
  ];
  trees.forEach(([x, y, size], i) => plan.insert('GARDEN', 'TREE', [x, y], 50 * i, size));
  for (let i = 0; i < 5; i++) {
    const [x, y] = [9900 + 130 * i * i + 250 * i, 950 - 620 * i + 75 * i * i];
    plan.polyline('GARDEN', rounded(x, y, x + 620, y + 380, 130));
  }
}

function titleBlock(plan: Plan, title: string, scale: string, number: string): void {
  plan.rectangle('SHEET', [10, 10], [410, 287]);
  const cells = [
    [10, 'PROJECT', 'GARDEN HOUSE'],
    [130, 'DRAWING', title],
    [280, 'SCALE', scale],
    [355, 'NUMBER', number],
  ] as const;
  plan.line('SHEET', [10, 38], [410, 38]);
  for (const [x, label, value] of cells) {
    plan.line('SHEET', [x, 10], [x, 38]);
    plan.text('SHEET', label, [x + 5, 31], 2.5);
    plan.text('SHEET', value, [x + 5, 17], 8);
  }
}
