package org.epibrote.internal.compile;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr.Kind;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** A small tape as one method without branches, whose shared nodes are local variables. */
final class StraightLineCode {

  private static final int STATE = 3;
  private static final int PARAMETERS = 4;
  private static final int OUT = 5;

  /** Operands and outputs past which the method cannot be short enough. */
  private static final int MAX_USES = 2500;

  private StraightLineCode() {}

  /** Empty if the method would be too long for HotSpot to compile. */
  static Optional<Code> of(Tape tape) {
    if (Arrays.stream(tape.uses()).sum() > MAX_USES) {
      return Optional.empty();
    }
    HiddenClass<Routine> type = new HiddenClass<>(Routine.class);
    MethodVisitor code = type.method("compute", "(D[D[D[D)V");
    List<Curve> curves = new ArrayList<>();
    TapeWriter writer = new TapeWriter(tape, code, curves, OUT + 1);
    // Inputs are read before any output is stored, so the JIT need not fear that they overlap.
    writer.load(Kind.COMPARTMENT, STATE);
    writer.load(Kind.PARAMETER, PARAMETERS);
    int[] outputs = tape.outputs();
    for (int k = 0; k < outputs.length; k++) {
      code.visitVarInsn(ALOAD, OUT);
      OpBytecode.push(code, k);
      writer.push(outputs[k]);
      code.visitInsn(DASTORE);
    }
    Label end = new Label();
    code.visitLabel(end);
    HiddenClass.end(code);
    if (end.getOffset() + 1 >= HiddenClass.METHOD_LIMIT) {
      return Optional.empty();
    }
    Routine routine = type.instantiate(curves);
    return Optional.of(() -> routine);
  }
}
