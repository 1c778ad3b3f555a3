package org.epibrote.internal.compile;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ILOAD;

import java.util.List;
import org.epibrote.internal.expr.Expr;
import org.objectweb.asm.MethodVisitor;

/**
 * Adds a few terms to each of many sums with one body. The inner loop runs across the sums, not
 * along one, so HotSpot turns it into vector instructions while every sum still adds its terms in
 * their order. That needs no Vector API, whose warm-up would take longer than most such runs.
 */
interface SumKernel {
  /**
   * @param matrices for an argument in which the sums differ, its values by term and then by sum
   * @param vectors for an argument that they share, its values by term
   */
  void add(double[][][] matrices, double[][] vectors, int firstTerm, double[] sums);

  /**
   * @param isShared for each argument of the body, whether it is one of the vectors
   * @param terms how many terms a call adds
   */
  static SumKernel compile(Expr body, boolean[] isShared, int terms) {
    HiddenClass<SumKernel> type = new HiddenClass<>(SumKernel.class);
    new KernelWriter(type.method("add", "([[[D[[DI[D)V"), isShared, terms).write(body);
    return type.instantiate(List.of());
  }

  /** Writes the bytecode of a kernel. */
  final class KernelWriter {
    private static final int MATRICES = 1;
    private static final int VECTORS = 2;
    private static final int FIRST_TERM = 3;
    private static final int SUMS = 4;
    private static final int SUM = 5;
    private static final int FIRST_LOCAL = 6;

    private final MethodVisitor code;
    private final boolean[] isShared;
    private final int terms;

    private KernelWriter(MethodVisitor code, boolean[] isShared, int terms) {
      this.code = code;
      this.isShared = isShared;
      this.terms = terms;
    }

    private void write(Expr body) {
      for (int term = 0; term < terms; term++) {
        for (int argument = 0; argument < isShared.length; argument++) {
          fetch(argument, term);
        }
      }
      OpBytecode.loopOver(code, SUM, SUMS, () -> addTerms(body));
      HiddenClass.end(code);
    }

    private void addTerms(Expr body) {
      code.visitVarInsn(ALOAD, SUMS);
      code.visitVarInsn(ILOAD, SUM);
      code.visitInsn(DUP2);
      code.visitInsn(DALOAD);
      for (int term = 0; term < terms; term++) {
        int current = term;
        OpBytecode.push(code, body, argument -> load(argument, current));
        code.visitInsn(DADD);
      }
      code.visitInsn(DASTORE);
    }

    /** Puts a vector's value, or a matrix's row, into a local variable. */
    private void fetch(int argument, int term) {
      boolean shared = isShared[argument];
      code.visitVarInsn(ALOAD, shared ? VECTORS : MATRICES);
      OpBytecode.push(code, argument);
      code.visitInsn(AALOAD);
      code.visitVarInsn(ILOAD, FIRST_TERM);
      OpBytecode.push(code, term);
      code.visitInsn(IADD);
      code.visitInsn(shared ? DALOAD : AALOAD);
      code.visitVarInsn(shared ? DSTORE : ASTORE, local(argument, term));
    }

    private int local(int argument, int term) {
      return FIRST_LOCAL + 2 * (term * isShared.length + argument);
    }

    private void load(Expr.Ref argument, int term) {
      if (isShared[argument.index()]) {
        code.visitVarInsn(DLOAD, local(argument.index(), term));
      } else {
        code.visitVarInsn(ALOAD, local(argument.index(), term));
        code.visitVarInsn(ILOAD, SUM);
        code.visitInsn(DALOAD);
      }
    }
  }
}
