package org.epibrote.internal.compile;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.SIPUSH;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The bytecode of each operation, whose operands are on the stack, and of a counted loop. */
public final class OpBytecode {
  private static final String MATH = "java/lang/Math";
  private static final String FUNCTIONS = Type.getInternalName(RuntimeFunctions.class);

  private OpBytecode() {}

  /** Applies {@code op} to as many doubles as its arity. */
  public static void apply(MethodVisitor code, Op op) {
    switch (op) {
      case ADD -> code.visitInsn(DADD);
      case SUBTRACT -> code.visitInsn(DSUB);
      case MULTIPLY -> code.visitInsn(DMUL);
      case DIVIDE -> code.visitInsn(DDIV);
      case NEGATE -> code.visitInsn(DNEG);
      case POWER -> call(code, MATH, "pow", op);
      case IF -> call(code, FUNCTIONS, "choose", op);
      case OR, AND, NOT -> call(code, FUNCTIONS, op.symbol(), op);
      case LESS -> call(code, FUNCTIONS, "less", op);
      case AT_MOST -> call(code, FUNCTIONS, "atMost", op);
      case GREATER -> call(code, FUNCTIONS, "greater", op);
      case AT_LEAST -> call(code, FUNCTIONS, "atLeast", op);
      case EQUAL -> call(code, FUNCTIONS, "equal", op);
      case UNEQUAL -> call(code, FUNCTIONS, "unequal", op);
      default -> function(code, op);
    }
  }

  /** Pushes a formula of numbers and operations, whose names {@code load} pushes. */
  public static void push(MethodVisitor code, Expr formula, Consumer<Expr.Ref> load) {
    if (formula instanceof Expr.Apply node) {
      apply(code, node.op(), node.operands().size(), i -> push(code, node.operand(i), load));
    } else if (formula instanceof Expr.Ref name) {
      load.accept(name);
    } else {
      code.visitLdcInsn(((Expr.Num) formula).value());
    }
  }

  /** Applies {@code op} to so many operands, which {@code operand} pushes in turn. */
  public static void apply(MethodVisitor code, Op op, int count, IntConsumer operand) {
    for (int i = 0; i < count; i++) {
      operand.accept(i);
      if (i + 1 >= op.arity()) {
        apply(code, op);
      }
    }
  }

  private static void function(MethodVisitor code, Op op) {
    if (Objects.requireNonNull(op.math()).isInMath()) {
      call(code, MATH, op.symbol(), op);
      return;
    }
    if (op.arity() == 1) {
      code.visitInsn(DCONST_0);
    }
    String type = Type.getDescriptor(Op.class);
    code.visitFieldInsn(GETSTATIC, Type.getInternalName(Op.class), op.name(), type);
    code.visitMethodInsn(INVOKESTATIC, FUNCTIONS, "apply", "(DD" + type + ")D", false);
  }

  /** Pushes a curve's value at what {@code argument} pushes, and adds it to its class's curves. */
  public static void lookUp(
      MethodVisitor code, List<Curve> curves, Curve curve, Runnable argument) {
    HiddenClass.loadCurves(code);
    push(code, curves.size());
    curves.add(curve);
    code.visitInsn(AALOAD);
    argument.run();
    lookUp(code);
  }

  /** Takes a curve and a double. */
  static void lookUp(MethodVisitor code) {
    code.visitMethodInsn(INVOKEVIRTUAL, Type.getInternalName(Curve.class), "at", "(D)D", false);
  }

  public static void push(MethodVisitor code, int value) {
    if (value >= -1 && value <= 5) {
      code.visitInsn(ICONST_0 + value);
    } else if (value == (short) value) {
      code.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  /** A loop in which the local {@code counter} goes from 0 to below what {@code end} pushes. */
  public static void loop(
      MethodVisitor code, int counter, Runnable end, int increment, Runnable body) {
    Label test = new Label();
    Label done = new Label();
    code.visitInsn(ICONST_0);
    code.visitVarInsn(ISTORE, counter);
    code.visitLabel(test);
    code.visitVarInsn(ILOAD, counter);
    end.run();
    code.visitJumpInsn(IF_ICMPGE, done);
    body.run();
    code.visitIincInsn(counter, increment);
    code.visitJumpInsn(GOTO, test);
    code.visitLabel(done);
  }

  /** A loop in which the local {@code index} takes each position of the local {@code array}. */
  public static void loopOver(MethodVisitor code, int index, int array, Runnable body) {
    Runnable length =
        () -> {
          code.visitVarInsn(ALOAD, array);
          code.visitInsn(ARRAYLENGTH);
        };
    loop(code, index, length, 1, body);
  }

  private static void call(MethodVisitor code, String owner, String name, Op op) {
    code.visitMethodInsn(INVOKESTATIC, owner, name, "(" + "D".repeat(op.arity()) + ")D", false);
  }
}
