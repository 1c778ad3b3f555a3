package org.epibrote.internal.present;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.junit.jupiter.api.Test;

class ReportWarningsTest {
  @Test
  void wideIntervalsAreToldOnceAndWithNoOption() {
    List<Problem> problems =
        List.of(Problem.warning("study.wide", "A", 256), Problem.warning("study.wide", "B", 256));
    assertThat(ReportWarnings.of(problems))
        .extracting(one -> one.message().in(Language.ENGLISH.forReport()))
        .containsExactly(
            "the intervals are wide for A and B; 256 samples or more would narrow them");
  }

  @Test
  void adviceThatNamesAnOptionIsLeftOutOfAReportAlone() {
    Problem warning = Problem.warning("bulletin.place", "Sur", Text.of("rt.short", 3, 8));
    Text message = ReportWarnings.of(List.of(warning)).get(0).message();
    assertThat(message.in(Language.ENGLISH.forReport()))
        .isEqualTo("Sur: there are 3 periods, and the first estimate of Rt needs 8");
    assertThat(message.in(Language.SPANISH.forReport())).endsWith("necesita 8");
    assertThat(message.in(Language.ENGLISH)).isEqualTo(warning.message().in(Language.ENGLISH));
  }

  @Test
  void aWarningThatNamesNoOptionIsKept() {
    List<Problem> problems = List.of(Problem.warning("rt.monthly", 3, 8));
    assertThat(ReportWarnings.of(problems)).isEqualTo(problems);
  }
}
