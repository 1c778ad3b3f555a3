package org.epibrote.internal.cli.startup;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * The class that {@link java.lang.invoke.LambdaMetafactory} would make for one call site.
 *
 * @param factory the static method that stands for the call site, from the captured values
 * @param erased the interface's method
 * @param target the method that it calls, with the captured values first
 * @param instantiated the type of the interface's method, with its type variables filled in
 */
record LambdaClass(Type type, Method factory, Method erased, Handle target, Type instantiated) {
  private static final Type OBJECT = Type.getType(Object.class);

  /**
   * @param host the top-level class of the call site
   */
  byte[] bytes(String host) {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {factory.getReturnType().getInternalName()};
    out.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        type.getInternalName(),
        null,
        OBJECT.getInternalName(),
        interfaces);
    out.visitNestHost(host);
    Type[] captured = factory.getArgumentTypes();
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    GeneratorAdapter code = new GeneratorAdapter(0, constructor, null, null, out);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      out.visitField(Opcodes.ACC_FINAL, "f" + i, captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(type, "f" + i, captured[i]);
    }
    end(code);
    // A lambda that captures nothing is made once.
    boolean once = captured.length == 0;
    Method maker = once ? new Method("<clinit>", "()V") : factory;
    code = new GeneratorAdapter(Opcodes.ACC_STATIC, maker, null, null, out);
    code.newInstance(type);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(type, constructor);
    if (once) {
      out.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "only", type.getDescriptor(), null, null);
      code.putStatic(type, "only", type);
      end(code);
      code = new GeneratorAdapter(Opcodes.ACC_STATIC, factory, null, null, out);
      code.getStatic(type, "only", type);
    }
    end(code);
    callTarget(new GeneratorAdapter(Opcodes.ACC_PUBLIC, erased, null, null, out), captured);
    return out.toByteArray();
  }

  private void callTarget(GeneratorAdapter code, Type[] captured) {
    Type owner = Type.getObjectType(target.getOwner());
    Type result = Type.getReturnType(target.getDesc());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    int call = Opcodes.INVOKESTATIC;
    if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      call = Opcodes.INVOKESPECIAL;
      result = owner;
      code.newInstance(owner);
      code.dup();
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      call = target.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
      parameters.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(type, "f" + i, captured[i]);
    }
    Type[] known = instantiated.getArgumentTypes();
    for (int i = 0; i < known.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], known[i]);
      convert(code, known[i], parameters.get(captured.length + i));
    }
    code.visitMethodInsn(
        call, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      convert(code, result, erased.getReturnType());
    }
    end(code);
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    boolean isPrimitive = from.getSort() < Type.ARRAY;
    if (isPrimitive && to.getSort() < Type.ARRAY) {
      code.cast(from, to);
    } else if (isPrimitive) {
      code.valueOf(from);
    } else if (to.getSort() < Type.ARRAY && from.equals(Type.getType(Character.class))) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (!from.equals(to) && !to.equals(OBJECT)) {
      // For a type that is not primitive, this is a cast.
      code.unbox(to);
    }
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }
}
