package org.epibrote.internal.stochastic.direct;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.compile.HiddenClass;
import org.epibrote.internal.compile.OpBytecode;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.compile.TapeWriter;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.StepSeries;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.epibrote.internal.stochastic.run.JumpState;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Generates a {@link JumpLoop}, with the counts in registers, out of which any call would push
 * them.
 *
 * <p>Which flow jumps is a matter of chance, so a branch on it would often be mispredicted. With u
 * uniform, it is one of the first k flows if u × (the other rates) − (1 − u) × (their rates) is
 * negative. That difference is rounded down to −1 or 0, and every change is linear in those
 * numbers.
 */
final class JumpLoopWriter {
  // The arguments, and then the locals that are no doubles.
  private static final int RUN = 1;
  private static final int CONSTANTS = 2;
  private static final int STEPS = 3;
  private static final int COUNTER = 4;
  private static final int PAUSE = 6;
  private static final int MOST = 8;
  private static final int COUNTS = 9;
  private static final int MADE = 10;
  private static final int STATE = 11;
  private static final int PEAKS = 12;
  private static final int PEAK_TIMES = 13;
  private static final int STEP_VALUES = 14;
  private static final int STEP_OFFSET = 15;

  /** Larger rates, above 10^147, count as this one. */
  private static final double MAX_RATE = 0x1p490;

  /** A power of two, so exact, that brings a difference of rates between −1 and 1. */
  private static final double SCALE = 0x1p-500;

  private static final String JUMP_STATE = Type.getInternalName(JumpState.class);
  private static final String STEP_SERIES = Type.getInternalName(StepSeries.class);

  private final Stoichiometry changes;
  private final Tape tape;
  private final int[] peaks;
  private final int[] columns;
  private final HiddenClass<JumpLoop> type = new HiddenClass<>(JumpLoop.class);
  private final List<Curve> curves = new ArrayList<>();
  private final MethodVisitor code;
  private final TapeWriter writer;

  /** The local of each entry that the loop reads; 0 for the others. */
  private final int[] entries;

  /**
   * @param tape the rates, over entries and constants
   * @param peaks the entries whose peaks the loop keeps
   * @param columns those that it writes to the series after each jump
   */
  JumpLoopWriter(JumpModel model, Tape tape, int[] peaks, int[] columns) {
    this.tape = tape;
    this.peaks = peaks;
    this.columns = columns;
    changes = model.changes;
    code = type.method("run", "(L" + JUMP_STATE + ";[DL" + STEP_SERIES + ";JDI[D)D");
    writer = new TapeWriter(tape, code, curves, STEP_OFFSET + 1);
    entries = new int[model.entries];
  }

  /** Null if the loop would be too long for HotSpot to compile. */
  @Nullable JumpLoop write() {
    int time = begin();
    int next = constant(Double.NaN);
    int[] counts = new int[changes.flows() - 1];
    Arrays.setAll(counts, k -> constant(0));
    Label top = new Label();
    Label exit = new Label();
    code.visitLabel(top);
    code.visitVarInsn(ILOAD, MADE);
    code.visitVarInsn(ILOAD, MOST);
    code.visitJumpInsn(IF_ICMPGE, exit);
    int[] rates = new int[changes.flows()];
    Arrays.setAll(rates, flow -> rate(flow, time));
    int[] heads = partialSums(rates, 0, 1);
    int wait = compute(draw("exponential"), DDIV, heads[counts.length]);
    assign(next, compute(time, DADD, wait));
    jumpIf(next, IFGE, PAUSE, exit);
    assign(time, next);
    int[] earlier = choose(heads, partialSums(rates, counts.length, -1));
    for (int k = 0; k < counts.length; k++) {
      assign(counts[k], compute(counts[k], DSUB, earlier[k]));
    }
    jump(earlier);
    record(time);
    code.visitIincInsn(MADE, 1);
    code.visitJumpInsn(GOTO, top);

    code.visitLabel(exit);
    code.visitVarInsn(ALOAD, RUN);
    code.visitVarInsn(DLOAD, time);
    code.visitFieldInsn(PUTFIELD, JUMP_STATE, "time", "D");
    for (int k = 0; k < counts.length; k++) {
      set(COUNTS, k, counts[k]);
    }
    code.visitVarInsn(ILOAD, MADE);
    code.visitInsn(I2D);
    set(COUNTS, counts.length, writer.store());
    code.visitVarInsn(DLOAD, next);
    Label last = new Label();
    code.visitLabel(last);
    code.visitInsn(DRETURN);
    code.visitMaxs(0, 0);
    return last.getOffset() + 1 < HiddenClass.METHOD_LIMIT ? type.instantiate(curves) : null;
  }

  /** Fills the locals, and returns that of the time. */
  private int begin() {
    String[] arrays = {"state", "peaks", "peakTimes"};
    for (int k = 0; k < arrays.length; k++) {
      code.visitVarInsn(ALOAD, RUN);
      code.visitFieldInsn(GETFIELD, JUMP_STATE, arrays[k], "[D");
      code.visitVarInsn(ASTORE, STATE + k);
    }
    code.visitVarInsn(ALOAD, STEPS);
    code.visitMethodInsn(INVOKEVIRTUAL, STEP_SERIES, "values", "()[D", false);
    code.visitVarInsn(ASTORE, STEP_VALUES);
    code.visitInsn(ICONST_0);
    code.visitVarInsn(ISTORE, MADE);
    writer.load(Kind.COMPARTMENT, STATE);
    writer.load(Kind.PARAMETER, CONSTANTS);
    for (int node = 0; node < tape.size(); node++) {
      if (tape.node(node) instanceof Ref ref && ref.kind() == Kind.COMPARTMENT) {
        entries[ref.index()] = writer.local(node);
      }
    }
    for (int[] sources : changes.sources) {
      loadEntries(sources);
    }
    loadEntries(peaks);
    loadEntries(columns);
    code.visitVarInsn(ALOAD, RUN);
    code.visitFieldInsn(GETFIELD, JUMP_STATE, "time", "D");
    return writer.store();
  }

  private void loadEntries(int[] wanted) {
    for (int entry : wanted) {
      entries[entry] = entries[entry] == 0 ? get(STATE, entry) : entries[entry];
    }
  }

  /** A flow's rate, from plus zero to the largest. One that looks wrong is checked by the run. */
  private int rate(int flow, int time) {
    writer.push(tape.outputs()[flow]);
    int rate = writer.store();
    zeroIfShort(flow, rate, false);
    // The sign and the exponent, in one comparison.
    Label usual = new Label();
    code.visitVarInsn(DLOAD, rate);
    code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
    OpBytecode.push(code, 52);
    code.visitInsn(LUSHR);
    code.visitLdcInsn(Double.doubleToRawLongBits(MAX_RATE) >>> 52);
    code.visitInsn(LCMP);
    code.visitJumpInsn(IFLT, usual);
    zeroIfShort(flow, rate, true);
    code.visitVarInsn(ALOAD, RUN);
    OpBytecode.push(code, flow);
    code.visitVarInsn(DLOAD, rate);
    code.visitVarInsn(DLOAD, time);
    code.visitMethodInsn(INVOKEVIRTUAL, JUMP_STATE, "checked", "(IDD)D", false);
    code.visitLdcInsn(MAX_RATE);
    code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "min", "(DD)D", false);
    code.visitVarInsn(DSTORE, rate);
    code.visitLabel(usual);
    return rate;
  }

  /**
   * Stops a flow while a source holds too little.
   *
   * @param factors whether to look at the sources that are factors of the rate, or at the others
   */
  private void zeroIfShort(int flow, int rate, boolean factors) {
    for (int i = 0; i < changes.sources[flow].length; i++) {
      int source = changes.sources[flow][i];
      double need = changes.needs[flow][i];
      if (factors == (need == 1 && isFactor(source, tape.outputs()[flow]))) {
        Label enough = new Label();
        jumpIf(entries[source], IFGE, constant(need), enough);
        assign(rate, constant(0));
        code.visitLabel(enough);
      }
    }
  }

  /** Whether a node is zero, or else undefined, while an entry is empty. */
  private boolean isFactor(int entry, int position) {
    Expr node = tape.node(position);
    int[] operands = tape.operands(position);
    if (Trees.is(node, Op.MULTIPLY)) {
      return Arrays.stream(operands).anyMatch(operand -> isFactor(entry, operand));
    }
    return Trees.is(node, Op.DIVIDE)
        ? isFactor(entry, operands[0])
        : node instanceof Ref ref && ref.kind() == Kind.COMPARTMENT && ref.index() == entry;
  }

  /** For each flow, the sum of the rates up to it, from the first in a direction. */
  private int[] partialSums(int[] rates, int first, int direction) {
    int[] sums = rates.clone();
    for (int flow = first + direction; flow >= 0 && flow < sums.length; flow += direction) {
      sums[flow] = compute(sums[flow - direction], DADD, rates[flow]);
    }
    return sums;
  }

  /** For each flow but the last: −1 if the jump is its or an earlier one's, and otherwise 0. */
  private int[] choose(int[] heads, int[] tails) {
    int scale = constant(SCALE);
    int share = compute(draw("uniform"), DMUL, scale);
    int rest = compute(scale, DSUB, share);
    int[] earlier = new int[heads.length - 1];
    for (int k = 0; k < earlier.length; k++) {
      push(share, DMUL, tails[k + 1]);
      push(rest, DMUL, heads[k]);
      code.visitInsn(DSUB);
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "floor", "(D)D", false);
      earlier[k] = writer.store();
    }
    return earlier;
  }

  private int draw(String law) {
    code.visitVarInsn(LLOAD, COUNTER);
    code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(SplitMix.class), law, "(J)D", false);
    code.visitVarInsn(LLOAD, COUNTER);
    code.visitLdcInsn(SplitMix.STEP);
    code.visitInsn(LADD);
    code.visitVarInsn(LSTORE, COUNTER);
    return writer.store();
  }

  /** Adds the chosen flow's amount to each entry that is read. */
  private void jump(int[] earlier) {
    for (int entry = 0; entry < entries.length; entry++) {
      if (entries[entry] == 0) {
        continue;
      }
      code.visitVarInsn(DLOAD, entries[entry]);
      if (changes.amount(earlier.length, entry) != 0) {
        code.visitLdcInsn(changes.amount(earlier.length, entry));
        code.visitInsn(DADD);
      }
      for (int k = 0; k < earlier.length; k++) {
        double step = changes.amount(k + 1, entry) - changes.amount(k, entry);
        if (step != 0) {
          code.visitVarInsn(DLOAD, earlier[k]);
          if (Math.abs(step) != 1) {
            code.visitLdcInsn(Math.abs(step));
            code.visitInsn(DMUL);
          }
          code.visitInsn(step > 0 ? DADD : DSUB);
        }
      }
      code.visitVarInsn(DSTORE, entries[entry]);
    }
  }

  /** Brings the peaks and the series up to date. */
  private void record(int time) {
    for (int entry : peaks) {
      Label lower = new Label();
      jumpIf(entries[entry], IFLE, get(PEAKS, entry), lower);
      set(PEAKS, entry, entries[entry]);
      set(PEAK_TIMES, entry, time);
      code.visitLabel(lower);
    }
    if (columns.length > 0) {
      code.visitVarInsn(ALOAD, STEPS);
      code.visitVarInsn(DLOAD, time);
      code.visitMethodInsn(INVOKEVIRTUAL, STEP_SERIES, "stepAfter", "(D)I", false);
      code.visitVarInsn(ISTORE, STEP_OFFSET);
    }
    for (int column = 0; column < columns.length; column++) {
      element(STEP_VALUES, column);
      code.visitVarInsn(ILOAD, STEP_OFFSET);
      code.visitInsn(IADD);
      code.visitVarInsn(DLOAD, entries[columns[column]]);
      code.visitInsn(DASTORE);
    }
  }

  // These take and give doubles as the numbers of their locals.

  private int constant(double value) {
    code.visitLdcInsn(value);
    return writer.store();
  }

  private int compute(int left, int opcode, int right) {
    push(left, opcode, right);
    return writer.store();
  }

  private void push(int left, int opcode, int right) {
    code.visitVarInsn(DLOAD, left);
    code.visitVarInsn(DLOAD, right);
    code.visitInsn(opcode);
  }

  private void assign(int target, int value) {
    code.visitVarInsn(DLOAD, value);
    code.visitVarInsn(DSTORE, target);
  }

  private void jumpIf(int left, int condition, int right, Label target) {
    push(left, DCMPL, right);
    code.visitJumpInsn(condition, target);
  }

  private int get(int array, int index) {
    element(array, index);
    code.visitInsn(DALOAD);
    return writer.store();
  }

  private void set(int array, int index, int value) {
    element(array, index);
    code.visitVarInsn(DLOAD, value);
    code.visitInsn(DASTORE);
  }

  private void element(int array, int index) {
    code.visitVarInsn(ALOAD, array);
    OpBytecode.push(code, index);
  }
}
