package org.epibrote.internal.surveillance.rt;

import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** Diseases whose serial interval can be asked for by name. docs/rt.md gives the sources. */
public enum Disease {
  DENGUE(16, 5, "dengue"),
  INFLUENZA(2.6, 1.5, "influenza", "flu", "gripe"),
  COVID(6.1, 4.2, "covid-19", "covid", "covid19", "sars-cov-2"),
  MEASLES(14.9, 3.9, "measles", "sarampion", "sarampo");

  final double mean;
  final double sd;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<String> names;

  Disease(double mean, double sd, String... names) {
    this.mean = mean;
    this.sd = sd;
    this.names = List.of(names);
  }

  /** By its name in English or Spanish. Throws {@link BadInput} for any other. */
  public static Disease named(String name) {
    String wanted = Spelling.folded(name.strip());
    return Arrays.stream(values())
        .filter(disease -> disease.names.contains(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    Problem.error(
                        "rt.interval.name",
                        name,
                        Text.any(Arrays.stream(values()).map(Disease::label).toList()))));
  }

  /** The name to type, and to give in JSON. */
  public String label() {
    return names.get(0);
  }

  /** Where its interval comes from. */
  public Text source() {
    return Text.of("rt.source." + Spelling.word(this));
  }
}
