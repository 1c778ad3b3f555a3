package org.epibrote.internal.stochastic.direct;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.compile.HiddenClass;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.compile.TapeWriter;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Generates {@link SingleRates}: a method for each flow, and a switch that calls it. */
final class SingleRatesWriter {
  /** With more, the switch would be too long for HotSpot to compile. */
  static final int MAX_FLOWS = 600;

  private static final int STATE = 1;
  private static final int CONSTANTS = 2;
  private static final int FLOW = 3;
  private static final String ONE_RATE = "([D[D)D";

  private SingleRatesWriter() {}

  static SingleRates write(List<Expr> rates) {
    HiddenClass<SingleRates> type = new HiddenClass<>(SingleRates.class);
    List<Curve> curves = new ArrayList<>();
    for (int flow = 0; flow < rates.size(); flow++) {
      MethodVisitor code = type.method("rate" + flow, ONE_RATE);
      Tape tape = Tape.of(List.of(rates.get(flow)));
      TapeWriter writer = new TapeWriter(tape, code, curves, FLOW);
      writer.load(Kind.COMPARTMENT, STATE);
      writer.load(Kind.PARAMETER, CONSTANTS);
      writer.push(tape.outputs()[0]);
      code.visitInsn(DRETURN);
      code.visitMaxs(0, 0);
    }
    MethodVisitor code = type.method("rate", "([D[DI)D");
    Label[] cases = new Label[rates.size()];
    Arrays.setAll(cases, flow -> new Label());
    for (int argument = 0; argument < FLOW; argument++) {
      code.visitVarInsn(ALOAD, argument);
    }
    code.visitVarInsn(ILOAD, FLOW);
    code.visitTableSwitchInsn(0, cases.length - 1, cases[0], cases);
    for (int flow = 0; flow < cases.length; flow++) {
      code.visitLabel(cases[flow]);
      code.visitMethodInsn(INVOKEVIRTUAL, HiddenClass.NAME, "rate" + flow, ONE_RATE, false);
      code.visitInsn(DRETURN);
    }
    code.visitMaxs(0, 0);
    return type.instantiate(curves);
  }
}
