package org.epibrote.internal.cli.startup;

import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** A record's {@code hashCode} and {@code equals}, with the results that Java itself gives. */
final class RecordMethods {
  private static final Type OBJECTS = Type.getType(Objects.class);

  private RecordMethods() {}

  /** Takes the record from the stack, and leaves its hash. */
  static void hash(GeneratorAdapter code, List<Handle> fields) {
    code.pop();
    code.push(0);
    for (Handle field : fields) {
      code.push(31);
      code.visitInsn(Opcodes.IMUL);
      code.loadThis();
      boxed(code, field);
      code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      code.visitInsn(Opcodes.IADD);
    }
  }

  /** Takes the record and another object. It returns if they are equal, and else leaves false. */
  static void compare(GeneratorAdapter code, Type record, List<Handle> fields) {
    Label differs = new Label();
    code.instanceOf(record);
    code.swap();
    code.pop();
    code.ifZCmp(GeneratorAdapter.EQ, differs);
    for (Handle field : fields) {
      code.loadThis();
      boxed(code, field);
      code.loadArg(0);
      code.checkCast(record);
      boxed(code, field);
      code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
      code.ifZCmp(GeneratorAdapter.EQ, differs);
    }
    code.push(true);
    code.returnValue();
    code.mark(differs);
    code.getDelegate().visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.push(false);
  }

  private static void boxed(GeneratorAdapter code, Handle field) {
    code.visitFieldInsn(Opcodes.GETFIELD, field.getOwner(), field.getName(), field.getDesc());
    code.valueOf(Type.getType(field.getDesc()));
  }
}
