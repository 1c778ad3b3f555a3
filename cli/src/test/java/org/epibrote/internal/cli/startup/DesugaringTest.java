package org.epibrote.internal.cli.startup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.epibrote.Model;
import org.epibrote.internal.cli.Main;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.sbml.SbmlWriter;
import org.epibrote.internal.web.Workbench;
import org.junit.jupiter.api.Test;

class DesugaringTest {
  /** Each form of lambda, method reference and record, with its result. */
  public static final class Forms implements Supplier<List<Object>> {
    private final int own = 7;

    interface Doubling {
      default Supplier<String> twice(String word) {
        return () -> word + word + size();
      }

      private int size() {
        return 2;
      }
    }

    private record Pair(long first, double second) implements Doubling {}

    private record Mixed(String a, long b, double c, boolean d, char e, Object f) {}

    private double plus(double x) {
      return x + own;
    }

    @Override
    public List<Object> get() {
      long wide = 1L << 40;
      double half = 0.5;
      AtomicLong counter = new AtomicLong();
      Runnable dropsResult = counter::incrementAndGet;
      dropsResult.run();
      DoubleBinaryOperator captures = (a, b) -> a * half + b * wide + own;
      Function<Double, Double> boxes = this::plus;
      BiFunction<Long, Double, Pair> constructs = Pair::new;
      ToIntFunction<List<Integer>> unboxes = Collections::max;
      ToIntFunction<Character> letter = Math::incrementExact;
      IntToDoubleFunction widens = Math::sqrt;
      IntFunction<int[]> makesArray = int[]::new;
      Function<String, Object> unbound = CharSequence::length;
      Supplier<String> travels = (Supplier<String> & Serializable) () -> "kept";
      List<String> words = new ArrayList<>(List.of("ccc", "a", "bb"));
      words.sort(Comparator.comparing(String::length));
      return List.of(
          counter.get(),
          captures.applyAsDouble(3, 2),
          boxes.apply(0.25),
          constructs.apply(4L, 1.5).toString(),
          new Pair(1, 2).twice("ab").get(),
          unboxes.applyAsInt(List.of(3, 9)),
          widens.applyAsDouble(16),
          makesArray.apply(3).length,
          unbound.apply("four"),
          travels.get(),
          new Mixed("a", 3, Double.NaN, true, 'c', null).hashCode(),
          Stream.of(new Pair(4, 0.0), new Pair(4, -0.0), new Pair(5, 0.0), "other", null)
              .map(new Pair(4, 0.0)::equals)
              .toList(),
          new Mixed("a", 3, Double.NaN, true, 'c', null)
              .equals(new Mixed("a", 3, Double.NaN, true, 'c', null)),
          letter.applyAsInt('a'),
          words,
          captures.getClass().isHidden());
    }
  }

  @Test
  void everyFormGivesWhatJavaGives() throws Exception {
    List<Object> expected = new ArrayList<>(new Forms().get());
    assertThat(expected.set(expected.size() - 1, false)).isEqualTo(true);

    Map<String, byte[]> files = Desugaring.desugared(classesWith(Forms.class, "DesugaringTest"));
    Object forms = loader(files).loadClass(Forms.class.getName()).getConstructor().newInstance();

    assertThat(((Supplier<?>) forms).get()).isEqualTo(expected);
    assertThat(Desugaring.desugared(files).keySet()).isEqualTo(files.keySet());
  }

  @Test
  void theWholeProgramStillPassesTheVerifier() throws Exception {
    Map<String, byte[]> files = new HashMap<>();
    for (Class<?> sample :
        List.of(
            Main.class, Model.class, Expr.class, Json.class, SbmlWriter.class, Workbench.class)) {
      files.putAll(classesWith(sample, "org/epibrote/"));
    }
    Map<String, byte[]> rewritten = Desugaring.desugared(files);
    assertThat(rewritten.size()).isGreaterThan(2 * files.size());
    ClassLoader loader = loader(rewritten);
    for (String file : rewritten.keySet()) {
      if (!file.contains("-info")) {
        Class<?> type = loader.loadClass(file.replace(".class", "").replace('/', '.'));
        // Asking for its methods links it.
        assertThat(type.getDeclaredMethods()).isNotNull();
        assertThat(!file.contains("$$Lambda") || type.getNestHost() != type).as(file).isTrue();
      }
    }
  }

  /** The classes in the jar or folder of a sample, whose names have this part. */
  private static Map<String, byte[]> classesWith(Class<?> sample, String part) throws Exception {
    Path place = Path.of(sample.getProtectionDomain().getCodeSource().getLocation().toURI());
    Map<String, byte[]> files = new HashMap<>();
    try (FileSystem jar = Files.isDirectory(place) ? null : FileSystems.newFileSystem(place)) {
      Path root = jar == null ? place : jar.getPath("/");
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.toList()) {
          String name = root.relativize(path).toString().replace('\\', '/');
          if (name.endsWith(".class") && name.contains(part)) {
            files.put(name, Files.readAllBytes(path));
          }
        }
      }
    }
    return files;
  }

  /** Prefers these files to the classes that are already loaded. */
  private static ClassLoader loader(Map<String, byte[]> files) {
    return new ClassLoader(DesugaringTest.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = files.get(name.replace('.', '/') + ".class");
        if (bytes == null) {
          return super.loadClass(name, resolve);
        }
        Class<?> known = findLoadedClass(name);
        return known != null ? known : defineClass(name, bytes, 0, bytes.length);
      }
    };
  }
}
