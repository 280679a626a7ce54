/** Type 2 charstrings, under the names of Adobe's Technical Note 5177. Hints are counted and not applied. */
import { DamageError } from '../../../base/damage.js';
import type { Letter } from '../letter.js';
import { outline } from '../outline/letter.js';
import { type GlyphProgram, type Index, twoByteNumber } from './cff.js';

// prettier-ignore
const enum Op {
  hstem = 1, vstem = 3, vmoveto, rlineto, hlineto, vlineto, rrcurveto, callsubr = 10, return, escape, endchar = 14,
  hstemhm = 18, hintmask, cntrmask, rmoveto, hmoveto, vstemhm, rcurveline, rlinecurve, vvcurveto, hhcurveto, shortint,
  callgsubr, vhcurveto, hvcurveto, hflex = 1234, flex, hflex1, flex1,
}

const MAX_DEPTH = 10;
/** Subroutines that call each other many times over would otherwise run for ever. */
const MAX_BYTES = 1 << 18;

/** `scale` turns font units into capital heights. */
export function letterOf(program: GlyphProgram, advance: number, scale: number): Letter {
  outline.begin(scale, scale);
  new Interpreter(program).run(program.charString, 0);
  outline.close();
  return outline.finish(advance);
}

class Interpreter {
  private readonly stack: number[] = [];
  private x = 0;
  private y = 0;
  private stems = 0;
  private budget = MAX_BYTES;

  constructor(private readonly program: GlyphProgram) {}

  run(code: Uint8Array, depth: number): void {
    if (depth > MAX_DEPTH || (this.budget -= code.length) < 0) throw new DamageError('a glyph has no end');
    const { stack } = this;
    for (let at = 0; at < code.length;) {
      const byte = code[at++];
      if (byte === 255) stack.push(((code[at++] << 24) | (code[at++] << 16) | (code[at++] << 8) | code[at++]) / 65536);
      else if (byte >= 32) stack.push(byte < 247 ? byte - 139 : twoByteNumber(byte, code[at++]));
      else if (byte === Op.shortint) stack.push(((code[at++] << 24) | (code[at++] << 16)) >> 16);
      else if (byte === Op.callsubr) this.call(this.program.localSubrs, depth);
      else if (byte === Op.callgsubr) this.call(this.program.globalSubrs, depth);
      else if (byte === Op.return || byte === Op.endchar) return;
      else {
        this.operate(byte === Op.escape ? 1200 + code[at++] : byte, stack);
        if (byte === Op.hintmask || byte === Op.cntrmask) at += (this.stems + 7) >> 3;
        stack.length = 0;
      }
    }
  }

  private call(subrs: Index | undefined, depth: number): void {
    if (!subrs) throw new DamageError('a subroutine is not there');
    const bias = subrs.count < 1240 ? 107 : subrs.count < 33900 ? 1131 : 32768;
    this.run(subrs.at(this.stack.pop()! + bias), depth + 1);
  }

  /** A glyph's width may come before its first operands, so moves take theirs from the end. */
  private operate(op: Op, s: readonly number[]): void {
    const n = s.length;
    let i = 0;
    switch (op) {
      case Op.hstem:
      case Op.vstem:
      case Op.hstemhm:
      case Op.vstemhm:
      case Op.hintmask:
      case Op.cntrmask:
        return void (this.stems += n >> 1);
      case Op.rmoveto:
        return this.move(s[n - 2], s[n - 1]);
      case Op.hmoveto:
        return this.move(s[n - 1], 0);
      case Op.vmoveto:
        return this.move(0, s[n - 1]);
      case Op.hlineto:
      case Op.vlineto:
        for (let isLevel = op === Op.hlineto; i < n; i++, isLevel = !isLevel)
          this.line(isLevel ? s[i] : 0, isLevel ? 0 : s[i]);
        return;
      case Op.rlineto:
      case Op.rlinecurve:
        for (const end = op === Op.rlineto ? n : n - 6; i + 2 <= end; i += 2) this.line(s[i], s[i + 1]);
        return this.curves(s, i);
      case Op.rrcurveto:
      case Op.flex:
        return this.curves(s, 0);
      case Op.rcurveline:
        this.curves(s, 0);
        return this.line(s[n - 2], s[n - 1]);
      case Op.vvcurveto:
      case Op.hhcurveto:
        for (let aside = n % 2 ? s[i++] : 0; i + 4 <= n; i += 4, aside = 0) {
          if (op === Op.vvcurveto) this.curve(aside, s[i], s[i + 1], s[i + 2], 0, s[i + 3]);
          else this.curve(s[i], aside, s[i + 1], s[i + 2], s[i + 3], 0);
        }
        return;
      case Op.vhcurveto:
      case Op.hvcurveto:
        for (let isLevel = op === Op.hvcurveto; i + 4 <= n; i += 4, isLevel = !isLevel) {
          const aside = n - i === 5 ? s[i + 4] : 0;
          if (isLevel) this.curve(s[i], 0, s[i + 1], s[i + 2], aside, s[i + 3]);
          else this.curve(0, s[i], s[i + 1], s[i + 2], s[i + 3], aside);
        }
        return;
      default:
        return this.curves(flexCurves(op, s), 0);
    }
  }

  private move(dx: number, dy: number): void {
    outline.close();
    outline.moveTo((this.x += dx), (this.y += dy));
  }

  private line(dx: number, dy: number): void {
    outline.lineTo((this.x += dx), (this.y += dy));
  }

  private curves(s: readonly number[], i: number): void {
    for (; i + 6 <= s.length; i += 6) this.curve(s[i], s[i + 1], s[i + 2], s[i + 3], s[i + 4], s[i + 5]);
  }

  private curve(dx1: number, dy1: number, dx2: number, dy2: number, dx3: number, dy3: number): void {
    const x = this.x + dx1;
    const y = this.y + dy1;
    this.x = x + dx2 + dx3;
    this.y = y + dy2 + dy3;
    outline.cubicTo(x, y, x + dx2, y + dy2, this.x, this.y);
  }
}

/** The twelve numbers of the two curves that a short form of flex stands for. */
function flexCurves(op: Op, s: readonly number[]): number[] {
  if (op === Op.hflex) return [s[0], 0, s[1], s[2], s[3], 0, s[4], 0, s[5], -s[2], s[6], 0];
  if (op === Op.hflex1) return [...s.slice(0, 5), 0, s[5], 0, s[6], s[7], s[8], -(s[1] + s[3] + s[7])];
  if (op !== Op.flex1) throw new DamageError(`a glyph has the unknown operator ${op}`);
  const [dx, dy] = [0, 1].map((axis) => s[axis] + s[axis + 2] + s[axis + 4] + s[axis + 6] + s[axis + 8]);
  return [...s.slice(0, 10), ...(Math.abs(dx) > Math.abs(dy) ? [s[10], -dy] : [-dx, s[10]])];
}
