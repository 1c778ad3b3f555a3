package org.epibrote.internal.analysis.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram.Bifurcation;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram.Kind;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram.Point;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.Eigenvalue;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.epibrote.internal.analysis.system.Equilibrium.Stability;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Range;
import org.jspecify.annotations.Nullable;

/**
 * Draws a bifurcation diagram by natural-parameter continuation. It searches for equilibria at some
 * values of the parameter, and follows each one both ways, with steps that shorten until they find
 * where its branch ends.
 */
public final class Continuation {
  /** The most compartments, accumulators apart, for which a diagram is drawn. */
  private static final int MAX_COMPARTMENTS = 120;

  /** About how many values get a search for new branches; a round number. */
  private static final int FULL_SEARCHES = 20;

  /** Places a bifurcation to about 1e-8 of the grid's spacing. */
  private static final int HALVINGS = 26;

  /** A step that moves the state by a larger share of its population may have changed branch. */
  private static final double MAX_MOVE = 0.04;

  private final ModelPoint point;
  private final List<Expr.Ref> parameter;
  private final double[] grid;
  private final List<List<Point>> branches = new ArrayList<>();
  private final List<Bifurcation> bifurcations = new ArrayList<>();

  private Continuation(ModelPoint point, List<Expr.Ref> parameter, double[] grid) {
    this.point = point;
    this.parameter = parameter;
    this.grid = grid;
  }

  /** Each branch gets a point at each of the values, and more where it bends. */
  public static BifurcationDiagram over(ModelPoint point, BifurcationDiagram.Varied varied)
      throws AnalysisFailure {
    double[] grid = Arrays.stream(varied.values()).sorted().toArray();
    if (point.system().dynamic().length > MAX_COMPARTMENTS) {
      throw new AnalysisFailure("size", point.system().size(), MAX_COMPARTMENTS);
    }
    Continuation diagram = new Continuation(point, varied.targets(), grid);
    try {
      diagram.followDiseaseFree();
      int stride = Math.max(1, grid.length / FULL_SEARCHES);
      for (int k = 0; k < grid.length; k++) {
        if (k % stride == stride / 2 || k == grid.length - 1) {
          diagram.searchAt(k);
        }
      }
      for (List<Point> branch : diagram.branches) {
        diagram.locateChanges(branch);
      }
    } finally {
      point.setInputs(Inputs.NONE);
    }
    if (diagram.branches.isEmpty()) {
      throw new AnalysisFailure("no-equilibrium");
    }
    diagram.bifurcations.sort(
        Comparator.comparingDouble(bifurcation -> bifurcation.point().value()));
    return new BifurcationDiagram(
        varied.name(),
        new Range(grid[0], grid[grid.length - 1]),
        diagram.branches,
        diagram.bifurcations);
  }

  private EquilibriumProblem at(double value) throws AnalysisFailure {
    point.setInputs(parameter, value);
    point.requireSteady();
    EquilibriumProblem problem = new EquilibriumProblem(point, point.start());
    if (problem.dependsOnHistory()) {
      throw new AnalysisFailure("history");
    }
    return problem;
  }

  private @Nullable Point diseaseFree(double value) throws AnalysisFailure {
    EquilibriumProblem problem = at(value);
    try {
      double[] state = point.diseaseFreeState();
      return problem.isDefined(state) ? new Point(value, problem.classify(state)) : null;
    } catch (AnalysisFailure none) {
      return null;
    }
  }

  private void followDiseaseFree() throws AnalysisFailure {
    List<Point> branch = new ArrayList<>();
    for (double value : grid) {
      Point point = diseaseFree(value);
      if (point == null) {
        branch = new ArrayList<>();
      } else {
        if (branch.isEmpty()) {
          branches.add(branch);
        }
        branch.add(point);
      }
    }
  }

  private void searchAt(int k) throws AnalysisFailure {
    EquilibriumProblem problem = at(grid[k]);
    for (Equilibrium equilibrium : new EquilibriumSearch(problem).run(12).found()) {
      boolean isKnown =
          branches.stream()
              .flatMap(List::stream)
              .anyMatch(
                  point ->
                      point.value() == grid[k]
                          && problem.isSame(point.equilibrium().state(), equilibrium.state()));
      if (!isKnown) {
        Point first = new Point(grid[k], equilibrium);
        List<Point> branch = follow(first, k, -1);
        Collections.reverse(branch);
        branch.add(first);
        branch.addAll(follow(first, k, 1));
        branches.add(branch);
      }
    }
  }

  private List<Point> follow(Point first, int from, int direction) throws AnalysisFailure {
    List<Point> points = new ArrayList<>();
    Point last = first;
    for (int k = from + direction;
        k >= 0 && k < grid.length && !first.equilibrium().onLine();
        k += direction) {
      double step = grid[k] - last.value();
      double shortest = Math.abs(Math.scalb(step, -HALVINGS));
      for (int tries = 0; last.value() != grid[k]; tries++) {
        boolean arrives = Math.abs(step) >= Math.abs(grid[k] - last.value());
        Point next = moved(last, arrives ? grid[k] : last.value() + step);
        if (next != null && !changesBranch(last, next)) {
          points.add(next);
          last = next;
          step *= 1.3;
        } else if (Math.abs(step) < shortest || tries > 400) {
          checkFold(first, last);
          return points;
        } else {
          step /= 2;
        }
      }
    }
    return points;
  }

  /**
   * Whether a step has jumped to the other branch of a fold. The two differ by one unstable
   * eigenvalue, as do the two sides of a branch point; but only there do the states close in on
   * each other as the values do.
   */
  private boolean changesBranch(Point from, Point to) throws AnalysisFailure {
    if ((unstableRoots(from) + unstableRoots(to)) % 2 == 0) {
      return false;
    }
    Point near = from;
    Point far = to;
    for (int halving = 0; halving < HALVINGS / 3; halving++) {
      Point middle = moved(near, (near.value() + far.value()) / 2);
      if (middle == null) {
        return true;
      } else if ((unstableRoots(near) + unstableRoots(middle)) % 2 == 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    EquilibriumProblem problem = at(to.value());
    double left = problem.distance(near.equilibrium().state(), far.equilibrium().state());
    return left
        > 1e-9 + 0.1 * problem.distance(from.equilibrium().state(), to.equilibrium().state());
  }

  private static long unstableRoots(Point point) {
    return point.equilibrium().eigenvalues().stream().filter(root -> root.real() > 0).count();
  }

  /** The same equilibrium at another value, if it is still there. */
  private @Nullable Point moved(Point point, double value) throws AnalysisFailure {
    EquilibriumProblem problem = at(value);
    double[] state = point.equilibrium().state();
    double[] root = problem.solver().solve(state, problem.strainsOf(state));
    if (root == null || problem.distance(root, state) > MAX_MOVE) {
      return null;
    }
    Equilibrium found = problem.classify(problem.completed(root));
    return found.kind() == point.equilibrium().kind() ? new Point(value, found) : null;
  }

  /** A branch that ends with no compartment running out, and a zero eigenvalue, is at a fold. */
  private void checkFold(Point first, Point last) {
    double[] before = first.equilibrium().state();
    double[] end = last.equilibrium().state();
    for (int i : point.system().dynamic()) {
      if (end[i] < 1e-4 * before[i] || end[i] > 1e4 * before[i]) {
        return;
      }
    }
    if (smallestEigenvalue(last) < 0.1 * smallestEigenvalue(first)) {
      note(Kind.FOLD, last);
    }
  }

  private static double smallestEigenvalue(Point point) {
    return point.equilibrium().eigenvalues().stream()
        .mapToDouble(Eigenvalue::modulus)
        .min()
        .orElse(0);
  }

  private void locateChanges(List<Point> branch) throws AnalysisFailure {
    for (int k = branch.size() - 1; k > 0; k--) {
      Point high = branch.get(k);
      int before = k > 1 && stability(branch.get(k - 1)) == Stability.MARGINAL ? k - 2 : k - 1;
      Point low = branch.get(before);
      if (Set.of(Stability.STABLE, Stability.UNSTABLE)
          .equals(EnumSet.of(stability(low), stability(high)))) {
        Point change = before == k - 1 ? between(low, high) : branch.get(k - 1);
        if (change != null) {
          if (before == k - 1) {
            branch.add(k, change);
          }
          List<Eigenvalue> roots = change.equilibrium().eigenvalues();
          boolean turns =
              !roots.isEmpty()
                  && Math.abs(roots.get(0).imaginary()) > 1e3 * Math.abs(roots.get(0).real());
          note(turns ? Kind.HOPF : Kind.EXCHANGE, change);
        }
      }
    }
  }

  private @Nullable Point between(Point from, Point to) throws AnalysisFailure {
    Point low = from;
    Point high = to;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double value = (low.value() + high.value()) / 2;
      Point middle = from.equilibrium().onLine() ? diseaseFree(value) : moved(low, value);
      if (middle == null && from.equilibrium().kind() == Equilibrium.Kind.DISEASE_FREE) {
        middle = diseaseFree(value);
      }
      if (middle == null || stability(middle) == Stability.MARGINAL) {
        return middle;
      } else if (stability(middle) == stability(low)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private static Stability stability(Point point) {
    return point.equilibrium().stability();
  }

  /** Both branches of a fold find it, and it is noted once. */
  private void note(Kind change, Point point) {
    double near = 1e-6 * (grid[grid.length - 1] - grid[0]);
    if (bifurcations.stream()
        .noneMatch(bifurcation -> Math.abs(bifurcation.point().value() - point.value()) < near)) {
      bifurcations.add(new Bifurcation(change, point));
    }
  }
}
