package org.epibrote.internal.table.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epibrote.internal.table.series.DataOptions.COUNT_BY;
import static org.epibrote.internal.table.series.DataOptions.NONE;
import static org.epibrote.internal.table.series.DataOptions.SUM;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.data.TimeAxis.Unit;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.cell.DecimalMark;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic tables in the layouts that ministries and data portals issue. A bar ends a line. */
class SurveillanceTablesTest {
  private static final DataOptions WEEKLY = NONE.with(COUNT_BY, Unit.WEEK);
  private static final DataOptions SUMMED = NONE.with(SUM, true);
  private static final DataOptions RUNNING = NONE.withCumulative("n");

  private static CaseData read(String text, DataOptions options) {
    byte[] bytes = text.replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    return CaseData.read(UserFile.of("d.csv", bytes), options);
  }

  /** Each count as the start and the end of what it covers, then its value. */
  private static String counts(String text, DataOptions options) {
    CaseSeries series = read(text, options).counts().orElseThrow();
    TimeAxis axis = series.axis();
    return series.entries().stream()
        .filter(one -> !one.isMissing())
        .map(
            one ->
                axis.label(one.covered().start())
                    + ">"
                    + axis.label(one.covered().end())
                    + "="
                    + Numbers.exact(one.value()))
        .collect(Collectors.joining(" "));
  }

  private static List<String> keys(String text, DataOptions options) {
    return read(text, options).sheet().problems().stream().map(one -> one.message().key()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "anio,semanas_epidemiologicas,casos|2024,52,4|2025,1,9",
        "year,weekofyear,total_cases|2025,1,9|2024,52,4",
        "ANO;SEPI;n|2.024;52;4|2.025;1;9",
        "Año,Semana Epidemiológica,Casos|2024,SE 52,4|2025,SE 01,9",
        "ano_nascimento,NU_ANO,num_semana,casos|1990,2024.0,52.0,4|1991,2025.0,1.0,9",
        "semana,casos|52/2024,4|1/2025,9",
        "year_week,cases|2024-52,4|2025-01,9",
        "periodo,casos|SE 52/24,4|SE 1/25,9",
        "semana,casos|2024,4|Semana 52,4|2025,9|Semana 01,9",
        "data_iniSE,SE,casos|2024-12-29,202501,9|2024-12-22,202452,4",
        "week_start,cases|2024-12-22,4|2024-12-29,9",
        "fecha,semana,casos|2024-12-22,52,4|2024-12-29,1,9",
        "desde,hasta,casos|22/12/2024,28/12/2024,4|29/12/2024,04/01/2025,9",
        "periodo,casos|22/12/2024 al 28/12/2024,4|29/12/2024 al 04/01/2025,9",
        "fecha_actualizacion,ano,semana,casos|2025-02-01,2024,52,4|2025-02-08,2025,1,9",
        "fecha,casos|2024-12-28,4|2025-01-04,9",
        "region,12/28/24,1/4/25,Total|A,4,9,13",
        "region,2024-52,2025-01|A,4,9",
        "region,45647,45654,45661|A,,4,9",
        "ano;se;n|2 024;52;4|2 025;1;9",
        "periodo,casos|2024 SE 52,4|2025 SE 1²,9",
        ",2024,2025|region,SE 52,SE 1|A,4,9",
        "region,ano,SE 1,SE 52|A,2024,,4|A,2025,9,"
      })
  void readsTheSameWeeksHoweverTheyAreWritten(String text) {
    assertThat(counts(text, NONE)).isEqualTo("2024-12-21>2024-12-28=4 2024-12-28>2025-01-04=9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mes;casos|dic-23;4|ene-24;9|feb-24;7",
        "mês;casos|dez/2023;4|janeiro de 2024;9|fev/24;7",
        "año;mes;casos|2023;nov;|;dic;4|2024;ene;9|;feb;7",
        "Mes,Casos|2023,4|Dezembro,4|2024,16|Janeiro,9|Fevereiro,7|Total general,20",
        "date,cases|2023-12-01,4|2024-01-01,9|2024-02-01,7",
        "Región,2023,2024,|,dic,ene,feb|Norte,4,9,7",
        "region,dic-23,ene-24,feb-24,2023-2024|A,4,9,7,20"
      })
  void readsTheSameMonthsHoweverTheyAreWritten(String text) {
    assertThat(counts(text, NONE))
        .isEqualTo("2023-11-30>2023-12-31=4 2023-12-31>2024-01-31=9 2024-01-31>2024-02-29=7");
  }

  @Test
  void joinsTheColumnsThatTheUserNames() {
    assertThat(counts("a,b,n|2024,2,4|2024,3,9", NONE.with(DataOptions.TIME, "a,b")))
        .startsWith("2024-01-06>2024-01-13=4");
  }

  @Test
  void daysWithNoYearAreNotTakenForMonths() {
    assertThat(keys("fecha,casos|Jan-22,1|Jan-23,2|Jan-24,5", NONE)).contains("table.cell.date");
  }

  @Test
  void aWeekWithTheYearOfItsDateStaysInItsPlace() {
    String text = "year,week,n|2004,51,1|2004,52,2|2005,53,3|2005,1,4|2005,2,5";
    assertThat(read(text, NONE).counts().orElseThrow().values()).containsExactly(1, 2, 3, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "semana,casos|51,1|52,2|1,3|2,4",
        "semana,casos|2,4|1,3|52,2|51,1",
        "region,SE 51,SE 52,SE 1,SE 2|A,1,2,3,4",
        "region,semana,casos|A,51,1|A,52,2|A,1,3|A,2,4|B,51,0|B,52,0|B,1,0|B,2,0"
      })
  void aSeasonKeepsItsOrder(String text) {
    assertThat(counts(text, WEEKLY)).isEqualTo("50>51=1 51>52=2 52>53=3 53>54=4");
    assertThat(keys(text, WEEKLY)).contains("table.note.season");
  }

  @Test
  void countsALineListInItsOwnWeeks() {
    assertThat(counts("semana,sexo|1,F|2,M|2,F|4,F", WEEKLY)).isEqualTo("0>1=1 1>2=2 2>3=0 3>4=1");
    assertThat(keys("semana,casos_a,casos_b|1,4,2|1,5,3", WEEKLY)).contains("table.column.counted");
  }

  @Test
  void neitherABirthNorAPlaceholderIsATime() {
    String text =
        "fecha_nacimiento,fecha|1990-03-15,2024-01-07|1985-07-17,1900-01-01|2001-11-18,9999-12-31";
    assertThat(counts(text, NONE.with(COUNT_BY, Unit.DAY))).isEqualTo("2024-01-06>2024-01-07=1");
    assertThat(keys(text, WEEKLY)).contains("table.placeholder");
    assertThat(read("dob,n|1990-03-15,1|1985-07-17,2", NONE).sheet().time()).isEmpty();
    assertThat(keys("date,n|1969-12-31,1|1970-01-01,2|1970-01-02,2", NONE)).isEmpty();
    assertThat(keys("date,n|2002-01-01,1|2020-01-02,2|2020-01-03,2", NONE))
        .contains("table.placeholder.far");
  }

  @Test
  void anIncompleteWeekCoversItsOwnDays() {
    String text =
        "fecha,casos|2024-01-05,1|2024-01-06,2|2024-01-08,3|2024-01-14,4|2024-01-15,5|2024-01-16,";
    assertThat(counts(text, WEEKLY))
        .isEqualTo("2024-01-04>2024-01-06=3 2024-01-06>2024-01-13=3 2024-01-13>2024-01-15=9");
    assertThat(keys(text, WEEKLY))
        .containsExactly("table.note.incomplete", "table.note.incomplete");
  }

  @Test
  void namesEachRowOfAWideTableAndAddsThemWithoutTheirTotal() {
    String text =
        "code,name,lat,SE 1,SE 2,Total|N1,North,4.5,870,1.120,1.990|N0,Nacional,0,880,1.140,2.020|N2,South,9.1,10,20,30";
    DataOptions commas = NONE.with(DataOptions.DECIMAL, DecimalMark.COMMA);
    assertThat(read(text, commas).table().names())
        .containsExactly("week", "North", "Nacional", "South");
    assertThat(counts(text, commas.withCondition("name", "north"))).isEqualTo("0>1=870 1>2=1120");
    assertThat(counts(text, commas.with(SUM, true))).isEqualTo("0>1=880 1>2=1140");
    assertThat(read(text, commas).splitBy("name")).containsOnlyKeys("North", "South");
  }

  @Test
  void weeksDownAndYearsAcrossAreOneSeriesWhereOneIsNeeded() {
    String text = "semana,2023,2024|1,5,7|2,4,6";
    assertThat(read(text, NONE).table().names()).containsExactly("semana", "2023", "2024");
    assertThat(read(text, NONE.with(DataOptions.ONE_SERIES, true)).counts().orElseThrow().values())
        .containsExactly(5, 4, 7, 6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,region,n|1,N,5|1,S,7|1,Total,12|2,N,6|2,S,9|2,Total,15|3,Total,3",
        "t,region,n|1,Ruritania,12|1,N,5|1,S,7|2,N,6|2,S,9|2,Ruritania,15|3,N,1|3,S,2|3,Ruritania,3",
        "t,region,sex,n|1,N,F,2|1,N,M,3|1,N,Ambos sexos,5|1,S,Ambos sexos,7|2,N,F,15|3,N,F,3",
        "t,origin,n|1,Nacional,10|1,Importado,1|1,Otro,1|2,Nacional,15|3,Nacional,3",
        "\"Município\";\"2001\";\"2002\";\"2003\";\"Total\"|\"A\";12;-;3;15|\"B\";-;15;-;15|\"Total\";12;15;3;30|&"
      })
  void addsPartsButNotTheirTotals(String text) {
    assertThat(read(text, SUMMED).counts().orElseThrow().values()).containsExactly(12, 15, 3);
  }

  @Test
  void aDashIsZeroOnlyInTabNet() {
    String rows = "Semana;Casos|Semana 01;4|Semana 02;-|Semana 03;8";
    assertThat(counts(rows + "|Total;12| Fonte: Sinan Net| 1. Dados parciais; ver nota; fim", NONE))
        .contains("1>2=0");
    assertThat(counts(rows, NONE)).doesNotContain("1>2");
  }

  @Test
  void saysWhenAnEmptyCellBlanksASum() {
    String text = "fecha,casos|2024-01-07,1|2024-01-08,|2024-01-13,3";
    assertThat(keys(text, WEEKLY)).contains("table.blank");
    assertThat(counts(text, WEEKLY.with(DataOptions.EMPTY_AS_ZERO, true))).endsWith("=4");
    assertThat(keys("t,place,n|1,A,1|1,B,|2,A,1|2,B,3", SUMMED)).contains("table.blank");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "t,n|1,5|2,|3,30 @ 0>1=5 1>3=25 @ table.note.total-gaps",
        "t,n|1,5|2,9|3,0|4,12 @ 0>1=5 1>2=4 2>4=3 @ table.falling",
        "t,n|1,5|2,90|3,10|4,12 @ 0>1=5 1>3=5 3>4=2 @ table.falling",
        "t,n|1,5|2,9|3,0|4,0 @ 0>1=5 1>2=4 @ table.falling.zeros",
        "ano,semana,n|2024,52,9|2025,1,2 @ 2024-12-21>2024-12-28=9 2024-12-28>2025-01-04=2 @ table.note.total-restarts"
      })
  void correctsRunningTotalsAndSaysSo(String text, String rises, String key) {
    assertThat(counts(text, RUNNING)).isEqualTo(rises);
    assertThat(keys(text, RUNNING)).contains(key);
  }

  @Test
  void risesAreNeverNegativeAndSumToTheLastTotal() {
    Random random = new Random(18);
    for (int trial = 0; trial < 100; trial++) {
      StringBuilder text = new StringBuilder("date,n");
      int total = 0;
      int days = 2 + random.nextInt(40);
      for (int day = 0; day < days; day++) {
        total = Math.max(1, total + random.nextInt(12) - 3);
        boolean blank = day < days - 1 && random.nextInt(4) == 0;
        text.append('|')
            .append(LocalDate.of(2024, 3, 1).plusDays(day))
            .append(',')
            .append(blank ? "" : total);
      }
      for (DataOptions options : List.of(RUNNING, RUNNING.with(COUNT_BY, Unit.WEEK))) {
        CaseSeries series = read(text.toString(), options).counts().orElseThrow();
        List<CaseSeries.Entry> known =
            series.entries().stream().filter(one -> !one.isMissing()).toList();
        assertThat(series.total()).as("%s", text).isEqualTo(total);
        assertThat(known).allMatch(one -> one.value() >= 0);
        for (int i = 1; i < known.size(); i++) {
          assertThat(known.get(i).covered().start()).isEqualTo(known.get(i - 1).covered().end());
        }
      }
    }
  }

  @Test
  void saysWhatWasRead() {
    assertThat(
            read("ano,semana,casos|2024,1,4|2024,2,9|2024,4,1", NONE)
                .sheet()
                .description()
                .in(Language.ENGLISH))
        .isEqualTo(
            "The time is in 'ano+semana', from 2024-01-06 to 2024-01-27. Rows: 3, each of one week that ends on its date; gaps: 1; cases in 'casos': 14.");
  }

  @Test
  void aFootnoteMarkIsNoDigit() {
    assertThat(keys("t,n|1,12¹|2,3|3,5", NONE)).containsExactly("table.cell.number");
  }

  @Test
  void aColumnOfYearsInTwoDigitsMayCrossTheCentury() {
    assertThat(counts("year,week,n|99,52,4|00,1,9", NONE.with(DataOptions.TIME, "year,week")))
        .isEqualTo("1999-12-25>2000-01-01=4 2000-01-01>2000-01-08=9");
  }
}
