package org.epibrote;

import java.util.List;
import java.util.Optional;
import org.epibrote.internal.present.surveillance.Bulletin;
import org.epibrote.internal.present.surveillance.RtTopic;
import org.epibrote.internal.present.surveillance.Topic;
import org.epibrote.internal.surveillance.rt.RtEstimates;

/** The reproduction number through time. Its report is a bulletin. */
public final class RtResult extends Result {
  /**
   * Rt over one window, with its 95 % limits.
   *
   * @param time the window's last period: an ISO date, or the file's number
   * @param firm false if there are too few cases to tell, or another reason not to rely on it
   */
  public record Window(
      String time,
      double mean,
      double low,
      double high,
      double probabilityAboveOne,
      boolean firm) {}

  private final Bulletin bulletin;

  RtResult(Bulletin bulletin, Origin origin) {
    super(bulletin, origin);
    this.bulletin = bulletin;
  }

  /** In order of time. For several places, those of their sum; empty if it has no result. */
  public List<Window> windows() {
    return windows(bulletin.main());
  }

  /** Those of one of {@link #places}; empty for any other name. */
  public List<Window> windows(String place) {
    return windows(bulletin.main(place));
  }

  private static List<Window> windows(Optional<Topic> topic) {
    if (topic.isEmpty()) {
      return List.of();
    }
    RtEstimates estimates = ((RtTopic) topic.get()).estimates();
    return estimates.windows().stream()
        .map(
            window ->
                new Window(
                    estimates.series().grid().label(window.period()).toString(),
                    window.mean(),
                    window.low(),
                    window.high(),
                    window.aboveOne(),
                    window.caution() == RtEstimates.Caution.NONE))
        .toList();
  }

  /** The values of the column given to {@link Counts#by} that have a result. */
  public List<String> places() {
    return bulletin.places();
  }
}
