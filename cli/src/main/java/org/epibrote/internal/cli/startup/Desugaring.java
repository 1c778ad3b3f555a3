package org.epibrote.internal.cli.startup;

import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Turns the lambdas of the program's jars into ordinary classes, and its records' comparisons into
 * ordinary methods, as the last step of its build. Java otherwise links each when it is first
 * reached, even from a class archive, which takes a quarter of a short command. The library's jars
 * are left as the compiler made them.
 */
public final class Desugaring {
  private static final String CLASS = ".class";
  private static final String FACTORY = "of$";

  private final Map<String, byte[]> added = new LinkedHashMap<>();

  /** The new classes, by the top-level class whose private members they may use. */
  private final Map<String, List<String>> nests = new HashMap<>();

  private Desugaring() {}

  /** Takes the folder with {@code epibrote.jar} and {@code lib}. A second pass changes nothing. */
  public static void main(String[] arguments) throws IOException {
    for (Path jar : ownJars(Path.of(arguments[0]))) {
      rewrite(jar);
    }
  }

  static List<Path> ownJars(Path folder) throws IOException {
    List<Path> jars = new ArrayList<>(List.of(folder.resolve("epibrote.jar")));
    try (DirectoryStream<Path> ours =
        Files.newDirectoryStream(folder.resolve("lib"), "epibrote-*.jar")) {
      ours.forEach(jars::add);
    }
    return jars;
  }

  private static void rewrite(Path jar) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    LocalDateTime date;
    try (ZipFile in = new ZipFile(jar.toFile())) {
      date = in.entries().nextElement().getTimeLocal();
      for (ZipEntry entry : Collections.list(in.entries())) {
        files.put(entry.getName(), in.getInputStream(entry).readAllBytes());
      }
    }
    Path draft = jar.resolveSibling(jar.getFileName() + ".part");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(draft))) {
      for (Map.Entry<String, byte[]> file : desugared(files).entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(date);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  /** The files of a jar, by name, with a class in place of each lambda. */
  static Map<String, byte[]> desugared(Map<String, byte[]> files) {
    Desugaring pass = new Desugaring();
    Map<String, byte[]> result = new LinkedHashMap<>(files);
    result.replaceAll((name, bytes) -> name.endsWith(CLASS) ? pass.rewritten(bytes) : bytes);
    pass.nests.forEach(
        (host, members) ->
            result.computeIfPresent(host + CLASS, (name, bytes) -> withNest(bytes, members)));
    result.putAll(pass.added);
    return result;
  }

  private byte[] rewritten(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(new CallSites(reader.getClassName(), writer), 0);
    return writer.toByteArray();
  }

  private static byte[] withNest(byte[] host, List<String> members) {
    ClassReader reader = new ClassReader(host);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(writer, 0);
    members.forEach(writer::visitNestMember);
    return writer.toByteArray();
  }

  /** Replaces each call site of one class by a call that takes and leaves the same values. */
  private final class CallSites extends ClassVisitor {
    private final String owner;
    private String host;
    private int count;

    CallSites(String owner, ClassWriter writer) {
      super(ASM9, writer);
      this.owner = owner;
      host = owner;
    }

    @Override
    public void visitNestHost(String name) {
      host = name;
      super.visitNestHost(name);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      return new MethodVisitor(
          ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
        @Override
        public void visitInvokeDynamicInsn(
            String method, String factory, Handle bootstrap, Object... given) {
          // Serialisable lambdas have another bootstrap method, and stay as they are.
          if (bootstrap.getName().equals("metafactory")) {
            super.visitMethodInsn(
                INVOKESTATIC, addLambda(method, factory, given), FACTORY, factory, false);
          } else if (bootstrap.getOwner().endsWith("/ObjectMethods")
              && !method.equals("toString")) {
            GeneratorAdapter code = new GeneratorAdapter(mv, access, name, descriptor);
            List<Handle> fields = Stream.of(given).skip(2).map(Handle.class::cast).toList();
            if (method.equals("equals")) {
              RecordMethods.compare(code, (Type) given[0], fields);
            } else {
              RecordMethods.hash(code, fields);
            }
          } else {
            super.visitInvokeDynamicInsn(method, factory, bootstrap, given);
          }
        }
      };
    }

    /** Returns the name of its class. */
    private String addLambda(String method, String factory, Object[] given) {
      String lambda = owner + "$$Lambda" + count++;
      Method erased = new Method(method, given[0].toString());
      added.put(
          lambda + CLASS,
          new LambdaClass(
                  Type.getObjectType(lambda),
                  new Method(FACTORY, factory),
                  erased,
                  (Handle) given[1],
                  (Type) given[2])
              .bytes(host));
      nests.computeIfAbsent(host, key -> new ArrayList<>()).add(lambda);
      return lambda;
    }
  }
}
