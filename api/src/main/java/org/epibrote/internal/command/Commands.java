package org.epibrote.internal.command;

import java.util.Locale;
import org.epibrote.internal.text.Spelling;

/** The commands that give a result, in the order of the help. */
public enum Commands {
  RUN,
  CHECK,
  ANALYZE,
  COMPARE,
  SWEEP,
  SENSITIVITY,
  OPTIMIZE,
  DATA,
  FIT,
  FILTER,
  RT,
  FORECAST,
  ANIMATE,
  NETWORK_STATS,
  NETWORK_IMMUNIZE;

  public static Commands named(String typed) {
    return valueOf(typed.toUpperCase(Locale.ROOT).replace(' ', '_'));
  }

  /** As it is typed: {@code network stats}. */
  public String typed() {
    return Spelling.word(this).replace('-', ' ');
  }

  /** A switch, and no field, so that a start declares only the command that is called. */
  public ResultCommand<?> declare() {
    return switch (this) {
      case RUN -> ModelCommands.run();
      case CHECK -> ModelCommands.check();
      case ANALYZE -> ModelCommands.analyze();
      case COMPARE -> ModelCommands.compare();
      case SWEEP -> StudyCommands.sweep();
      case SENSITIVITY -> StudyCommands.sensitivity();
      case OPTIMIZE -> StudyCommands.optimize();
      case DATA -> FitCommands.data();
      case FIT -> FitCommands.fit();
      case FILTER -> FitCommands.filter();
      case RT -> SurveillanceCommands.rt();
      case FORECAST -> SurveillanceCommands.forecast();
      case ANIMATE -> new AnimateCommand();
      case NETWORK_STATS -> NetworkCommands.stats();
      case NETWORK_IMMUNIZE -> NetworkCommands.immunize();
    };
  }
}
