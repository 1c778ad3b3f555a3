package org.epibrote.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "497890.4306|497,890|497.890",
        "7899990|7,899,990|7.899.990",
        "-1234.5678|-1,234.57|-1234,57",
        "0.333333333|0.333333|0,333333",
        "999999.9|1,000,000|1.000.000",
        "1.2658e-6|1.2658e-6|1,2658e-6",
        "9.9999999e20|1e21|1e21"
      })
  void roundsInEachLanguagesFormat(double value, String english, String spanish) {
    assertThat(Text.number(value).in(Language.ENGLISH)).isEqualTo(english);
    assertThat(Text.number(value).in(Language.SPANISH)).isEqualTo(spanish);
  }

  @Property(seed = "2")
  boolean aRoundedNumberHasNoMoreDigitsAndIsWithinHalfOfTheLast(
      @ForAll double value,
      @ForAll @IntRange(min = -20, max = 0) int power,
      @ForAll @IntRange(min = 1, max = 12) int digits) {
    double given = value / 2 * Math.pow(10, power);
    double rounded = Numbers.rounded(given, digits);
    BigDecimal kept = new BigDecimal(rounded).round(new MathContext(digits));
    return (kept.doubleValue() == rounded
        && Math.abs(rounded - given) <= 0.5001 * Math.abs(given) * Math.pow(10, 1 - digits));
  }

  @Property(seed = "1")
  boolean exactTextReadsBack(@ForAll long bits, @ForAll double ordinary) {
    double value = Double.longBitsToDouble(bits);
    return (Double.isNaN(value) || Double.parseDouble(Numbers.exact(value)) == value)
        && Double.parseDouble(Numbers.exact(ordinary)) == ordinary;
  }
}
