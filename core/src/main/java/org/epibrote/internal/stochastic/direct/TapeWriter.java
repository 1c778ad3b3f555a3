package org.epibrote.internal.stochastic.direct;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP2;

import java.util.List;
import org.epibrote.internal.compile.OpBytecode;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.objectweb.asm.MethodVisitor;

/** Writes the bytecode of rates into one method, where each node that is used twice is a local. */
final class TapeWriter {
  private final Tape tape;
  private final MethodVisitor code;
  private final List<Curve> curves;
  private final int[] uses;
  private final int[] locals;
  private int free;

  /**
   * @param curves those of the class, which this adds to
   * @param free the method's first unused local
   */
  TapeWriter(Tape tape, MethodVisitor code, List<Curve> curves, int free) {
    this.tape = tape;
    this.code = code;
    this.curves = curves;
    this.free = free;
    uses = tape.uses();
    locals = new int[tape.size()];
  }

  /** Takes a double off the stack into a new local, and returns that. */
  int store() {
    code.visitVarInsn(DSTORE, free);
    free += 2;
    return free - 2;
  }

  /** The local that holds a node, or 0. */
  int local(int node) {
    return locals[node];
  }

  /** Reads every leaf of one kind from the array in a local. */
  void load(Kind kind, int array) {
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
  void push(int position) {
    Expr node = tape.node(position);
    int[] operands = tape.operands(position);
    if (locals[position] != 0) {
      code.visitVarInsn(DLOAD, locals[position]);
      return;
    } else if (node instanceof Num number) {
      code.visitLdcInsn(number.value());
      return;
    } else if (node instanceof Lookup lookup) {
      OpBytecode.lookUp(code, curves, lookup.curve(), () -> push(operands[0]));
    } else {
      OpBytecode.apply(code, ((Apply) node).op(), operands.length, i -> push(operands[i]));
    }
    if (uses[position] > 1) {
      code.visitInsn(DUP2);
      locals[position] = store();
    }
  }
}
