package org.epibrote.internal.ode.step;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.epibrote.internal.compile.HiddenClass;
import org.epibrote.internal.compile.OpBytecode;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Tableau;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Compiles a {@link Tableau} to a loop over the entries for each row, from the same expressions
 * that the lanes use. Reading the tableau at each step instead made whole runs 1.2 to 1.8 times
 * slower.
 */
public final class TableauCode {
  /** The right side of the equations, at the share {@code node} of the step. */
  public interface Rates {
    void rates(double node, double[] state, double[] out);
  }

  /** A compiled tableau, without state. See {@link RungeKutta} for the arrays. */
  public interface Formulas {
    void step(
        double size,
        double[] first,
        double[] last,
        double[][] stages,
        double[] end,
        double[] start,
        Rates rates);

    void error(double size, double[] first, double[] last, double[][] stages, double[] out);

    void quartic(double size, double[] first, double[] last, double[][] stages, double[] out);
  }

  // The local variables: those arguments in their order, the entry, and each of the stages' arrays.
  private static final Expr SIZE = new Expr.Ref(Expr.Kind.PARAMETER, 1, new Symbol("size"));
  private static final int FIRST_SLOPE = 3;
  private static final int LAST_SLOPE = 4;
  private static final int STAGES = 5;
  private static final int OUT = 6;
  private static final int START = 7;
  private static final int RATES = 8;
  private static final int ENTRY = 9;
  private static final int STAGE = 10;

  private static final Map<Method, Formulas> COMPILED = new EnumMap<>(Method.class);

  private final MethodVisitor code;
  private final int rows;

  private TableauCode(MethodVisitor code, int rows) {
    this.code = code;
    this.rows = rows;
    for (int n = 0; n < rows; n++) {
      code.visitVarInsn(ALOAD, STAGES);
      OpBytecode.push(code, n);
      code.visitInsn(AALOAD);
      code.visitVarInsn(ASTORE, STAGE + n);
    }
  }

  static synchronized Formulas of(Method method) {
    return COMPILED.computeIfAbsent(method, key -> compile(key.tableau()));
  }

  private static Formulas compile(Tableau tableau) {
    HiddenClass<Formulas> type = new HiddenClass<>(Formulas.class);
    int rows = tableau.rows().size();
    String descriptor = "(D[D[D[[D[D[D" + Type.getDescriptor(Rates.class) + ")V";
    TableauCode step = new TableauCode(type.method("step", descriptor), rows);
    for (int n = 1; n <= rows; n++) {
      step.stage(tableau.rows().get(n - 1), n == rows ? OUT : STAGE, step.slope(n));
    }
    HiddenClass.end(step.code);
    new TableauCode(type.method("error", "(D[D[D[[D[D)V"), rows).only(tableau.error());
    new TableauCode(type.method("quartic", "(D[D[D[[D[D)V"), rows).only(tableau.quartic());
    return type.instantiate(List.of());
  }

  private void stage(Tableau.Row row, int state, int slope) {
    fill(state, StepFormulas.plus(element(START), change(row)));
    code.visitVarInsn(ALOAD, RATES);
    code.visitLdcInsn(row.node());
    code.visitVarInsn(ALOAD, state);
    code.visitVarInsn(ALOAD, slope);
    String owner = Type.getInternalName(Rates.class);
    code.visitMethodInsn(INVOKEINTERFACE, owner, "rates", "(D[D[D)V", true);
  }

  /** A whole method that computes one row, or zeros. */
  private void only(Tableau.@Nullable Row row) {
    fill(OUT, row == null ? Algebra.ZERO : change(row));
    HiddenClass.end(code);
  }

  private Expr change(Tableau.Row row) {
    return StepFormulas.change(row, SIZE, n -> element(slope(n)));
  }

  private int slope(int n) {
    return n == 0 ? FIRST_SLOPE : n == rows ? LAST_SLOPE : STAGE + n;
  }

  /** A loop that gives each entry of an array the value of an expression. */
  private void fill(int array, Expr value) {
    OpBytecode.loopOver(
        code,
        ENTRY,
        FIRST_SLOPE,
        () -> {
          code.visitVarInsn(ALOAD, array);
          code.visitVarInsn(ILOAD, ENTRY);
          OpBytecode.push(code, value, this::load);
          code.visitInsn(DASTORE);
        });
  }

  private void load(Expr.Ref local) {
    if (local.kind() == Expr.Kind.PARAMETER) {
      code.visitVarInsn(DLOAD, local.index());
    } else {
      code.visitVarInsn(ALOAD, local.index());
      code.visitVarInsn(ILOAD, ENTRY);
      code.visitInsn(DALOAD);
    }
  }

  private static Expr element(int local) {
    return new Expr.Ref(Expr.Kind.COMPARTMENT, local, new Symbol("element"));
  }
}
