package org.epibrote.internal.cli.startup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.epibrote.internal.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  @Test
  void everyLineStillWorks(@TempDir Path scratch) throws IOException {
    Path folder = scratch.resolve("new");
    Rehearsal.prepare(folder);
    for (String line : Rehearsal.LINES) {
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      int status = Main.run(Rehearsal.words(line, folder), OutputStream.nullOutputStream(), err);
      assertThat(status).as("%s: %s", line, err).isZero();
    }
  }
}
