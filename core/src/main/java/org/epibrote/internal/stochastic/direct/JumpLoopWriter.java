package org.epibrote.internal.stochastic.direct;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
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
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.compile.HiddenClass;
import org.epibrote.internal.compile.OpBytecode;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.StepSeries;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.JumpState;
import org.epibrote.internal.stochastic.process.Stoichiometry;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Generates a {@link JumpLoop}, with the counts in registers. Which flow jumps is a matter of
 * chance, so a branch on it would often be mispredicted. Instead, with u uniform, the jump is one
 * of the first k flows' if u × (the other rates) − (1 − u) × (their rates) is negative. That
 * difference is rounded down to −1 or 0, and every change is linear in those numbers. The loop
 * leaves to have the run read, since a call in it would push the counts out of their registers.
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

  /** A power of two, so exact, that brings a difference of rates between −1 and 1. */
  private static final double SCALE = 0x1p-100;

  private static final String JUMP_STATE = Type.getInternalName(JumpState.class);
  private static final String STEP_SERIES = Type.getInternalName(StepSeries.class);

  private final JumpModel model;
  private final Stoichiometry changes;
  private final Tape tape;
  private final HiddenClass<JumpLoop> type = new HiddenClass<>(JumpLoop.class);
  private final List<Curve> curves = new ArrayList<>();
  private final MethodVisitor code;
  private final TapeWriter writer;
  private final Label exit = new Label();
  private final Label paused = new Label();

  /** The local of each entry that the loop reads; 0 for the others. */
  private final int[] entries;

  /** The entries that are written to the series after each jump. */
  private final int[] columns;

  /**
   * For each flow but the last, the local that is −1 if the jump is its or an earlier one's, else
   * 0.
   */
  private final int[] earlier;

  private JumpLoopWriter(JumpModel model, Tape tape) {
    this.model = model;
    this.tape = tape;
    changes = model.changes;
    code = type.method("run", "(L" + JUMP_STATE + ";[DL" + STEP_SERIES + ";JDI[D)D");
    writer = new TapeWriter(tape, code, curves, STEP_OFFSET + 1);
    entries = new int[model.entries];
    columns = model.probes.stepsAtJumps() ? model.probes.columnEntries() : new int[0];
    earlier = new int[changes.flows() - 1];
  }

  /**
   * @param tape the rates, over entries and constants
   * @return null if the loop would be too long for HotSpot to compile
   */
  static @Nullable JumpLoop write(JumpModel model, Tape tape) {
    return new JumpLoopWriter(model, tape).write();
  }

  private @Nullable JumpLoop write() {
    int time = begin();
    int[] counts = new int[earlier.length];
    for (int k = 0; k < counts.length; k++) {
      code.visitInsn(DCONST_0);
      counts[k] = writer.store();
    }
    Label top = new Label();
    code.visitLabel(top);
    code.visitVarInsn(ILOAD, MADE);
    code.visitVarInsn(ILOAD, MOST);
    code.visitJumpInsn(IF_ICMPGE, exit);
    int[] rates = rates();
    int[] heads = partialSums(rates, 0, 1);
    code.visitVarInsn(DLOAD, heads[earlier.length]);
    code.visitLdcInsn(1 / SCALE);
    jumpIf(DCMPG, IFGT, exit);
    int next = wait(time, heads[earlier.length]);
    choose(heads, partialSums(rates, earlier.length, -1), counts);
    jump();
    record(time);
    code.visitIincInsn(MADE, 1);
    code.visitJumpInsn(GOTO, top);
    end(time, next, counts);
    Label last = new Label();
    code.visitLabel(last);
    code.visitMaxs(0, 0);
    return last.getOffset() < HiddenClass.METHOD_LIMIT ? type.instantiate(curves) : null;
  }

  private void end(int time, int next, int[] counts) {
    code.visitLabel(exit);
    code.visitLdcInsn(Double.NaN);
    code.visitVarInsn(DSTORE, next);
    code.visitLabel(paused);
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
    code.visitInsn(DRETURN);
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
      load(sources);
    }
    load(model.probes.entryPeaks());
    load(columns);
    code.visitVarInsn(ALOAD, RUN);
    code.visitFieldInsn(GETFIELD, JUMP_STATE, "time", "D");
    return writer.store();
  }

  private void load(int[] wanted) {
    for (int entry : wanted) {
      if (entry >= 0 && entries[entry] == 0) {
        element(STATE, entry);
        code.visitInsn(DALOAD);
        entries[entry] = writer.store();
      }
    }
  }

  /** Leaves the loop if a rate is negative or undefined, for the method to look into. */
  private int[] rates() {
    int[] rates = new int[changes.flows()];
    for (int flow = 0; flow < rates.length; flow++) {
      writer.push(tape.outputs()[flow]);
      int rate = writer.store();
      rates[flow] = rate;
      for (int i = 0; i < changes.sources[flow].length; i++) {
        int source = changes.sources[flow][i];
        if (changes.needs[flow][i] != 1 || !isFactor(source, tape.outputs()[flow])) {
          Label enough = new Label();
          code.visitVarInsn(DLOAD, entries[source]);
          code.visitLdcInsn(changes.needs[flow][i]);
          jumpIf(DCMPL, IFGE, enough);
          code.visitInsn(DCONST_0);
          code.visitVarInsn(DSTORE, rate);
          code.visitLabel(enough);
        }
      }
      code.visitVarInsn(DLOAD, rate);
      code.visitInsn(DCONST_0);
      jumpIf(DCMPL, IFLT, exit);
    }
    return rates;
  }

  /**
   * For each flow, the local with the sum of the rates from the first flow in a direction to it.
   */
  private int[] partialSums(int[] rates, int first, int direction) {
    int[] sums = rates.clone();
    for (int flow = first + direction; flow >= 0 && flow < sums.length; flow += direction) {
      code.visitVarInsn(DLOAD, sums[flow - direction]);
      code.visitVarInsn(DLOAD, rates[flow]);
      code.visitInsn(DADD);
      sums[flow] = writer.store();
    }
    return sums;
  }

  /** Fills {@link #earlier}, and counts the jump. */
  private void choose(int[] heads, int[] tails, int[] counts) {
    draw("uniform");
    code.visitLdcInsn(SCALE);
    code.visitInsn(DMUL);
    int share = writer.store();
    code.visitLdcInsn(SCALE);
    code.visitVarInsn(DLOAD, share);
    code.visitInsn(DSUB);
    int rest = writer.store();
    for (int k = 0; k < earlier.length; k++) {
      code.visitVarInsn(DLOAD, share);
      code.visitVarInsn(DLOAD, tails[k + 1]);
      code.visitInsn(DMUL);
      code.visitVarInsn(DLOAD, rest);
      code.visitVarInsn(DLOAD, heads[k]);
      code.visitInsn(DMUL);
      code.visitInsn(DSUB);
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "floor", "(D)D", false);
      earlier[k] = writer.store();
      code.visitVarInsn(DLOAD, counts[k]);
      code.visitVarInsn(DLOAD, earlier[k]);
      code.visitInsn(DSUB);
      code.visitVarInsn(DSTORE, counts[k]);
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

  /**
   * Moves the time on to the next jump, or leaves the loop if that reaches the pause. Returns the
   * local with the jump's time.
   */
  private int wait(int time, int total) {
    draw("exponential");
    code.visitVarInsn(DLOAD, total);
    // A total of minus zero must give an endless wait too.
    code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "abs", "(D)D", false);
    code.visitInsn(DDIV);
    code.visitVarInsn(DLOAD, time);
    code.visitInsn(DADD);
    int next = writer.store();
    code.visitVarInsn(DLOAD, next);
    code.visitVarInsn(DLOAD, PAUSE);
    jumpIf(DCMPG, IFGE, paused);
    code.visitVarInsn(DLOAD, next);
    code.visitVarInsn(DSTORE, time);
    return next;
  }

  private void draw(String law) {
    code.visitVarInsn(LLOAD, COUNTER);
    code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(SplitMix.class), law, "(J)D", false);
    code.visitVarInsn(LLOAD, COUNTER);
    code.visitLdcInsn(SplitMix.STEP);
    code.visitInsn(LADD);
    code.visitVarInsn(LSTORE, COUNTER);
  }

  private void jump() {
    double[][] amounts = new double[model.entries][changes.flows()];
    for (int flow = 0; flow < changes.flows(); flow++) {
      for (int i = changes.starts[flow]; i < changes.starts[flow + 1]; i++) {
        amounts[changes.entries[i]][flow] = changes.amounts[i];
      }
    }
    for (int entry = 0; entry < amounts.length; entry++) {
      if (entries[entry] != 0) {
        add(entries[entry], amounts[entry]);
      }
    }
  }

  /** Adds the chosen flow's amount to a local. */
  private void add(int local, double[] amounts) {
    code.visitVarInsn(DLOAD, local);
    if (amounts[earlier.length] != 0) {
      code.visitLdcInsn(amounts[earlier.length]);
      code.visitInsn(DADD);
    }
    for (int k = 0; k < earlier.length; k++) {
      double step = amounts[k + 1] - amounts[k];
      if (step != 0) {
        code.visitVarInsn(DLOAD, earlier[k]);
        if (Math.abs(step) != 1) {
          code.visitLdcInsn(Math.abs(step));
          code.visitInsn(DMUL);
        }
        code.visitInsn(step > 0 ? DADD : DSUB);
      }
    }
    code.visitVarInsn(DSTORE, local);
  }

  /** Brings the peaks and the series up to date. */
  private void record(int time) {
    for (int entry : model.probes.entryPeaks()) {
      if (entry >= 0) {
        updatePeak(entry, entries[entry], time);
      }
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

  private void updatePeak(int entry, int value, int time) {
    Label lower = new Label();
    code.visitVarInsn(DLOAD, value);
    element(PEAKS, entry);
    code.visitInsn(DALOAD);
    jumpIf(DCMPL, IFLE, lower);
    set(PEAKS, entry, value);
    set(PEAK_TIMES, entry, time);
    code.visitLabel(lower);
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

  private void jumpIf(int comparison, int condition, Label target) {
    code.visitInsn(comparison);
    code.visitJumpInsn(condition, target);
  }
}
