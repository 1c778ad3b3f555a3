package org.epibrote.internal.compile;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** A small tape as one method without branches, whose shared nodes are local variables. */
final class StraightLineCode {
  private static final int TIME = 1;
  private static final int STATE = 3;
  private static final int PARAMETERS = 4;
  private static final int OUT = 5;

  /** Operands and outputs past which the method cannot be short enough. */
  private static final int MAX_USES = 2500;

  private final Tape tape;
  private final MethodVisitor code;
  private final int[] locals;
  private final List<Curve> curves = new ArrayList<>();

  private StraightLineCode(Tape tape, MethodVisitor code) {
    this.tape = tape;
    this.code = code;
    this.locals = new int[tape.size()];
  }

  /** Empty if the method would be too long for HotSpot to compile. */
  static Optional<Code> of(Tape tape) {
    int[] uses = tape.uses();
    long total = 0;
    for (int count : uses) {
      total += count;
    }
    if (total > MAX_USES) {
      return Optional.empty();
    }
    HiddenClass<Routine> type = new HiddenClass<>(Routine.class);
    StraightLineCode writer = new StraightLineCode(tape, type.method("compute", "(D[D[D[D)V"));
    if (writer.write(uses) >= HiddenClass.METHOD_LIMIT) {
      return Optional.empty();
    }
    Routine routine = type.instantiate(writer.curves);
    return Optional.of(() -> routine);
  }

  /** Returns the method's length. */
  private int write(int[] uses) {
    int free = OUT + 1;
    for (int node = 0; node < tape.size(); node++) {
      // Inputs are read before any output is stored, so the JIT need not fear that they overlap.
      boolean isInput = tape.node(node) instanceof Ref;
      if (isInput || (uses[node] > 1 && !tape.isLeaf(node))) {
        push(node);
        code.visitVarInsn(DSTORE, free);
        locals[node] = free;
        free += 2;
      }
    }
    int[] outputs = tape.outputs();
    for (int k = 0; k < outputs.length; k++) {
      code.visitVarInsn(ALOAD, OUT);
      OpBytecode.push(code, k);
      push(outputs[k]);
      code.visitInsn(DASTORE);
    }
    Label end = new Label();
    code.visitLabel(end);
    HiddenClass.end(code);
    return end.getOffset() + 1;
  }

  private void push(int position) {
    Expr node = tape.node(position);
    int[] operands = tape.operands(position);
    if (locals[position] != 0) {
      code.visitVarInsn(DLOAD, locals[position]);
    } else if (node instanceof Num number) {
      code.visitLdcInsn(number.value());
    } else if (node instanceof Ref ref) {
      code.visitVarInsn(ALOAD, ref.kind() == Kind.PARAMETER ? PARAMETERS : STATE);
      OpBytecode.push(code, ref.index());
      code.visitInsn(DALOAD);
    } else if (node instanceof Lookup lookup) {
      OpBytecode.lookUp(code, curves, lookup.curve(), () -> push(operands[0]));
    } else if (node instanceof Apply apply) {
      OpBytecode.apply(code, apply.op(), operands.length, i -> push(operands[i]));
    } else {
      code.visitVarInsn(DLOAD, TIME);
    }
  }
}
