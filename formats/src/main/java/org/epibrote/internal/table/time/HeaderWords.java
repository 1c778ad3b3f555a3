package org.epibrote.internal.table.time;

import static org.epibrote.internal.table.cell.PeriodCell.words;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.epibrote.internal.data.Dating;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.cell.PeriodCell;

/** What a header says of its column, in English, Spanish and Portuguese. */
@SuppressWarnings("ImmutableEnumChecker")
public enum HeaderWords {
  BIRTH(
      "birth birthdate birthday dob born nacimiento nac nacim nto fnac fechanac fechanacimiento nascimento nasc dtnasc datanascimento"),
  ONSET("onset symptom symptoms sintoma sintomas sint sin fis fiebre exantema"),
  START(
      "start starts starting begin begins beginning commencing from first inicio inicial ini inicia desde comienzo primer primeiro startdate weekstart"),
  END(
      "end ends ending ended until to last fin fim final termino hasta ate cierre ultimo enddate weekend"),
  /** The date on which the file was made or brought up to date. */
  ADMINISTRATIVE(
      "update updated actualizacion atualizacao corte extraccion extracao version versao carga digita publicacion published"),
  YEAR("year yr ano anio anyo anho agno epiyear isoyear mmwryear gestion ejercicio"),
  MONTH("month months mes meses yearmonth"),
  TIME("t time times tiempo tempo"),
  /** Words that may stand before "week" or "month" in the header of a time. */
  QUALIFIERS(
      "epi epid epidemiological epidemiologic iso mmwr cdc n no nro nr nu num numero number de da do id cod calendar report reporting notification onset"),
  /** Words after which a number of weeks, months or years is a duration or a weekday. */
  DURATION(
      "gestacion gestacao gestacional gestational gestation gest ges embarazo edad idade age vida day dia"),
  /** The weeks of a year, and not those of an outbreak. */
  CALENDAR(
      "se sepi semepi semanaepi semanaepidemiologica ew epi epid epidem epiweek epiwk epidemiologica epidemiologicas epidemiological weekofyear year iso isoweek mmwr mmwrweek calendar"),
  CASES("cases casos cantidad quantidade count conteo notificacoes"),
  /** Words beside which "cases" is no count. */
  DERIVED("rate tasa taxa incidencia per por pct porcentaje est min max id"),
  RUNNING("acum acumulado acumulados acumuladas cum cumul cumulative"),
  NEW("new nuevos nuevas nue novos novas daily diarios weekly semanales"),
  LIKE_CASES(
      "n value valor total freq frequency frecuencia confirm confirmed confirmados incidence"),
  RATE("rate rates tasa tasas taxa 100k 100000 inc100k pct percent porcentaje proportion"),
  /** The date on which a case was reported. */
  REPORT(
      "report reported reporting reporte notification notified notificacion notificacao"
          + " notific notif not"),
  /** A date on which a case came into the records, which can stand in for that of report. */
  ENTRY("registro digitacion digitacao digita entered received confirmation confirmacion"),
  CODE("code cod codigo cve clave id iso iso2 iso3 sigla ubigeo");

  private final Set<String> words;

  HeaderWords(String spaced) {
    words = PeriodCell.words(spaced);
  }

  /** Whether the column's header has any of these words. */
  public boolean in(Column column) {
    return column.isCalled(words);
  }

  public boolean in(String header) {
    return Headers.words(header).stream().anyMatch(words::contains);
  }

  /** The onset of symptoms is an instant, although Spanish calls it their start. */
  static boolean isStart(Column column) {
    return START.in(column) && (!ONSET.in(column) || mentionsWeek(column));
  }

  public static boolean isEnd(Column column) {
    return END.in(column) && !START.in(column);
  }

  public static boolean isYear(Column column) {
    return YEAR.in(column) && !BIRTH.in(column) && !isWeek(column) && !DURATION.in(column);
  }

  public static boolean mentionsWeek(Column column) {
    return Headers.words(column.header()).stream().anyMatch(HeaderWords::isWeekWord);
  }

  /** "Epi week" is a week, and "cases per week" is not. */
  static boolean isWeek(Column column) {
    return leads(column, HeaderWords::isWeekWord);
  }

  static boolean isMonth(Column column) {
    return leads(column, MONTH.words::contains);
  }

  /** "Day of outbreak" is a time, and "cases per day" is not. */
  public static boolean isTime(Column column) {
    List<String> words = Headers.words(column.header());
    return !words.isEmpty()
        && !BIRTH.in(column)
        && (TIME.words.contains(words.get(0))
            || Dating.daysIn(words.get(0)).isPresent()
            || isWeek(column)
            || YEAR.words.contains(words.get(0)));
  }

  /** Whether it holds numbers of cases, rather than rates or the number of each case. */
  public static boolean isCases(Column column) {
    return CASES.in(column) && !DERIVED.in(column);
  }

  /** Whether it could hold numbers of cases, so that a row may be more than one. */
  public static boolean mayBeCases(Column column) {
    return isCases(column) || LIKE_CASES.in(column);
  }

  public static boolean isRate(String header) {
    return RATE.in(header) || header.matches(".*(%|100[., ]000).*");
  }

  /** Alone, S is more often the susceptible. */
  private static boolean isWeekWord(String word) {
    return word.length() > 1 && PeriodCell.WEEK_WORDS.contains(word);
  }

  private static boolean leads(Column column, Predicate<String> word) {
    return !DURATION.in(column)
        && !BIRTH.in(column)
        && Headers.words(column.header()).stream()
            .filter(one -> !QUALIFIERS.words.contains(one) && !YEAR.words.contains(one))
            .limit(1)
            .anyMatch(word);
  }
}
