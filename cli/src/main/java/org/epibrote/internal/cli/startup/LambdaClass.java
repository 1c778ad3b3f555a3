package org.epibrote.internal.cli.startup;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.V17;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * The class that {@link java.lang.invoke.LambdaMetafactory} would make for one call site.
 *
 * @param factory the descriptor from the captured values to the interface
 * @param erased the type of the interface's method
 * @param target the method that it calls, with the captured values first
 * @param instantiated that type with its type variables filled in
 */
record LambdaClass(
    String name, String factory, String method, Type erased, Handle target, Type instantiated) {
  /** The static method that stands for the call site. */
  static final String FACTORY = "of$";

  private static final String OBJECT = "java/lang/Object";
  private static final Map<Type, Type> BOXES =
      Map.of(
          Type.BOOLEAN_TYPE, Type.getType(Boolean.class),
          Type.INT_TYPE, Type.getType(Integer.class),
          Type.LONG_TYPE, Type.getType(Long.class),
          Type.DOUBLE_TYPE, Type.getType(Double.class));

  /** False if it needs a rarer conversion than a cast or boxing, such as from int to double. */
  boolean isSupported() {
    List<Type> given = new ArrayList<>(List.of(Type.getArgumentTypes(factory)));
    given.addAll(List.of(instantiated.getArgumentTypes()));
    List<Type> wanted = parameters();
    boolean fits = returnsNothing() || converts(result(), instantiated.getReturnType());
    for (int i = 0; i < given.size(); i++) {
      fits &= converts(given.get(i), wanted.get(i));
    }
    return fits && target.getTag() != H_INVOKESPECIAL;
  }

  /**
   * @param host the top-level class of the call site
   */
  byte[] bytes(String host) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {Type.getReturnType(factory).getInternalName()};
    type.visit(V17, ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC, name, null, OBJECT, interfaces);
    type.visitNestHost(host);
    Type[] captured = Type.getArgumentTypes(factory);
    String constructor = Type.getMethodDescriptor(Type.VOID_TYPE, captured);
    MethodVisitor code = type.visitMethod(ACC_PRIVATE, "<init>", constructor, null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    for (int i = 0, local = 1; i < captured.length; local += captured[i++].getSize()) {
      type.visitField(ACC_PRIVATE | ACC_FINAL, "f" + i, captured[i].getDescriptor(), null, null);
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(captured[i].getOpcode(ILOAD), local);
      code.visitFieldInsn(PUTFIELD, name, "f" + i, captured[i].getDescriptor());
    }
    end(code, Type.VOID_TYPE);
    writeFactory(type, captured, constructor);
    writeMethod(type.visitMethod(ACC_PUBLIC, method, erased.getDescriptor(), null, null), captured);
    return type.toByteArray();
  }

  /** A lambda that captures nothing is made once. */
  private void writeFactory(ClassWriter type, Type[] captured, String constructor) {
    Type made = Type.getReturnType(factory);
    boolean once = captured.length == 0;
    MethodVisitor code =
        type.visitMethod(
            ACC_STATIC, once ? "<clinit>" : FACTORY, once ? "()V" : factory, null, null);
    code.visitTypeInsn(NEW, name);
    code.visitInsn(DUP);
    for (int i = 0, local = 0; i < captured.length; local += captured[i++].getSize()) {
      code.visitVarInsn(captured[i].getOpcode(ILOAD), local);
    }
    code.visitMethodInsn(INVOKESPECIAL, name, "<init>", constructor, false);
    if (once) {
      type.visitField(ACC_STATIC | ACC_FINAL, "only", made.getDescriptor(), null, null);
      code.visitFieldInsn(PUTSTATIC, name, "only", made.getDescriptor());
      end(code, Type.VOID_TYPE);
      code = type.visitMethod(ACC_STATIC, FACTORY, factory, null, null);
      code.visitFieldInsn(GETSTATIC, name, "only", made.getDescriptor());
    }
    end(code, made);
  }

  private void writeMethod(MethodVisitor code, Type[] captured) {
    int tag = target.getTag();
    if (tag == H_NEWINVOKESPECIAL) {
      code.visitTypeInsn(NEW, target.getOwner());
      code.visitInsn(DUP);
    }
    for (int i = 0; i < captured.length; i++) {
      code.visitVarInsn(ALOAD, 0);
      code.visitFieldInsn(GETFIELD, name, "f" + i, captured[i].getDescriptor());
    }
    Type[] arguments = erased.getArgumentTypes();
    for (int i = 0, local = 1; i < arguments.length; local += arguments[i++].getSize()) {
      Type known = instantiated.getArgumentTypes()[i];
      code.visitVarInsn(arguments[i].getOpcode(ILOAD), local);
      convert(code, arguments[i], known);
      convert(code, known, parameters().get(captured.length + i));
    }
    int call =
        switch (tag) {
          case H_INVOKESTATIC -> INVOKESTATIC;
          case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
          case H_INVOKEINTERFACE -> INVOKEINTERFACE;
          default -> INVOKEVIRTUAL;
        };
    code.visitMethodInsn(
        call, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    if (!returnsNothing()) {
      convert(code, result(), erased.getReturnType());
    }
    end(code, erased.getReturnType());
  }

  /** Those of the target, with its receiver if it has one. */
  private List<Type> parameters() {
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (target.getTag() != H_INVOKESTATIC && target.getTag() != H_NEWINVOKESPECIAL) {
      parameters.add(0, Type.getObjectType(target.getOwner()));
    }
    return parameters;
  }

  private Type result() {
    return target.getTag() == H_NEWINVOKESPECIAL
        ? Type.getObjectType(target.getOwner())
        : Type.getReturnType(target.getDesc());
  }

  private boolean returnsNothing() {
    return erased.getReturnType().equals(Type.VOID_TYPE);
  }

  private static boolean converts(Type from, Type to) {
    if (isPrimitive(from) == isPrimitive(to)) {
      return !isPrimitive(from) || from.equals(to);
    }
    return isPrimitive(from) ? BOXES.containsKey(from) : from.equals(BOXES.get(to));
  }

  private static void convert(MethodVisitor code, Type from, Type to) {
    Type box = BOXES.get(from);
    if (box != null && !isPrimitive(to)) {
      String boxing = Type.getMethodDescriptor(box, from);
      code.visitMethodInsn(INVOKESTATIC, box.getInternalName(), "valueOf", boxing, false);
    } else if (isPrimitive(to) && !isPrimitive(from)) {
      String unboxing = to.getClassName() + "Value";
      code.visitMethodInsn(INVOKEVIRTUAL, from.getInternalName(), unboxing, "()" + to, false);
    } else if (!from.equals(to) && !to.getInternalName().equals(OBJECT)) {
      code.visitTypeInsn(CHECKCAST, to.getInternalName());
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  private static void end(MethodVisitor code, Type returned) {
    code.visitInsn(returned.getOpcode(IRETURN));
    code.visitMaxs(0, 0);
  }
}
