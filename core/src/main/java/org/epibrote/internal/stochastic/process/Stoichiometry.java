package org.epibrote.internal.stochastic.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epibrote.internal.model.Flow;

/**
 * The stoichiometry: what one jump of each flow needs from its sources, and what it adds to each
 * entry of the state.
 */
public final class Stoichiometry {
  /** The changes of flow k are at the positions from {@code starts[k]} to {@code starts[k + 1]}. */
  public final int[] starts;

  public final int[] entries;
  public final double[] amounts;

  /** For each flow, its source compartments, and how many individuals it needs in each. */
  public final int[][] sources;

  public final double[][] needs;

  /** The source of each flow that needs one individual of one compartment, as most do; or −1. */
  private final int[] onlySource;

  Stoichiometry(List<Flow> flows, int compartments, int[][] compartmentSums) {
    int[][] summedIn = DependencyGraph.inverted(compartmentSums, compartments);
    starts = new int[flows.size() + 1];
    sources = new int[flows.size()][];
    needs = new double[flows.size()][];
    onlySource = new int[flows.size()];
    List<Map.Entry<Integer, Double>> all = new ArrayList<>();
    for (int k = 0; k < flows.size(); k++) {
      Map<Integer, Double> net = new TreeMap<>();
      for (Flow.End change : flows.get(k).changes()) {
        net.put(change.compartment().index(), change.count());
        for (int sum : summedIn[change.compartment().index()]) {
          net.merge(compartments + sum, change.count(), Double::sum);
        }
      }
      net.values().removeIf(amount -> amount == 0);
      all.addAll(net.entrySet());
      starts[k + 1] = all.size();
      Map<Integer, Double> needed = new TreeMap<>();
      for (Flow.End source : flows.get(k).sources()) {
        needed.merge(source.compartment().index(), source.count(), Double::sum);
      }
      sources[k] = needed.keySet().stream().mapToInt(source -> source).toArray();
      needs[k] = needed.values().stream().mapToDouble(need -> need).toArray();
      onlySource[k] = sources[k].length == 1 && needs[k][0] == 1 ? sources[k][0] : -1;
    }
    entries = all.stream().mapToInt(Map.Entry::getKey).toArray();
    amounts = all.stream().mapToDouble(Map.Entry::getValue).toArray();
  }

  public int flows() {
    return sources.length;
  }

  /**
   * For each flow, what its jump affects.
   *
   * @param readers for each entry, what a change in it affects
   */
  public int[][] affected(int[][] readers) {
    int[][] affected = new int[flows()][0];
    boolean any = Arrays.stream(readers).anyMatch(some -> some.length > 0);
    for (int flow = 0; any && flow < affected.length; flow++) {
      affected[flow] =
          Arrays.stream(entries, starts[flow], starts[flow + 1])
              .flatMap(entry -> Arrays.stream(readers[entry]))
              .distinct()
              .toArray();
    }
    return affected;
  }

  /** What a jump of a flow adds to an entry. */
  public double amount(int flow, int entry) {
    int at = Arrays.binarySearch(entries, starts[flow], starts[flow + 1], entry);
    return at < 0 ? 0 : amounts[at];
  }

  /** Whether every source holds enough for a jump. */
  public boolean isPossible(int flow, double[] state) {
    if (onlySource[flow] >= 0) {
      return state[onlySource[flow]] >= 1;
    }
    int[] from = sources[flow];
    for (int i = 0; i < from.length; i++) {
      if (state[from[i]] < needs[flow][i]) {
        return false;
      }
    }
    return true;
  }

  public void apply(int flow, double jumps, double[] state) {
    for (int i = starts[flow]; i < starts[flow + 1]; i++) {
      state[entries[i]] += jumps * amounts[i];
    }
  }
}
