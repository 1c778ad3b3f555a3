package org.epibrote.internal.compile;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP2;

import java.util.List;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.objectweb.asm.MethodVisitor;

/** Writes a tape into one method, where each node that is used twice is a local. */
public final class TapeWriter {
  private static final int MAX_HEIGHT = 100;

  private final Tape tape;
  private final MethodVisitor code;
  private final List<Curve> curves;
  private final int[] uses;
  private final int[] locals;
  private final int[] heights;
  private int checked;
  private int free;

  /**
   * @param curves those of the class, which this adds to
   * @param free the method's first unused local
   */
  public TapeWriter(Tape tape, MethodVisitor code, List<Curve> curves, int free) {
    this.tape = tape;
    this.code = code;
    this.curves = curves;
    this.free = free;
    uses = tape.uses();
    locals = new int[tape.size()];
    heights = new int[tape.size()];
  }

  /** Takes a double off the stack into a new local, and returns that. */
  public int store() {
    code.visitVarInsn(DSTORE, free);
    free += 2;
    return free - 2;
  }

  /** The local that holds a node, or 0. */
  public int local(int node) {
    return locals[node];
  }

  /** Reads every leaf of one kind from the array in a local. */
  public void load(Kind kind, int array) {
    for (int node = 0; node < tape.size(); node++) {
      if (tape.node(node) instanceof Ref ref && ref.kind() == kind) {
        code.visitVarInsn(ALOAD, array);
        OpBytecode.push(code, ref.index());
        code.visitInsn(DALOAD);
        locals[node] = store();
      }
    }
  }

  /** Pushes a node whose leaves have been loaded. */
  public void push(int position) {
    // Java's stack would not hold a chain of thousands of definitions, so its parts come first.
    for (; checked < position; checked++) {
      for (int operand : tape.operands(checked)) {
        heights[checked] = Math.max(heights[checked], heights[operand] + 1);
      }
      if (heights[checked] == MAX_HEIGHT) {
        write(checked);
        locals[checked] = store();
        heights[checked] = 0;
      }
    }
    write(position);
  }

  private void write(int position) {
    Expr node = tape.node(position);
    int[] operands = tape.operands(position);
    if (locals[position] != 0) {
      code.visitVarInsn(DLOAD, locals[position]);
      return;
    } else if (node instanceof Num number) {
      code.visitLdcInsn(number.value());
      return;
    } else if (node instanceof Expr.Time) {
      // Only a routine reads the clock, which is its first argument.
      code.visitVarInsn(DLOAD, 1);
    } else if (node instanceof Lookup lookup) {
      OpBytecode.lookUp(code, curves, lookup.curve(), () -> write(operands[0]));
    } else {
      OpBytecode.apply(code, ((Apply) node).op(), operands.length, i -> write(operands[i]));
    }
    if (uses[position] > 1) {
      code.visitInsn(DUP2);
      locals[position] = store();
    }
  }
}
